# yaml-language-server: $schema=../schema/rule.schema.json
title: Durations
description: >-
  The duration of an order that names none, and the types that last one day whatever the phase
  accepts.
type: order_durations
cases:
  - versions:
      - value: {default: DAY, day_only: [ATO, ATC]}
        seen:
          - {in: order-types-deck, clause: Order distinction Regarding Duration}
