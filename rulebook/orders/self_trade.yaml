# yaml-language-server: $schema=../schema/rule.schema.json
title: A member's trade with itself
description: >-
  What happens in continuous trading when an order meets one of the same member: they trade, or
  cancel_incoming, or cancel_resting. In an auction and at the close they always trade.
type: self_trade
cases:
  - versions:
      - value: trade
        assumed: The documents on record do not say.
