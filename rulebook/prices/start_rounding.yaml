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
        assumed: >-
          The notice shows that a start price follows a change of tick, but gives no rounding. That is
          taken from one case, on 2023-03-13, which always rounding down fits too.
        seen:
          - in: real-prices
            day: 2023-03-13
            inferred: >-
              Attica Bank's floor of 16.76 follows from 18.62, so 18.63, a half, was rounded down. No
              case shows whether more than a half goes up.
