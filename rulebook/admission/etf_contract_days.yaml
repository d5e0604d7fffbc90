# yaml-language-server: $schema=../schema/rule.schema.json
title: ETF contract due, in business days
description: Counted from its signing, and no later than the documents for the admission of the ETF's units.
type: small_count
cases:
  - when: {segment: etf}
    versions:
      - {from: 2014-11-13, value: 5, source: resolution-2, clause: "Resolution 2, 1.5(2)(2)"}
  - versions:
      - {from: 2014-11-13, value: none, source: resolution-2, clause: "Resolution 2, 1.5(2)(2)"}
