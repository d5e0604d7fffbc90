# yaml-language-server: $schema=../schema/rule.schema.json
title: Warning after
description: One warning comes this long into each breach.
type: duration
cases:
  - see: no-market-making
  - when: {segment: bonds}
    versions:
      - {from: 2017-01-30, value: 1 min, source: decision-132, clause: "Resolution 2, 2.1.4"}
  - when: {segment: alternative}
    versions:
      - {from: 2017-01-30, value: 1 min, source: decision-132, clause: "Resolution 2, 2.2"}
  - versions:
      - {from: 2017-01-30, value: 1 min, source: decision-132, clause: "Resolution 2, 2.1"}
  - see: bonds-before-2017
  - see: article-2-before-2017
