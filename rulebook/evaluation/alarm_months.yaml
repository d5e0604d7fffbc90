# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion A, months judged
description: >-
  What must be below the limit on alarms: the count of each_month of the quarter, their average, or
  their total.
type: alarm_months
cases:
  - see: no-market-making
  - versions:
      - value: each_month
        assumed: >-
          Article 3 counts alarms by the month, and gives one verdict for the quarter without saying
          how.
