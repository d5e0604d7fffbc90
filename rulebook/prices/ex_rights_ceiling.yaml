# yaml-language-server: $schema=../schema/rule.schema.json
title: Ceiling on an ex-rights day
description: >-
  The price that the ceiling is measured from on the first day without rights: last_close, or the
  adjusted start_price. The floor is measured from the start price.
  Where the start price is above the last close, last_close measures the ceiling from the start
  price and the floor from the close.
type: ceiling_base
cases:
  - versions:
      - value: last_close
        evidence: athex-rulebook
        seen:
          - ex-rights-notice-2015
          - ex-rights-notice-attica
          - ex-rights-notice-2019
          - ex-rights-notice-2025
