# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS cap
description: With none, there is no cap.
type: count
cases:
  - see: no-market-making
  - when: {segment: main, category: [HTA, MTA]}
    versions:
      - from: 2017-01-30
        value: 5000
        source: decision-132
        clause: Resolution 2, 2.1.1
        assumed: {see: mdqts-halved}
      - {from: 2020-06-09, value: 2500, source: decision-175, clause: "Resolution 2, 2.1.1"}
  - when: {segment: main, category: LTA}
    versions:
      - from: 2017-01-30
        value: 1000
        source: decision-132
        clause: Resolution 2, 2.1.1
        assumed: {see: mdqts-halved}
      - {from: 2020-06-09, value: 500, source: decision-175, clause: "Resolution 2, 2.1.1"}
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: 2000
        source: decision-132
        clause: Resolution 2, 2.2
        assumed: {see: mdqts-halved}
      - {from: 2020-06-09, value: 1000, source: decision-175, clause: "Resolution 2, 2.2"}
  - when: {segment: warrants}
    versions:
      - {from: 2017-01-30, value: 5000, source: decision-132, clause: "Resolution 2, 2.1.3"}
  - when: {segment: etf}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.2
        note: The clause sets none.
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: none
        source: decision-2016-09-15
        assumed: The announcement of the decision sets none; its date stands in for the date of effect.
        correction: The announcement gives the whole MDQTS, which was held as unknown.
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.4
        note: The clause sets none.
  - see: bonds-before-2017
  - see: article-2-before-2017
