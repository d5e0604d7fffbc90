# yaml-language-server: $schema=../schema/rule.schema.json
title: Lifted in a call
description: >-
  Whether the duty is lifted in any call, an interruption included. For a halt, see
  market_making.lift_in_halt.
type: flag
cases:
  - see: no-market-making
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.2
        inferred: {see: alternative-lifting}
      - {from: 2022-07-18, value: true, source: decision-185, clause: "Resolution 2, 2.2"}
  - versions:
      - {from: 2017-01-30, value: true, source: decision-132, clause: "Resolution 2, 2.1"}
  - see: bonds-before-2017
  - see: article-2-before-2017
