# yaml-language-server: $schema=../schema/rule.schema.json
title: Phases that accept quotes
type: quote_phases
cases:
  - see: no-market-making
  - when: {segment: bonds}
    versions:
      - value: none
        evidence: bonds-announcement-2016
        inferred: Market making in bonds was first decided on 2016-09-15.
      - from: 2016-09-15
        value: [call, continuous]
        assumed: No source says when a quote may be entered.
  - versions:
      - value: [call, continuous]
        assumed: No source says when a quote may be entered.
