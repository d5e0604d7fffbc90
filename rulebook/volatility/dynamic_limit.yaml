# yaml-language-server: $schema=../schema/rule.schema.json
title: Dynamic limit
description: >-
  How far a continuous trade may lie from the last trade before the incoming order without
  interrupting trading. The reference holds for the whole order.
type: percent
cases:
  - see: reopening-of-2015
  - see: regime-of-2015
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
      - from: 2017-12-11
        value: 3%
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: {see: etf-interruptions}
        correction: The Greek deck gives ETFs no interruptions, so this is not carried back past it.
        seen:
          - {in: volatility-deck-2022, clause: Parameters of VI in ETFs}
  - see: etfs-before-interruptions
  - when: {segment: alternative}
    versions:
      - from: 2022-07-18
        value: 3%
        source: decision-185-resolution-22
        clause: Resolution 22
        inferred: {see: alternative-limits}
  - see: no-interruptions
notes:
  - {from: 2026-01-01, when: {segment: main}, in: trading-model-page-2026, note: {see: euronext-athens}}
