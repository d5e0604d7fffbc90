# yaml-language-server: $schema=../schema/rule.schema.json
title: Who may cancel an order
description: >-
  With own_member, a cancel that names another member than the order's is rejected; with anyone, it
  is not. An amendment that names another member changes the trading code (orders.amendments).
type: canceller
cases:
  - versions:
      - value: own_member
        assumed: The documents on record do not say.
