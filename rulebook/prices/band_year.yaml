# yaml-language-server: $schema=../schema/rule.schema.json
title: Yearly change of tick bands
description: >-
  The month on whose first day each share takes the band for the last year's count of trades.
type: month
cases:
  - versions:
      - value: april
        evidence: [regulation-2017-588, tick-bands-article]
        seen:
          - in: real-prices
            day: 2020-04-01
            inferred: Alpha Bank's prices change band in April 2020.
