# yaml-language-server: $schema=../schema/examples.schema.json
# What was known on a day.
- title: An amendment comes into view on the day it is decided; failing a date, on its first day
  answers:
    - {rule: admission.deleted_terms, for: HTA, day: 2016-09-15, known_on: 2016-09-14, is: unknown}
    - {rule: admission.deleted_terms, for: HTA, day: 2016-09-15, known_on: 2016-09-15, is: none}
    - {rule: volatility.static_limit, for: bonds, day: 2016-09-15, known_on: 2016-09-14, is: none}
    - {rule: volatility.static_limit, for: bonds, day: 2016-09-15, known_on: 2016-09-15, is: 10%}
    - {rule: prices.tick, for: HTA, day: 2018-01-03, price: 2.40, adnt: 100, known_on: 2016-07-13, is: 0.01 EUR}
    - {rule: prices.tick, for: HTA, day: 2018-01-03, price: 2.40, adnt: 100, known_on: 2016-07-14, is: 0.005 EUR}
    - {rule: market_making.alarm_interval, for: bonds, day: 2017-01-30, known_on: 2017-01-18, is: 5 min (assumed)}
    - {rule: market_making.alarm_interval, for: bonds, day: 2017-01-30, known_on: 2017-01-19, is: 5 min (stated)}
    - {rule: market_making.max_spread, for: etf, day: 2017-12-11, price: 2.40, known_on: 2017-12-05, is: unknown}
    - {rule: market_making.max_spread, for: etf, day: 2017-12-11, price: 2.40, known_on: 2017-12-06, is: 3%}
    - {rule: evaluation.quote_share, for: HTA, day: 2018-04-01, known_on: 2017-12-05, is: unknown}
    - {rule: evaluation.quote_share, for: HTA, day: 2018-04-01, known_on: 2017-12-06, is: 7%}
    - {rule: market_making.single_orders, for: MTA, day: 2020-03-30, known_on: 2020-03-05, is: none}
    - rule: market_making.single_orders
      for: MTA
      day: 2020-03-30
      known_on: 2020-03-06
      is: "[inside_last_quote, at_least_mdqts, equal_totals]"
    - {rule: market_making.max_spread, for: MTA, day: 2020-06-09, price: 2.40, known_on: 2020-05-31, is: unknown}
    - {rule: market_making.max_spread, for: MTA, day: 2020-06-09, price: 2.40, known_on: 2020-06-01, is: 5%}
    - {rule: market_making.mdqts_cap, for: LTA, day: 2020-06-09, known_on: 2020-05-31, is: 1000}
    - {rule: market_making.mdqts_cap, for: LTA, day: 2020-06-09, known_on: 2020-06-01, is: 500}
    - {rule: market_making.duty_hours, for: etf, day: 2021-04-06, known_on: 2021-01-27, is: own_market}
    - {rule: market_making.duty_hours, for: etf, day: 2021-04-06, known_on: 2021-01-28, is: underlying_market}
    - {rule: market_making.lift_near_limit, for: alternative, day: 2022-07-18, known_on: 2022-07-04, is: none}
    - {rule: market_making.lift_near_limit, for: alternative, day: 2022-07-18, known_on: 2022-07-05, is: 3%}
    - {rule: volatility.static_limit, for: alternative+market_maker, day: 2022-07-18, known_on: 2022-07-04, is: none}
    - {rule: volatility.static_limit, for: alternative+market_maker, day: 2022-07-18, known_on: 2022-07-05, is: 10%}
    - {rule: session.closing_reference, for: HTA, day: 2022-12-12, known_on: 2022-11-23, is: last_trade}
    - {rule: session.closing_reference, for: HTA, day: 2022-12-12, known_on: 2022-11-24, is: "{vwap: {window: 30 min}}"}
    - {rule: prices.daily_limit, for: HTA+low_free_float, day: 2023-03-06, known_on: 2023-02-28, is: 30%}
    - {rule: prices.daily_limit, for: HTA+low_free_float, day: 2023-03-06, known_on: 2023-03-01, is: 10%}
    - {rule: volatility.pre_call, for: HTA, day: 2022-02-24, known_on: 2022-02-23, is: 2 min}
    - {rule: volatility.pre_call, for: HTA, day: 2022-02-24, known_on: 2022-02-24, is: 10 min}
    - {rule: prices.daily_limit, for: surveillance, day: 2023-06-06, known_on: 2023-06-05, is: 20%}
    - {rule: prices.daily_limit, for: surveillance, day: 2023-06-06, known_on: 2023-06-06, is: 10%}
- title: An unknown value is cited to the decision in view
  rule: market_making.max_spread
  for: LTA
  day: 2019-06-10
  answers:
    - {known_on: 2019-06-02, source: decision-161, is: unknown}
    - {known_on: 2019-06-03, source: decision-169, is: unknown}
- title: A decision in view does not apply early
  answers:
    - {rule: market_making.mdqts_cap, for: LTA, day: 2020-06-05, known_on: 2020-06-05, is: 1000}
- title: A closure out of view leaves a session that is only assumed
  rule: calendar.closure
  answers:
    - {day: 2021-05-04, known_on: 2021-05-03, is: none (assumed)}
    - {day: 2022-05-02, known_on: 2022-05-01, is: none (assumed)}
    - {day: 2024-05-07, known_on: 2024-05-06, is: none (assumed)}
- title: A replacement is out of view before its day
  rule: market_making.max_spread
  for: HTA
  day: 2025-01-02
  price: 2.40
  answers:
    - {known_on: 2024-11-28, is: 3% (stated)}
    - {known_on: 2024-11-29, is: 3% (assumed)}
