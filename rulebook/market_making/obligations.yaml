# yaml-language-server: $schema=../schema/rule.schema.json
title: Duty to quote
description: >-
  Whether market makers must keep a quote. One quote is active for each code and instrument (Article
  2, preamble, from 2017-01-30). A quote that falls short is accepted, and the clock runs (assumed).
type: flag
cases:
  - see: no-market-making
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: true
        source: decision-132
        clause: Resolution 2, 2.2
        note: The volatility deck says "N/A"; Resolution 2 prevails.
      - day: 2022-02-24
        value: false
        evidence: emergency-report-2022
        assumed: {see: emergency-release}
  - versions:
      - {from: 2017-01-30, value: true, source: decision-132, clause: "Resolution 2, 2.1"}
      - day: 2022-02-24
        value: false
        evidence: emergency-report-2022
        assumed: {see: emergency-release}
  - see: bonds-before-2017
  - see: article-2-before-2017
