# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion C, transfer
description: The share moves to one of these categories and keeps it for so many consecutive evaluations.
type: transfer
cases:
  - see: no-market-making
  - when: {segment: main, category: MTA}
    versions:
      - from: 2017-01-30
        value: {to: [HTA], held_for: 2}
        source: decision-132
        clause: Resolution 2, Article 3, 2(3) and Table 1
  - when: {segment: main, category: LTA}
    versions:
      - from: 2017-01-30
        value: {to: [MTA, HTA], held_for: 2}
        source: decision-132
        clause: Resolution 2, Article 3, 2(3) and Table 1
  - versions:
      - from: 2017-01-30
        value: none
        source: decision-132
        clause: Resolution 2, Article 3, Table 1 and paragraph 6
  - see: bonds-before-2017
  - see: article-3-before-2017
