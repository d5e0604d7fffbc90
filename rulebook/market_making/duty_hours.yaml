# yaml-language-server: $schema=../schema/rule.schema.json
title: Duty hours
description: >-
  own_market runs from the end of the first call to the end of continuous trading. underlying_market
  keeps that within the continuous trading of the market of most of an ETF's constituents: the
  instrument's underlying_hours, else the Main Market's.
type: duty_hours
cases:
  - see: no-market-making
  - when: {segment: etf}
    versions:
      - {from: 2021-04-06, value: underlying_market, source: decision-178, clause: "Resolution 2, 2.1.2"}
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: own_market
        source: decision-132
        clause: Resolution 2, 2.2
        assumed: Paragraph 2.2 is silent; the rule of 2.1 is taken.
  - versions:
      - {from: 2017-01-30, value: own_market, source: decision-132, clause: "Resolution 2, 2.1"}
  - see: bonds-before-2017
  - see: article-2-before-2017
