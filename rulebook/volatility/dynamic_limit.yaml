# yaml-language-server: $schema=../schema/rule.schema.json
title: Dynamic limit
description: >-
  How far a continuous trade may lie from the last trade before the incoming order without
  interrupting trading. The reference holds for the whole order.
type: percent
cases:
  - see: reopening-of-2015
  - when: {segment: main, low_price: true}
    versions:
      - value: none
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Parameters of VI in Main Market}
  - when: {segment: main}
    versions:
      - value: 3%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Parameters of VI in Main Market}
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: 3%
        source: decision-2016-09-15
        evidence: volatility-deck-greek
        assumed: {see: bond-interruptions}
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Parameters of VI in Bonds Market}
  - see: bonds-before-interruptions
  - when: {segment: etf}
    versions:
      - value: 3%
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: {see: etf-interruptions}
        seen:
          - {in: volatility-deck-2022, clause: Parameters of VI in ETFs}
  - when: {segment: alternative}
    versions:
      - from: 2022-07-18
        value: 3%
        source: decision-185-resolution-22
        clause: Resolution 22
        inferred: {see: alternative-limits}
  - see: no-interruptions
