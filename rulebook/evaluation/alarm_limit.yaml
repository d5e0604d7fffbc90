# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion A, monthly alarms below
description: evaluation.alarm_months says how the quarter's three months are judged.
type: count
cases:
  - see: no-market-making
  - when: {segment: main, category: HTA}
    versions:
      - {from: 2017-01-30, value: 100, source: decision-132, clause: "Resolution 2, Article 3, Table 1"}
  - versions:
      - {from: 2017-01-30, value: 200, source: decision-132, clause: "Resolution 2, Article 3, Table 1"}
  - see: bonds-before-2017
  - see: article-3-before-2017
