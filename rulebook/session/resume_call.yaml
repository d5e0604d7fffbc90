# yaml-language-server: $schema=../schema/rule.schema.json
title: Call after a halt
description: >-
  Trading resumes after a halt with a call timed like an interruption. This is its length where the
  instrument has no volatility.pre_call. A scheduled call that is under way lasts at least as long.
type: duration
cases:
  - versions:
      - value: 2 min
        assumed: No source describes the end of a halt; the Main Market's pre-call is taken.
