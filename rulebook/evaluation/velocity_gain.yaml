# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion V, velocity up by
description: The least rise in average daily velocity, in percentage points.
type: percent
cases:
  - see: no-market-making
  - when: {segment: main, category: MTA}
    versions:
      - from: 2017-01-30
        source: decision-132
        clause: Resolution 2, Article 3, Table 1
        unknown: {see: criteria-of-2018}
      - from: 2018-04-01
        value: 0.01%
        source: decision-161
        clause: Resolution 2, Article 3, Table 1
        note: The text says "one percentage point (0.01%)"; it is read as at least 0.01 points.
  - versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, Article 3, Table 1 and paragraph 6
  - see: bonds-before-2017
  - see: article-3-before-2017
