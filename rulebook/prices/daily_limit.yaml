# yaml-language-server: $schema=../schema/rule.schema.json
title: Daily limit
description: >-
  How far from the start price an order may be priced, rounded inward to a tick (assumed). A list
  gives the steps by which the limit widens. Limit down is the floor: the order-types deck swaps the
  two words.
type: limit_steps
cases:
  - when: {segment: main, low_free_float: true}
    versions:
      - from: 2023-03-06
        value: 10%
        source: decision-2023-03-01
        clause: Resolution 22
        note: For shares with a free float under 10%, whatever the category or market maker.
  - when: {segment: main, category: LTA, market_maker: false}
    versions:
      - value: 10%
        evidence: velocity-announcement
        assumed: >-
          There were no activity categories yet. Shares with a monthly velocity of at most 0.01% had
          these limits; they are treated as LTA without a market maker.
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: main}
    versions:
      - value: 30%
        evidence: [volatility-deck-greek, reopening-report-2015]
        assumed: >-
          The value of 2017 is carried back. The limit is reported to have stayed at 30% when the
          market reopened in August 2015.
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: surveillance}
    versions:
      - value: 20%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
      - from: 2023-06-06
        value: 10%
        evidence: surveillance-report-2023
        inferred: The report gives the day and month; the year follows from the weekday.
  - when: {segment: etf}
    versions:
      - value: 30%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
  - when: {segment: warrants}
    versions:
      - value: [50%, 100%, {up: 200%}, {up: 400%}]
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
  - when: {segment: alternative, market_maker: true}
    versions:
      - from: 2022-07-18
        value: [10%, 20%]
        evidence: [volatility-deck-2022, alternative-market-page]
        assumed: >-
          An undated page of the exchange gives 30% for shares with a market maker. The day of that
          change is not on record; it may be this one, on which they got a static limit. The value
          of March 2022 is kept.
  - when: {segment: alternative}
    versions:
      - value: [10%, 20%]
        seen:
          - in: volatility-deck-greek
            note: >-
              A later, undated page of the exchange gives 30% for shares with a market maker; the
              day of that change is not on record.
          - in: [volatility-deck-2022, alternative-market-page]
            clause: Trading on ATHEX at a Glance (2/2)
            note: >-
              A later, undated page of the exchange gives 30% for shares with a market maker; the
              day of that change is not on record.
  - when: {segment: bonds}
    versions:
      - value: none
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (1/2)}
  - when: {segment: alternative-bonds}
    versions:
      - value: none
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
