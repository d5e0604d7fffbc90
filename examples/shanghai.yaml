# yaml-language-server: $schema=../rulebook/schema/proposal.schema.json
title: The Shanghai Stock Exchange's main board, in its own clock time and currency
changes:
  - rule: session.schedule
    value:
      - {phase: opening, from: 09:15, to: 09:25}
      - {phase: pause, to: 09:30}
      - {phase: continuous, to: 11:30}
      - {phase: pause, to: 13:00}
      - {phase: continuous, to: 14:57}
      - {phase: closing, to: 15:00}
  - {rule: session.auction_price, value: [max_volume, better_orders_fill, min_surplus, midpoint]}
  - {rule: prices.tick, value: 0.01 EUR}
  - {rule: prices.daily_limit, value: 10%}
  - {rule: prices.limit_rounding, value: nearest}
  - {rule: volatility.static_limit, value: none}
  - {rule: volatility.dynamic_limit, value: none}
  - {rule: volatility.market_order_rule, value: none}
