# yaml-language-server: $schema=../schema/rule.schema.json
title: Past quotes that bound orders
description: >-
  While a market maker has no quote standing, its limit orders must lie inside one of these:
  last_active, its last quote of any day; last_executed, its last that traded, even in part;
  last_of_day, its last of the same day. Single orders meet the duty inside an earlier day's quote
  only under last_active.
type: past_quotes
cases:
  - see: no-market-making
  - versions:
      - value: [last_active, last_executed]
        assumed: >-
          Paragraph 2.3(2)(i) names the last executed quote, and 2.1 the last active one for single
          orders. An order does not say which kind it is, so either will do. Neither clause ends
          with the day.
