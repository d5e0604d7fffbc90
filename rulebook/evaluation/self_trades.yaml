# yaml-language-server: $schema=../schema/rule.schema.json
title: Criterion Q, self-trades count
description: >-
  Whether a member's trade with its own quote is passive value. The trade takes place in any case,
  and is part of the security's value.
type: flag
cases:
  - see: no-market-making
  - versions:
      - value: false
        assumed: >-
          Article 3 counts value that results "exclusively from non-aggressive trading", and in such
          a trade the member is the aggressor too.
