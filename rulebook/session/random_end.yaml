# yaml-language-server: $schema=../schema/rule.schema.json
title: Who shares a random end
description: >-
  Whether a scheduled call ends at one random moment for a whole market (a segment), or at its own
  for each instrument. Interruptions and extensions always end instrument by instrument.
type: random_end
cases:
  - versions:
      - value: market
        seen:
          - gateway-log
