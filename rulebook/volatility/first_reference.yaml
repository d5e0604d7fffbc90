# yaml-language-server: $schema=../schema/rule.schema.json
title: Dynamic reference before any trade
description: >-
  first_trade makes the incoming order's own first trade the reference; no_limit suspends the
  dynamic limit for that order.
type: first_reference
cases:
  - versions:
      - value: first_trade
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: >-
          Only the deck of March 2022 has this. The Greek deck has no limit until there is a trade
          (no_limit).
        seen:
          - {in: volatility-deck-2022, clause: Volatility Interrupters during Continuous Trading}
