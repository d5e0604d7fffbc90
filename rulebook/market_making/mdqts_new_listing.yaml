# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS of a new listing
description: It holds until the next quarterly calculation.
type: new_listing
cases:
  - see: no-market-making
  - when: {segment: main}
    versions:
      - from: 2017-01-30
        value: 200
        source: decision-132
        clause: Resolution 2, 2.1.1
        assumed: {see: mdqts-halved}
      - {from: 2020-06-09, value: 100, source: decision-175, clause: "Resolution 2, 2.1.1"}
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.2
        inferred: The value was added on 2022-07-18 (footnote 30).
      - {from: 2022-07-18, value: 50, source: decision-185, clause: "Resolution 2, 2.2"}
  - when: {segment: warrants}
    versions:
      - {from: 2017-01-30, value: 200, source: decision-132, clause: "Resolution 2, 2.1.3"}
  - when: {segment: etf}
    versions:
      - {from: 2017-01-30, value: prospectus, source: decision-132, clause: "Resolution 2, 2.1.2"}
  - when: {segment: bonds}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.4
        note: "The clause sets none: the formula needs no trading history."
  - see: bonds-before-2017
  - see: article-2-before-2017
