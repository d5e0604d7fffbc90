# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS by agreement
description: Whether the exchange may set another value at the market maker's request.
type: flag
cases:
  - see: no-market-making
  - when: {segment: main}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.1
        note: The clause sets none.
  - when: {segment: etf}
    versions:
      - {from: 2017-01-30, value: true, source: decision-132, clause: "Resolution 2, 2.1.2"}
  - when: {segment: warrants}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.3
        note: The clause sets none.
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.2
        note: The clause sets none.
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: true
        source: decision-2016-09-15
        assumed: {see: bond-terms-of-2016}
        correction: The announcement gives this term, which was held as unknown.
      - {from: 2017-01-30, value: true, source: decision-132, clause: "Resolution 2, 2.1.4"}
  - see: bonds-before-2017
  - see: article-2-before-2017
