# yaml-language-server: $schema=../schema/examples.schema.json
# Resolutions 22 and 2 gave way in 2024 to texts that are not on record.
- title: Resolution 22 gives way; the value stays, and is only assumed
  day: 2024-10-14
  answers:
    - {rule: volatility.static_limit, for: HTA, was: 10% (stated), is: 10% (assumed)}
    - {rule: volatility.dynamic_limit, for: alternative, was: 3% (inferred), is: 3% (assumed)}
    - {rule: volatility.pre_call, for: bonds, was: 2 min (stated), is: 2 min (assumed)}
    - {rule: prices.daily_limit, for: HTA+low_free_float, was: 10% (stated), is: 10% (assumed)}
    - {rule: prices.daily_limit, for: surveillance, was: 10% (inferred), is: 10% (assumed)}
    - {rule: prices.tick, for: bonds, price: 2.40, adnt: 100, was: 0.0001 EUR (inferred), is: 0.0001 EUR (assumed)}
    - rule: session.closing_reference
      for: MTA
      was: "{vwap: {window: 30 min}} (stated)"
      is: "{vwap: {window: 30 min}} (assumed)"
    - {rule: orders.lot, for: HTA, was: 1 (inferred), is: 1 (assumed)}
- title: Resolution 2 gives way; the value stays, and is only assumed
  day: 2024-11-29
  answers:
    - {rule: market_making.max_spread, for: MTA, price: 2.40, was: 5% (stated), is: 5% (assumed)}
    - {rule: market_making.mdqts_floor, for: LTA, was: 50 (stated), is: 50 (assumed)}
    - {rule: market_making.mdqts_formula, for: etf, was: 25000 / avg_close (inferred), is: 25000 / avg_close (assumed)}
    - {rule: evaluation.quote_share, for: HTA, was: 7% (stated), is: 7% (assumed)}
    - {rule: admission.gateway_notice_days, for: HTA, was: 10 (stated), is: 10 (assumed)}
- title: What a replacement leaves as it was
  for: HTA
  answers:
    - {rule: market_making.alarm_interval, day: 2024-10-14, is: 2 min (stated)}
    - {rule: orders.max_quantity, day: 2024-11-29, is: unknown}
    - {rule: prices.tick, day: 2024-11-29, price: 2.40, adnt: 100, is: 0.005 EUR (stated)}
