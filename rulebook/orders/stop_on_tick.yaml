# yaml-language-server: $schema=../schema/rule.schema.json
title: Stop prices on the tick
description: Whether a stop price must be on the tick of the instrument that it watches. An index has none.
type: flag
cases:
  - versions:
      - value: true
        assumed: The documents on record do not say.
