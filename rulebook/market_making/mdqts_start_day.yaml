# yaml-language-server: $schema=../schema/rule.schema.json
title: New MDQTS applies from
description: The first such day after publication or, if that is a holiday, the next business day.
type: weekday
cases:
  - see: no-market-making
  - when: {segment: main}
    versions:
      - {from: 2017-01-30, value: monday, source: decision-132, clause: "Resolution 2, 2.1.1"}
  - when: {segment: etf}
    versions:
      - {from: 2017-01-30, value: monday, source: decision-132, clause: "Resolution 2, 2.1.2"}
  - when: {segment: warrants}
    versions:
      - {from: 2017-01-30, value: monday, source: decision-132, clause: "Resolution 2, 2.1.3"}
  - when: {segment: alternative}
    versions:
      - {from: 2017-01-30, value: monday, source: decision-132, clause: "Resolution 2, 2.2"}
  - when: {segment: bonds}
    versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, 2.1.4
        note: The clause sets none.
  - see: bonds-before-2017
  - see: article-2-before-2017
