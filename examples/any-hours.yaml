# yaml-language-server: $schema=../rulebook/schema/proposal.schema.json
title: Continuous trading all day and every day, with no limits, for another venue's orders
changes:
  - {rule: session.schedule, value: none}
  - {rule: prices.daily_limit, value: none}
  - {rule: volatility.static_limit, value: none}
  - {rule: volatility.dynamic_limit, value: none}
  - {rule: calendar.weekend, value: none}
  - {rule: calendar.holidays, value: none}
  - {rule: calendar.closure, value: none}
