# yaml-language-server: $schema=../schema/examples.schema.json
- title: The price range is selected on the basis of the bid price
  day: 2017-01-30
  source: decision-132
  answers:
    - {rule: market_making.band_price, for: HTA MTA LTA warrants alternative, was: unknown, is: bid (stated)}
    - {rule: market_making.band_price, for: etf, is: bid (inferred)}
- title: The announcement of 2016 gives the whole MDQTS of a bond
  rule: market_making.mdqts_cap
  for: bonds
  correction: The announcement sets no cap, which was held as unknown.
  answers:
    - {day: 2016-09-15, source: decision-2016-09-15, was: none (inferred), is: none (assumed)}
    - {day: 2017-01-30, source: decision-132, was: none (assumed), is: none (stated)}
