# yaml-language-server: $schema=../schema/rule.schema.json
title: Checks on pre-agreed trades
description: >-
  Pre-agreed (block) trades may be of any lot. They are accepted whenever the instrument is open,
  set no price and are left out of the day's figures (assumed). With none, they are refused.
type: block_checks
cases:
  - versions:
      - value: [tick]
        seen:
          - {in: order-types-deck, clause: Price Characteristics}
notes:
  - from: 2023-10-02
    when: {segment: alternative}
    in: block-hours-report-2023
    note: Most kinds of block trade begin at 10:30 here; a replay does not check the hour.
