# yaml-language-server: $schema=../schema/rule.schema.json
title: Rounding of daily limits
description: >-
  How a daily limit is brought to a tick: inward (towards the start price), outward, or to the
  nearest, halves up.
type: limit_rounding
cases:
  - versions:
      - value: inward
        evidence: real-prices
        seen:
          - in: ex-rights-notice-2015
            day: 2015-05-26
            inferred: The limits in the notice are rounded inward.
          - gateway-log
          - in: ex-rights-notice-2025
            day: 2025-01-07
            inferred: The limits in the notice are rounded inward.
