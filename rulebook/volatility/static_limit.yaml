# yaml-language-server: $schema=../schema/rule.schema.json
title: Static limit
description: >-
  How far a continuous trade may lie from volatility.static_reference without interrupting trading.
  A price exactly on the limit trades, and where both limits are passed this one is reported (both
  assumed).
type: percent
cases:
  - see: reopening-of-2015
  - see: regime-of-2015
  - when: {segment: main, low_free_float: true}
    versions:
      - from: 2023-03-06
        value: none
        source: decision-2023-03-01
        clause: Resolution 22
        note: For shares with a free float under 10%.
  - when: {segment: main, category: LTA, market_maker: false}
    versions:
      - value: none
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: main, low_price: true}
    versions:
      - value: 15%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Parameters of VI in Main Market}
  - when: {segment: main}
    versions:
      - value: 10%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Parameters of VI in Main Market}
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: 10%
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
        value: 10%
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: {see: etf-interruptions}
        correction: The Greek deck gives ETFs no interruptions, so this is not carried back past it.
        seen:
          - {in: volatility-deck-2022, clause: Parameters of VI in ETFs}
  - see: etfs-before-interruptions
  - when: {segment: alternative, market_maker: true}
    versions:
      - from: 2022-07-18
        value: 10%
        source: decision-185-resolution-22
        clause: Resolution 22
        inferred: {see: alternative-limits}
  - when: {segment: alternative, market_maker: false}
    versions:
      - from: 2022-07-18
        value: none
        source: decision-185-resolution-22
        clause: Resolution 22
        inferred: {see: alternative-limits}
  - see: no-interruptions
notes:
  - {from: 2026-01-01, when: {segment: main}, in: trading-model-page-2026, note: {see: euronext-athens}}
