# yaml-language-server: $schema=../schema/rule.schema.json
title: Size of a quote that has traded
description: >-
  What must be at least the MDQTS on each side: what is left, or what was entered, for as long as
  any of it is left.
type: quote_size
cases:
  - see: no-market-making
  - versions:
      - value: left
        assumed: Resolution 2 does not say whether a quote that is partly filled still meets the duty.
