# yaml-language-server: $schema=../schema/rule.schema.json
title: Code of its own
description: >-
  Whether market making in this segment needs a code that is used for no other segment. One code may
  serve the Securities Market and the Alternative Market (2.2(2)).
type: flag
cases:
  - when: {segment: [etf, warrants]}
    versions:
      - {from: 2014-11-13, value: true, source: resolution-2, clause: "Resolution 2, 1.5(1)"}
  - versions:
      - {from: 2014-11-13, value: false, source: resolution-2, clause: "Resolution 2, 1.5(1) and 2.2(2)"}
