# yaml-language-server: $schema=../schema/rule.schema.json
title: Results published within, in business days
description: >-
  Counted from the start of the month after the quarter. The criteria are those at the quarter's
  end.
type: small_count
cases:
  - see: no-market-making
  - versions:
      - {from: 2017-01-30, value: 7, source: decision-132, clause: "Resolution 2, Article 3, 5"}
  - see: bonds-before-2017
  - see: article-3-before-2017
