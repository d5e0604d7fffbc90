# yaml-language-server: $schema=../schema/rule.schema.json
title: Trading unit
description: >-
  An instrument's own lot overrides it. A smaller order is an odd lot, and a mixed lot is for
  pre-agreed trades only. For a carried order that has become one, see orders.carried_misfit.
type: count
cases:
  - versions:
      - value: 1
        seen:
          - {in: order-types-deck, clause: Price Characteristics}
