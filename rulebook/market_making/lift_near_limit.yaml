# yaml-language-server: $schema=../schema/rule.schema.json
title: Lifted near the daily limit
description: >-
  The duty is lifted while the last price has moved from the start price by at least the daily limit
  less this many points (assumed): 27% under a limit of 30%.
type: percent
cases:
  - see: no-market-making
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.2
        inferred: {see: alternative-lifting}
      - {from: 2022-07-18, value: 3%, source: decision-185, clause: "Resolution 2, 2.2"}
  - versions:
      - {from: 2017-01-30, value: 3%, source: decision-132, clause: "Resolution 2, 2.1"}
  - see: bonds-before-2017
  - see: article-2-before-2017
