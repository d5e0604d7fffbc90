# yaml-language-server: $schema=../schema/rule.schema.json
title: Account in the depository (DSS)
description: It is opened once.
type: text
cases:
  - when: {segment: etf}
    versions:
      - {from: 2014-11-13, value: ETF Market Maker Share, source: resolution-2, clause: "Resolution 2, 1.4"}
  - when: {segment: warrants}
    versions:
      - from: 2014-11-13
        value: Warrant Market Maker Share
        source: resolution-2
        clause: Resolution 2, 1.4
  - versions:
      - {from: 2014-11-13, value: Market Maker Share, source: resolution-2, clause: "Resolution 2, 1.4"}
