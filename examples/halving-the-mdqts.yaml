# yaml-language-server: $schema=../rulebook/schema/proposal.schema.json
# The halving of 2020-06-09, without the maximum spreads that are on record from the same day.
title: MDQTS halved
changes:
  - {rule: market_making.mdqts_formula, value: adv / avg_close * 0.25% / 2}
  - {rule: market_making.mdqts_floor, value: 100}
  - {rule: market_making.mdqts_cap, value: 2500}
