# yaml-language-server: $schema=../schema/rule.schema.json
title: Closing price, failing that
description: Steps that follow those of session.closing_price.
type: closing_steps
cases:
  - when: {segment: main, low_free_float: true}
    versions:
      - from: 2023-03-06
        value: [start_price]
        source: decision-2023-03-01
        assumed: The decks do not say what follows their last step.
  - when: {segment: main, category: [HTA, MTA]}
    versions:
      - value: [{vwap: {window: 60 min}}, day_vwap, start_price]
        assumed: The decks do not say what follows their last step.
  - when: {segment: [bonds, alternative-bonds]}
    versions:
      - value: [day_vwap, start_price]
        assumed: The decks do not say what follows their last step.
  - versions:
      - value: [start_price]
        assumed: Only the start price is left when no other step yields a price.
