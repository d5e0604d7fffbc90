# yaml-language-server: $schema=../schema/rule.schema.json
title: Trading unit
description: >-
  An instrument's own lot overrides it. A smaller order is an odd lot; a mixed lot is for pre-agreed
  trades only, and a carried order that has become one sleeps (assumed).
type: count
cases:
  - versions:
      - value: 1
        seen:
          - {in: order-types-deck, clause: Price Characteristics}
