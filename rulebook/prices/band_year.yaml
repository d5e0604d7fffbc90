# yaml-language-server: $schema=../schema/rule.schema.json
title: Yearly change of tick bands
description: >-
  The month on whose first day each share takes the band for the last year's count of trades. There
  are no bands before 2017-12-11.
type: month
cases:
  - versions:
      - value: april
        evidence: [regulation-2017-588, tick-bands-article]
        assumed: An article gives 1 April. The regulation's own clause is not on record, only its table.
        seen:
          - in: real-prices
            day: 2020-04-01
            inferred: Alpha Bank's prices change band in April 2020.
notes:
  - from: 2024-01-01
    in: regulation-2023-960
    note: The day is reported to have moved to the first Monday of April; the 1st is kept here.
