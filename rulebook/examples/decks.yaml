# yaml-language-server: $schema=../schema/examples.schema.json
# Volatility Interruption, March 2022, and the undated decks.
- title: Trading on ATHEX at a Glance (1/2)
  day: 2022-03-01
  answers:
    - rule: prices.daily_limit
      for: >-
        HTA+market_maker HTA HTA+market_maker+low_price HTA+low_price MTA+market_maker MTA
        MTA+market_maker+low_price MTA+low_price LTA+market_maker LTA+market_maker+low_price
      is: 30% (stated)
    - {rule: prices.daily_limit, for: LTA LTA+low_price, is: 10% (stated)}
    - {rule: prices.daily_limit, for: bonds+market_maker, is: none (stated)}
    - rule: volatility.static_limit
      for: HTA+market_maker HTA MTA+market_maker MTA LTA+market_maker bonds+market_maker
      is: 10% (stated)
    - rule: volatility.static_limit
      for: >-
        HTA+market_maker+low_price HTA+low_price MTA+market_maker+low_price MTA+low_price
        LTA+market_maker+low_price
      is: 15% (stated)
    - {rule: volatility.static_limit, for: LTA LTA+low_price, is: none (stated)}
    - rule: volatility.dynamic_limit
      for: HTA+market_maker HTA MTA+market_maker MTA LTA+market_maker LTA bonds+market_maker
      is: 3% (stated)
    - rule: volatility.dynamic_limit
      for: >-
        HTA+market_maker+low_price HTA+low_price MTA+market_maker+low_price MTA+low_price
        LTA+market_maker+low_price LTA+low_price
      is: none (stated)
    - rule: session.closing_price
      for: >-
        HTA+market_maker HTA HTA+market_maker+low_price HTA+low_price MTA+market_maker MTA
        MTA+market_maker+low_price MTA+low_price
      is: "[auction, {vwap: {window: 30 min}}] (stated)"
    - rule: session.closing_price
      for: LTA+market_maker LTA LTA+market_maker+low_price LTA+low_price
      is: "[{auction: {significant: true}}, {last_share: {by: value, significant: true}}] (stated)"
    - rule: session.closing_price
      for: bonds+market_maker
      is: "[{vwap: {window: 30 min}}, {vwap: {window: 60 min}}] (stated)"
    - rule: market_making.obligations
      for: >-
        HTA+market_maker HTA HTA+market_maker+low_price HTA+low_price MTA+market_maker MTA
        MTA+market_maker+low_price MTA+low_price LTA+market_maker LTA LTA+market_maker+low_price
        LTA+low_price bonds+market_maker
      is: true (stated)
- title: Trading on ATHEX at a Glance (2/2); on market making, Resolution 2, 2.2 prevails
  day: 2022-03-01
  answers:
    - {rule: market_making.obligations, for: surveillance alternative-bonds, is: none}
    - {rule: market_making.obligations, for: etf warrants alternative, is: true}
    - {rule: prices.daily_limit, for: surveillance, is: 20%}
    - {rule: prices.daily_limit, for: etf, is: 30%}
    - {rule: prices.daily_limit, for: warrants, is: "[50%, 100%, {up: 200%}, {up: 400%}]"}
    - {rule: prices.daily_limit, for: alternative, is: "[10%, 20%]"}
    - {rule: prices.daily_limit, for: alternative-bonds, is: none}
    - rule: session.closing_price
      for: surveillance
      is: "[{last_share: {by: value, significant: true}}, start_price]"
    - {rule: session.closing_price, for: etf warrants, is: "[last_trade, start_price]"}
    - {rule: session.closing_price, for: alternative, is: "[{last_share: {by: volume}}, start_price]"}
    - {rule: session.closing_price, for: alternative-bonds, is: "[{vwap: {window: 30 min}}, {vwap: {window: 60 min}}]"}
    - {rule: session.closing_share, for: alternative, is: 30%}
- title: Parameters of the markets with interruptions
  day: 2022-03-01
  for: HTA MTA LTA+market_maker bonds etf
  answers:
    - {rule: volatility.pre_call, is: 2 min}
    - {rule: [volatility.extension, volatility.random_period], is: 1 min}
    - {rule: volatility.price_tolerance, is: 30%}
    - {rule: volatility.market_order_rule, is: below}
    - {rule: volatility.static_limit, is: 10%}
    - {rule: volatility.dynamic_limit, is: 3%}
- title: The other markets have none
  day: 2022-03-01
  answers:
    - rule:
        - volatility.pre_call
        - volatility.extension
        - volatility.random_period
        - volatility.price_tolerance
        - volatility.market_order_rule
        - volatility.static_limit
        - volatility.dynamic_limit
        - volatility.low_price_regime
      for: surveillance warrants alternative alternative-bonds
      is: none
- title: Shares below 0.05 EUR
  day: 2022-03-01
  answers:
    - rule: volatility.low_price_regime
      for: MTA
      is: "{threshold: 0.05 EUR, closes: 3, notice_sessions: 1, further_months: 1}"
- title: The decks date no change, so the status rises with the documents that show a value
  answers:
    - rule: volatility.static_limit
      for: HTA LTA+market_maker bonds
      day: 2017-01-30
      was: 10% (assumed)
      is: 10% (inferred)
    - rule: volatility.static_limit
      for: HTA LTA+market_maker bonds
      day: 2022-03-01
      was: 10% (inferred)
      is: 10% (stated)
    - {rule: volatility.dynamic_limit, for: HTA LTA bonds, day: 2017-01-30, was: 3% (assumed), is: 3% (inferred)}
    - {rule: volatility.dynamic_limit, for: HTA LTA bonds, day: 2022-03-01, was: 3% (inferred), is: 3% (stated)}
    - {rule: prices.daily_limit, for: HTA LTA+market_maker etf, day: 2017-01-30, was: 30% (assumed), is: 30% (inferred)}
    - {rule: prices.daily_limit, for: HTA LTA+market_maker etf, day: 2022-03-01, was: 30% (inferred), is: 30% (stated)}
    - {rule: volatility.static_limit, for: etf, day: 2022-03-01, was: 10% (assumed), is: 10% (stated)}
    - rule: volatility.market_order_rule
      for: HTA bonds
      day: 2017-01-30
      was: below (assumed)
      is: below (assumed)
    - rule: volatility.market_order_rule
      for: HTA bonds etf
      day: 2022-03-01
      was: below (assumed)
      is: below (stated)
    - rule: session.closing_price
      for: warrants
      day: 2017-01-30
      was: "[last_trade, start_price] (assumed)"
      is: "[last_trade, start_price] (inferred)"
    - rule: session.closing_price
      for: warrants
      day: 2022-03-01
      was: "[last_trade, start_price] (inferred)"
      is: "[last_trade, start_price] (inferred)"
    - {rule: orders.lot, for: HTA, day: 2017-12-11, was: 1 (assumed), is: 1 (inferred)}
