# yaml-language-server: $schema=../schema/rule.schema.json
title: Lifted in a halt
description: Whether the duty is lifted while trading in the instrument is halted.
type: flag
cases:
  - see: no-market-making
  - versions:
      - value: true
        assumed: >-
          Resolution 2 leaves a suspension of the market to the exchange's discretion, and does not
          name the halt of one instrument.
