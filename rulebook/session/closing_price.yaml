# yaml-language-server: $schema=../schema/rule.schema.json
title: Closing price
description: >-
  The first step that yields a price sets the close; if none does, session.closing_fallback goes on.
  A window ends at session.window_end, and an average is rounded by session.close_rounding.
  last_share counts session.closing_share back from the last trade, the closing auction's included,
  and the trade on the boundary in part. A significant auction meets session.significant_trade, and
  a significant last_share needs session.significant_day. These details are assumed.
type: closing_steps
cases:
  - when: {segment: main, low_free_float: true}
    versions:
      - from: 2023-03-06
        value: [{auction: {significant: true}}, {last_share: {by: value, significant: true}}]
        source: decision-2023-03-01
        clause: Resolution 22
        note: Shares with a free float under 10% close as LTA shares do.
      - from: 2023-06-06
        value: unchanged
        evidence: [surveillance-report-2023, closing-report-2023]
        assumed: {see: close-of-2023}
  - when: {segment: main, category: LTA}
    versions:
      - value: [{auction: {significant: true}}, {last_share: {by: value, significant: true}}]
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: >-
          Only the deck of March 2022 has this. The Greek deck counts the share of the last trades
          by volume.
        seen:
          - in: volatility-deck-2022
            clause: Trading on ATHEX at a Glance (1/2)
            note: >-
              The deck gives neither the share of the last trades nor a test of the day's value: see
              session.closing_share and session.significant_day.
      - from: 2023-06-06
        value: unchanged
        evidence: [surveillance-report-2023, closing-report-2023]
        assumed: {see: close-of-2023}
  - when: {segment: main}
    versions:
      - value: [auction, {vwap: {window: 30 min}}]
        evidence: [volatility-deck-2022, volatility-deck-greek]
        assumed: >-
          Only the deck of March 2022 has the 30 minutes. The Greek deck, which appears to date from
          2017, has the same two steps with a window of unstated length.
        seen:
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: surveillance}
    versions:
      - value: [day_vwap, start_price]
        seen:
          - {in: volatility-deck-greek, clause: Trading on ATHEX at a Glance (2/2)}
      - from: 2018-09-03
        value: [{last_share: {by: value, significant: true}}, start_price]
        status: stated
        evidence: [surveillance-report-2018, volatility-deck-2022]
        note: "The share is not on record: see session.closing_share."
      - from: 2023-06-06
        value: unchanged
        evidence: [surveillance-report-2023, closing-report-2023]
        assumed: {see: close-of-2023}
  - when: {segment: etf}
    versions:
      - value: [last_trade, start_price]
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
  - when: {segment: warrants}
    versions:
      - value: [last_trade, start_price]
        seen:
          - {in: volatility-deck-greek, clause: Trading on ATHEX at a Glance (2/2)}
          - in: [volatility-deck-2022, volatility-deck-greek]
            clause: Trading on ATHEX at a Glance (2/2)
            inferred: >-
              The deck of March 2022 says "Market", which names no method; the Greek deck's "last
              trade" is followed.
  - when: {segment: alternative}
    versions:
      - value: [{last_share: {by: volume}}, start_price]
        seen:
          - {in: volatility-deck-greek, note: Counting by volume is assumed.}
          - in: volatility-deck-2022
            clause: Trading on ATHEX at a Glance (2/2)
            note: Counting by volume is assumed.
  - when: {segment: bonds}
    versions:
      - value: [{vwap: {window: 30 min}}, {vwap: {window: 60 min}}]
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: alternative-bonds}
    versions:
      - value: [{vwap: {window: 30 min}}, {vwap: {window: 60 min}}]
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
