# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion Q, share of value above
description: >-
  The value that the market maker's quotes traded passively in continuous trading, over the
  security's value without block trades.
type: percent
cases:
  - see: no-market-making
  - when: {segment: main, category: HTA}
    versions:
      - {from: 2018-04-01, value: 7%, source: decision-161, clause: "Resolution 2, Article 3, Table 1"}
  - versions:
      - from: 2017-01-30
        source: decision-132
        clause: Resolution 2, Article 3, Table 1
        unknown: {see: criteria-of-2018}
      - {from: 2018-04-01, value: 5%, source: decision-161, clause: "Resolution 2, Article 3, Table 1"}
  - see: bonds-before-2017
  - see: article-3-before-2017
