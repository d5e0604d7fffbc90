# yaml-language-server: $schema=../schema/rule.schema.json
title: How single orders are counted
description: >-
  shown_size: hidden quantity does not count towards the MDQTS. within_max_spread: the prices at
  which the two sides reach the MDQTS, each taken from its best order on, are held to the maximum
  spread. shown_totals: hidden quantity is left out of the totals that must be equal, too. It has
  no effect on days when market_making.single_orders is none.
type: single_orders_counted
cases:
  - see: no-market-making
  - versions:
      - value: [shown_size, within_max_spread]
        assumed: >-
          The conditions on single orders name no spread, but 2.1 sets one for every order that
          fulfils the duty, and the minimum is of disclosed quantity. The third condition speaks of
          total quantity.
