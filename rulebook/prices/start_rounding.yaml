# yaml-language-server: $schema=../schema/rule.schema.json
title: Rounding of the start price
description: >-
  How a start price that is off the tick, as after a split or a change of band, is brought to it:
  half_up or half_down to the nearest tick, or always up or down. With none it stays as it is.
type: tick_rounding
cases:
  - versions:
      - value: half_down
        evidence: tick-notice-2024
        seen:
          - in: real-prices
            day: 2023-03-13
            inferred: Attica Bank's floor of 16.76 follows from 18.62, so 18.63 was rounded down.
          - in: tick-notice-2024
            day: 2024-03-28
            inferred: The notice puts the start price on the tick; halves are taken to go down.
