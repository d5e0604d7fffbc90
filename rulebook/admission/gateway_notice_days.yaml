# yaml-language-server: $schema=../schema/rule.schema.json
title: Gateway notice, in business days
description: >-
  A member without the ATHEX Gateway service applies for it at least this long before market making
  begins.
type: small_count
cases:
  - versions:
      - {from: 2014-11-13, value: 10, source: resolution-2, clause: "Resolution 2, 1.3(1)(b)"}
