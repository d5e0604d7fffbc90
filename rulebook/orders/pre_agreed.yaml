# yaml-language-server: $schema=../schema/rule.schema.json
title: Checks on pre-agreed trades
description: >-
  Pre-agreed (block) trades may be of any lot. They are accepted whenever the instrument is open,
  set no price and are left out of the day's figures (assumed). With none, they are refused.
type: block_checks
cases:
  - versions:
      - value: [tick]
        seen:
          - {in: order-types-deck, clause: Price Characteristics}
