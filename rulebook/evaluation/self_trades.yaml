# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion Q, self-trades count
description: >-
  Whether a member's trade with its own quote is passive value. It is part of the security's value in
  any case; orders.self_trade says whether it takes place.
type: flag
cases:
  - see: no-market-making
  - versions:
      - value: false
        assumed: >-
          Article 3 counts value that results "exclusively from non-aggressive trading", and in such
          a trade the member is the aggressor too.
