# yaml-language-server: $schema=../schema/rule.schema.json
title: Closing auction's reference
description: >-
  The price that the closing auction breaks ties towards and, by assumption, measures its tolerance
  from. Without a trade in the window it is the last trade, else the start price.
type: reference_price
cases:
  - when: {segment: main, category: [HTA, MTA], low_free_float: true}
    versions:
      - from: 2023-03-06
        value: {vwap: {window: 30 min}}
        source: decision-2023-03-01
        assumed: >-
          These shares now close as LTA shares do, and the decision does not say whether their
          reference changed too; that of their category is kept.
  - when: {segment: main, category: [HTA, MTA]}
    versions:
      - from: 2022-12-12
        value: {vwap: {window: 30 min}}
        source: decision-2022-11-24
        clause: Resolution 22
  - versions:
      - value: last_trade
        evidence: volatility-deck-greek
        assumed: >-
          The Greek deck gives this reference for the tolerance rule; it is taken for the auction
          price too.
