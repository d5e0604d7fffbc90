# yaml-language-server: $schema=../schema/rule.schema.json
title: Price that selects the spread band
description: The quote's bid, its ask, the mid between them, or the day's start_price.
type: band_price
cases:
  - see: no-market-making
  - when: {segment: etf}
    versions:
      - from: 2017-01-30
        value: bid
        source: decision-132
        clause: Resolution 2, 2.1.2
        inferred: The table is headed "reference price", as is that of 2.1.1, which names the bid.
  - when: {segment: alternative}
    versions:
      - {from: 2017-01-30, value: bid, source: decision-132, clause: "Resolution 2, 2.2"}
  - versions:
      - from: 2017-01-30
        value: bid
        source: decision-132
        clause: Resolution 2, 2.1.1, 2.1.3 and 2.1.4
        note: The table of 2.1.1 is headed "reference price", but the text under it names the bid.
  - see: bonds-before-2017
  - see: article-2-before-2017
