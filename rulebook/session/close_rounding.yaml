# yaml-language-server: $schema=../schema/rule.schema.json
title: Rounding of the close
description: >-
  How a close that is an average is brought to a tick: half_up or half_down to the nearest, or
  always up or down.
type: tick_rounding
cases:
  - versions:
      - value: half_up
        assumed: The documents on record do not say.
