# yaml-language-server: $schema=../schema/examples.schema.json
- title: The price range is selected on the basis of the bid price
  day: 2017-01-30
  source: decision-132
  answers:
    - {rule: market_making.band_price, for: HTA MTA LTA warrants alternative, was: unknown, is: bid (stated)}
    - {rule: market_making.band_price, for: etf, is: bid (inferred)}
