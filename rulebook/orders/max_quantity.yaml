# yaml-language-server: $schema=../schema/rule.schema.json
title: Maximum order volume
description: An instrument's own max_quantity overrides it.
type: count
cases:
  - versions:
      - evidence: order-types-deck
        clause: Price Characteristics
        unknown: The deck says that a maximum applies for each asset class and security, and gives none.
