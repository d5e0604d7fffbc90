# yaml-language-server: $schema=../schema/rule.schema.json
title: Stages
description: Each stage presupposes those before it, but for an optional one.
type: checklist
cases:
  - versions:
      - from: 2014-11-13
        source: resolution-2
        clause: Resolution 2, 1.1
        unknown: >-
          Stages 1 and 3 were replaced on 2016-09-15 (footnotes 1 and 2); the earlier text is not on
          record.
      - from: 2016-09-15
        value:
          - {name: application, title: Application submitted}
          - {name: approval, title: Application approved}
          - {name: mock_trading, title: Mock trading sessions, optional: true}
          - {name: activation, title: Activated as market maker}
        source: decision-115
        clause: Resolution 2, 1.1.1 to 1.1.4
