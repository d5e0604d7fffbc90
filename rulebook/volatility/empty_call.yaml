# yaml-language-server: $schema=../schema/rule.schema.json
title: Extension of a call with nothing to trade
description: >-
  Whether a call in which nothing can trade is extended: never, for_market_orders (if
  volatility.market_order_rule holds with a volume of 0), or always.
type: empty_call
cases:
  - versions:
      - value: never
        assumed: The documents on record do not say.
