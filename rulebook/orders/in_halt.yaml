# yaml-language-server: $schema=../schema/rule.schema.json
title: Orders during a halt
description: Whether a halted instrument accepts orders as in a call. Cancels are always accepted.
type: flag
cases:
  - versions:
      - value: false
        assumed: No source describes a halt.
