# yaml-language-server: $schema=../schema/rule.schema.json
title: Rounding of an auction price
description: >-
  How a midpoint, or the reference of an auction with unpriced orders only, is brought to a tick:
  half_up or half_down to the nearest, or always up or down.
type: tick_rounding
cases:
  - versions:
      - value: half_up
        assumed: The documents on record do not say.
