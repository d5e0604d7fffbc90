# yaml-language-server: $schema=../schema/rule.schema.json
title: Disclosed quantity
description: >-
  Whether a limit order may show only part of its quantity. A refill goes to the back of its level,
  and in continuous trading each refill is a trade of its own (assumed).
type: flag
cases:
  - versions:
      - value: true
        seen:
          - {in: order-types-deck, clause: Actions on Orders}
