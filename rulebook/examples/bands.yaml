# yaml-language-server: $schema=../schema/examples.schema.json
# Tables by price.
- title: The maximum spread on both sides of each edge, HTA
  rule: market_making.max_spread
  for: HTA HTA+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.1
  answers:
    - {price: 0.4999, is: 9% (stated)}
    - {price: 0.50, is: 7% (stated)}
    - {price: 1.9999, is: 7% (stated)}
    - {price: 2.00, is: 3% (stated)}
    - {price: 5.00, is: 3% (stated)}
    - {price: 5.0001, is: 2.5% (stated)}
- title: The maximum spread on both sides of each edge, MTA
  rule: market_making.max_spread
  for: MTA MTA+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.1
  answers:
    - {price: 0.4999, is: 10% (stated)}
    - {price: 0.50, is: 8% (stated)}
    - {price: 1.9999, is: 8% (stated)}
    - {price: 2.00, is: 5% (stated)}
    - {price: 5.00, is: 5% (stated)}
    - {price: 5.0001, is: 4% (stated)}
- title: The maximum spread on both sides of each edge, LTA
  rule: market_making.max_spread
  for: LTA LTA+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.1
  answers:
    - {price: 0.4999, is: 11% (stated)}
    - {price: 0.50, is: 9% (stated)}
    - {price: 1.9999, is: 9% (stated)}
    - {price: 2.00, is: 6% (stated)}
    - {price: 5.00, is: 6% (stated)}
    - {price: 5.0001, is: 5% (stated)}
- title: The maximum spread on both sides of each edge, etf
  rule: market_making.max_spread
  for: etf etf+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.2
  answers:
    - {price: 0.4999, is: 9% (stated)}
    - {price: 0.50, is: 7% (stated)}
    - {price: 1.9999, is: 7% (stated)}
    - {price: 2.00, is: 3% (stated)}
    - {price: 5.00, is: 3% (stated)}
    - {price: 5.0001, is: 2% (stated)}
- title: The maximum spread on both sides of each edge, warrants
  rule: market_making.max_spread
  for: warrants warrants+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.3
  answers:
    - {price: 0.4999, is: 0.400 EUR (stated)}
    - {price: 0.50, is: 0.750 EUR (stated)}
    - {price: 0.9999, is: 0.750 EUR (stated)}
    - {price: 1.00, is: 1.00 EUR (stated)}
    - {price: 1.9999, is: 1.00 EUR (stated)}
    - {price: 2.00, is: 1.50 EUR (stated)}
    - {price: 3.9999, is: 1.50 EUR (stated)}
    - {price: 4.00, is: 2.00 EUR (stated)}
    - {price: 7.4999, is: 2.00 EUR (stated)}
    - {price: 7.50, is: 2.50 EUR (stated)}
    - {price: 9.9999, is: 2.50 EUR (stated)}
    - {price: 10.00, is: 3.00 EUR (stated)}
    - {price: 14.9999, is: 3.00 EUR (stated)}
    - {price: 15.00, is: 4.00 EUR (stated)}
- title: The maximum spread on both sides of each edge, bonds
  rule: market_making.max_spread
  for: bonds bonds+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.1.4
  answers:
    - {price: 0.001, is: 5% (stated)}
    - {price: 100000, is: 5% (stated)}
- title: The maximum spread on both sides of each edge, alternative
  rule: market_making.max_spread
  for: alternative alternative+market_maker+low_price+low_free_float
  day: 2022-07-18
  clause: Resolution 2, 2.2
  answers:
    - {price: 0.9999, is: 11% (stated)}
    - {price: 1.00, is: 9% (stated)}
    - {price: 1.9999, is: 9% (stated)}
    - {price: 2.00, is: 6% (stated)}
    - {price: 3.00, is: 6% (stated)}
    - {price: 3.0001, is: 5% (stated)}
- title: No market making, so no spread
  answers:
    - {rule: market_making.max_spread, for: surveillance alternative-bonds, day: 2022-07-18, is: none}
- title: Ticks before the EU table
  rule: prices.tick
  for: HTA surveillance etf warrants alternative
  day: 2017-12-10
  answers:
    - {price: 0.999, is: 0.001 EUR}
    - {price: 1, is: 0.01 EUR}
    - {price: 59.99, is: 0.01 EUR}
    - {price: 60, is: 0.05 EUR}
- title: Bonds have one tick
  rule: prices.tick
  for: bonds alternative-bonds
  answers:
    - {day: 2015-01-02, is: 0.0001 EUR}
    - {day: 2022-03-01, is: 0.0001 EUR}
- title: Without adnt, the column for 80 to 600 transactions is assumed
  answers:
    - {rule: prices.tick, for: MTA, day: 2022-03-01, price: 3.76, is: 0.005 EUR (assumed)}
