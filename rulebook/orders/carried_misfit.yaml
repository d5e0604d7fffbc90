# yaml-language-server: $schema=../schema/rule.schema.json
title: Carried orders that no longer fit
description: >-
  What becomes of a carried order that is outside the new day's limits, or off its tick or lot:
  sleep until it fits, or cancel.
type: misfit
cases:
  - versions:
      - value: sleep
        assumed: The documents on record do not say.
