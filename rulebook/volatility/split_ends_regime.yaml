# yaml-language-server: $schema=../schema/rule.schema.json
title: A split ends the low-price regime
description: >-
  Whether a share leaves the low-price regime at once when a split takes its start price above the
  threshold.
type: flag
cases:
  - versions:
      - value: true
        assumed: The documents on record do not say.
