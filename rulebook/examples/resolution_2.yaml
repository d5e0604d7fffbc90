# yaml-language-server: $schema=../schema/examples.schema.json
# Each amendment to Resolution 2, by its footnotes: the day before ("was") and the day itself.
- title: Decision 115, footnotes 1 to 6
  day: 2016-09-15
  source: decision-115
  was: unknown
  answers:
    - {rule: admission.stages, is: application approval mock_trading activation (stated)}
    - rule: admission.documents
      for: HTA MTA LTA warrants bonds alternative surveillance alternative-bonds
      is: >-
        application_form internal_rules clearing_declaration tax_remission_declaration (stated)
    - rule: admission.documents
      for: etf
      is: >-
        application_form internal_rules clearing_declaration tax_remission_declaration
        issuer_contract (stated)
    - {rule: admission.deleted_terms, is: none (stated)}
- title: Bonds get market makers, on terms that are on record only in part
  day: 2016-09-15
  source: decision-2016-09-15
  for: bonds
  was: none (inferred)
  answers:
    - rule:
        - evaluation.alarm_limit
        - evaluation.category_transfer
        - evaluation.publication_days
        - evaluation.quote_share
        - evaluation.velocity_gain
        - market_making.duty_hours
        - market_making.lift_by_exchange
        - market_making.lift_in_call
        - market_making.lift_near_limit
        - market_making.mdqts_months
        - market_making.mdqts_new_listing
        - market_making.mdqts_start_day
        - market_making.obligations
        - market_making.permitted_orders
        - market_making.single_orders
        - market_making.spread_formula
        - market_making.warning_after
      is: unknown
    - {rule: market_making.max_spread, price: 2.40, is: unknown}
    - {rule: market_making.mdqts_by_agreement, is: true (assumed)}
    - {rule: market_making.mdqts_rounding, is: up (assumed)}
    - {rule: [market_making.mdqts_floor, market_making.mdqts_cap], is: none (assumed)}
    - {rule: market_making.alarm_interval, is: 5 min (assumed)}
    - {rule: market_making.mdqts_formula, is: 1000 / nominal (assumed)}
- title: Bonds get quotes
  day: 2016-09-15
  source: none
  answers:
    - {rule: market_making.quote_phases, for: bonds, was: none (inferred), is: "[call, continuous] (assumed)"}
- title: Decision 132, footnotes 7, 8, 11, 19, 22, 23, 25, 33 and 35
  day: 2017-01-30
  source: decision-132
  was: unknown
  answers:
    - {rule: market_making.obligations, for: HTA MTA LTA etf warrants bonds alternative, is: true (stated)}
    - {rule: market_making.max_spread, for: HTA MTA LTA etf alternative, price: 2.40, is: unknown}
    - {rule: market_making.max_spread, for: warrants, price: 2.40, is: 1.50 EUR (stated)}
    - {rule: market_making.max_spread, for: bonds, price: 2.40, is: 5% (stated)}
    - rule: market_making.spread_formula
      for: HTA MTA LTA etf warrants bonds
      is: (ask - bid) / ((ask + bid) / 2) (inferred)
    - {rule: market_making.spread_formula, for: alternative, is: (ask - bid) / ((ask + bid) / 2) (assumed)}
    - {rule: market_making.single_orders, for: HTA MTA LTA etf warrants bonds alternative, is: none (inferred)}
    - {rule: market_making.lift_near_limit, for: HTA MTA LTA etf warrants bonds, is: 3% (stated)}
    - rule: [market_making.lift_in_call, market_making.lift_by_exchange]
      for: HTA MTA LTA etf warrants bonds
      is: true (stated)
    - rule:
        - market_making.lift_near_limit
        - market_making.lift_in_call
        - market_making.lift_by_exchange
        - market_making.mdqts_new_listing
      for: alternative
      is: none (inferred)
    - {rule: market_making.duty_hours, for: HTA MTA LTA etf warrants bonds, is: own_market (stated)}
    - {rule: market_making.duty_hours, for: alternative, is: own_market (assumed)}
    - {rule: market_making.alarm_interval, for: HTA MTA LTA etf warrants alternative, is: 2 min (stated)}
    - {rule: market_making.alarm_interval, for: bonds, was: 5 min (assumed), is: 5 min (stated)}
    - {rule: market_making.warning_after, for: HTA MTA LTA etf warrants bonds alternative, is: 1 min (stated)}
    - rule: market_making.permitted_orders
      for: HTA MTA LTA etf warrants bonds
      is: "[limit_inside_quote, pre_agreed, at_close] (stated)"
    - rule: market_making.permitted_orders
      for: alternative
      is: "[limit_inside_quote, pre_agreed, at_close] (assumed)"
    - {rule: market_making.mdqts_formula, for: HTA MTA LTA alternative, is: adv / avg_close * 0.25% (inferred)}
    - {rule: market_making.mdqts_formula, for: etf, is: 25000 / avg_close (inferred)}
    - {rule: market_making.mdqts_formula, for: warrants, is: adv / avg_close * 0.25% (stated)}
    - {rule: market_making.mdqts_formula, for: bonds, was: 1000 / nominal (assumed), is: 1000 / nominal (stated)}
    - {rule: market_making.mdqts_floor, for: HTA MTA, is: 200 (assumed)}
    - {rule: market_making.mdqts_floor, for: LTA alternative, is: 100 (assumed)}
    - {rule: [market_making.mdqts_floor, market_making.mdqts_new_listing], for: warrants, is: 200 (stated)}
    - {rule: [market_making.mdqts_floor, market_making.mdqts_cap], for: etf, is: none (stated)}
    - {rule: [market_making.mdqts_floor, market_making.mdqts_cap], for: bonds, was: none (assumed), is: none (stated)}
    - {rule: market_making.mdqts_cap, for: HTA MTA, is: 5000 (assumed)}
    - {rule: market_making.mdqts_cap, for: LTA, is: 1000 (assumed)}
    - {rule: market_making.mdqts_cap, for: alternative, is: 2000 (assumed)}
    - {rule: market_making.mdqts_cap, for: warrants, is: 5000 (stated)}
    - {rule: market_making.mdqts_new_listing, for: HTA MTA LTA, is: 200 (assumed)}
    - {rule: market_making.mdqts_new_listing, for: etf, is: prospectus (stated)}
    - rule:
        - market_making.mdqts_new_listing
        - market_making.mdqts_months
        - market_making.mdqts_start_day
      for: bonds
      is: none (stated)
    - {rule: market_making.mdqts_rounding, for: HTA MTA LTA etf warrants alternative, is: half_up (assumed)}
    - {rule: market_making.mdqts_rounding, for: bonds, was: up (assumed), is: half_up (stated)}
    - {rule: market_making.mdqts_months, for: HTA MTA LTA etf warrants alternative, is: 3 (stated)}
    - {rule: market_making.mdqts_start_day, for: HTA MTA LTA etf warrants alternative, is: monday (stated)}
    - {rule: market_making.mdqts_by_agreement, for: etf, is: true (stated)}
    - {rule: market_making.mdqts_by_agreement, for: bonds, was: true (assumed), is: true (stated)}
    - {rule: market_making.mdqts_by_agreement, for: HTA MTA LTA warrants alternative, is: none (stated)}
    - {rule: evaluation.alarm_limit, for: HTA, is: 100 (stated)}
    - {rule: evaluation.alarm_limit, for: MTA LTA etf warrants bonds alternative, is: 200 (stated)}
    - {rule: evaluation.quote_share, for: HTA MTA LTA etf warrants bonds alternative, is: unknown}
    - {rule: evaluation.category_transfer, for: MTA, is: "{to: [HTA], held_for: 2} (stated)"}
    - {rule: evaluation.category_transfer, for: LTA, is: "{to: [MTA, HTA], held_for: 2} (stated)"}
    - {rule: evaluation.category_transfer, for: HTA etf warrants bonds alternative, is: none (stated)}
    - {rule: evaluation.velocity_gain, for: MTA, is: unknown}
    - {rule: evaluation.velocity_gain, for: HTA LTA etf warrants bonds alternative, is: none (stated)}
    - {rule: evaluation.publication_days, for: HTA MTA LTA etf warrants bonds alternative, is: 7 (stated)}
- title: Decision 161, footnotes 14, 20 and 27
  day: 2017-12-11
  source: decision-161
  rule: market_making.max_spread
  price: 2.40
  was: unknown
  answers:
    - {for: HTA MTA LTA alternative, is: unknown}
    - {for: etf, is: 3% (stated)}
- title: Decision 161, footnote 38
  day: 2018-01-03
  source: decision-161
  answers:
    - rule: evaluation.results_table
      was: none (inferred)
      is: >-
        member security quote_share alarms_1 alarms_2 alarms_3 previous_category new_category
        velocity_change total_value passive_value member_value member_volume (assumed)
- title: Decision 161, footnote 36
  day: 2018-04-01
  source: decision-161
  was: unknown
  answers:
    - {rule: evaluation.quote_share, for: HTA, is: 7% (stated)}
    - {rule: evaluation.quote_share, for: MTA LTA etf warrants bonds alternative, is: 5% (stated)}
    - {rule: evaluation.velocity_gain, for: MTA, is: 0.01% (stated)}
- title: Decision 169, footnotes 13 and 37
  day: 2019-06-10
  source: decision-169
  answers:
    - {rule: market_making.max_spread, for: HTA MTA LTA, price: 2.40, was: unknown, is: unknown}
    - rule: evaluation.results_table
      was: >-
        member security quote_share alarms_1 alarms_2 alarms_3 previous_category new_category
        velocity_change total_value passive_value member_value member_volume (assumed)
      is: >-
        member security quote_share alarms_1 alarms_2 alarms_3 previous_category new_category
        velocity_change total_value passive_value member_value member_volume (stated)
- title: Decision 173, footnotes 9, 10, 24, 32 and 34
  day: 2020-03-30
  source: decision-173
  answers:
    - rule: market_making.single_orders
      for: HTA MTA LTA etf warrants bonds alternative
      was: none (inferred)
      is: "[inside_last_quote, at_least_mdqts, equal_totals] (stated)"
    - rule: market_making.permitted_orders
      for: HTA MTA LTA etf warrants bonds
      was: "[limit_inside_quote, pre_agreed, at_close] (stated)"
      is: "[limit_inside_quote, pre_agreed, at_close] (stated)"
    - rule: market_making.permitted_orders
      for: alternative
      was: "[limit_inside_quote, pre_agreed, at_close] (assumed)"
      is: "[limit_inside_quote, pre_agreed, at_close] (assumed)"
- title: Decision 175, footnotes 12, 15 to 18, 26, 28 and 29
  day: 2020-06-09
  source: decision-175
  answers:
    - {rule: market_making.max_spread, for: HTA, price: 2.40, was: unknown, is: 3% (stated)}
    - {rule: market_making.max_spread, for: MTA, price: 2.40, was: unknown, is: 5% (stated)}
    - {rule: market_making.max_spread, for: LTA alternative, price: 2.40, was: unknown, is: 6% (stated)}
    - rule: market_making.mdqts_formula
      for: HTA MTA LTA
      was: adv / avg_close * 0.25% (inferred)
      is: adv / avg_close * 0.25% / 2 (stated)
    - rule: market_making.mdqts_formula
      for: alternative
      was: adv / avg_close * 0.25% (inferred)
      is: adv / avg_close * 0.25% / 2 (stated)
    - {rule: market_making.mdqts_floor, for: HTA MTA, was: 200 (assumed), is: 100 (stated)}
    - {rule: market_making.mdqts_floor, for: LTA alternative, was: 100 (assumed), is: 50 (stated)}
    - {rule: market_making.mdqts_cap, for: HTA MTA, was: 5000 (assumed), is: 2500 (stated)}
    - {rule: market_making.mdqts_cap, for: LTA, was: 1000 (assumed), is: 500 (stated)}
    - {rule: market_making.mdqts_cap, for: alternative, was: 2000 (assumed), is: 1000 (stated)}
    - {rule: market_making.mdqts_new_listing, for: HTA MTA LTA, was: 200 (assumed), is: 100 (stated)}
- title: Decision 178, footnote 21
  day: 2021-04-06
  source: decision-178
  answers:
    - {rule: market_making.duty_hours, for: etf, was: own_market (stated), is: underlying_market (stated)}
- title: The emergency release
  day: 2022-02-24
  source: none
  answers:
    - rule: market_making.obligations
      for: HTA MTA LTA etf warrants bonds alternative
      was: true (stated)
      is: false (assumed)
- title: The day after the emergency
  day: 2022-02-25
  source: decision-132
  answers:
    - rule: market_making.obligations
      for: HTA MTA LTA etf warrants bonds alternative
      was: false (assumed)
      is: true (stated)
- title: Decision 185, footnotes 30 and 31
  day: 2022-07-18
  source: decision-185
  for: alternative
  was: none (inferred)
  answers:
    - {rule: market_making.mdqts_new_listing, is: 50 (stated)}
    - {rule: market_making.lift_near_limit, is: 3% (stated)}
    - {rule: [market_making.lift_in_call, market_making.lift_by_exchange], is: true (stated)}
- title: Terms that no footnote touches, on the first day
  day: 2014-11-13
  source: resolution-2
  answers:
    - {rule: admission.gateway_notice_days, for: HTA, is: 10 (stated)}
    - {rule: admission.announcement, for: HTA, is: member (stated)}
    - {rule: admission.announcement, for: etf, is: member_with_issuer (stated)}
    - {rule: admission.depository_account, for: HTA, is: Market Maker Share (stated)}
    - {rule: admission.depository_account, for: etf, is: ETF Market Maker Share (stated)}
    - {rule: admission.depository_account, for: warrants, is: Warrant Market Maker Share (stated)}
    - {rule: admission.separate_code, for: etf, is: true (stated)}
    - {rule: admission.separate_code, for: warrants, is: true (stated)}
    - {rule: admission.separate_code, for: alternative, is: false (stated)}
    - {rule: admission.etf_contract_days, for: etf, is: 5 (stated)}
    - {rule: admission.etf_contract_days, for: HTA, is: none (stated)}
- title: Terms that no footnote touches, on the last day
  day: 2024-11-28
  source: resolution-2
  answers:
    - {rule: admission.gateway_notice_days, for: HTA, is: 10 (stated)}
    - {rule: admission.announcement, for: HTA, is: member (stated)}
    - {rule: admission.announcement, for: etf, is: member_with_issuer (stated)}
    - {rule: admission.depository_account, for: HTA, is: Market Maker Share (stated)}
    - {rule: admission.depository_account, for: etf, is: ETF Market Maker Share (stated)}
    - {rule: admission.depository_account, for: warrants, is: Warrant Market Maker Share (stated)}
    - {rule: admission.separate_code, for: etf, is: true (stated)}
    - {rule: admission.separate_code, for: warrants, is: true (stated)}
    - {rule: admission.separate_code, for: alternative, is: false (stated)}
    - {rule: admission.etf_contract_days, for: etf, is: 5 (stated)}
    - {rule: admission.etf_contract_days, for: HTA, is: none (stated)}
