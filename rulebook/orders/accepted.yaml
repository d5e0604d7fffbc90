# yaml-language-server: $schema=../schema/rule.schema.json
title: Orders accepted
description: >-
  The types, conditions and durations that each phase of the main board, and the odd-lot board,
  accepts; plain is an order with no condition. Odd lots trade in their own book, during continuous
  trading only (assumed).
type: order_matrix
cases:
  - versions:
      - value:
          call: {types: [MKT, LMT, ATO, ATC], conditions: [STOP, plain], durations: [DAY, GTC, GTD]}
          continuous:
            types: [MKT, LMT, ATC]
            conditions: [STOP, IOC, FOK, plain]
            durations: [DAY, GTC, GTD]
          at_close: {types: [ATC], conditions: [plain], durations: [DAY]}
          odd_lot: {types: [MKT, LMT], conditions: [IOC, FOK, plain], durations: [DAY, GTC, GTD]}
        seen:
          - {in: order-types-deck, clause: Order Types at a Glance}
