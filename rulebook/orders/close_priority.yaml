# yaml-language-server: $schema=../schema/rule.schema.json
title: Priority at the close
description: >-
  better_price_first ranks limit orders priced better than the close by price and time, then ATC
  orders and limit orders at the close by time. time ranks them all by time.
type: close_priority
cases:
  - versions:
      - value: better_price_first
        evidence: order-types-deck
        assumed: A reading of the deck's "Price Time Priority", whose wording is unclear.
