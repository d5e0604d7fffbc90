# yaml-language-server: $schema=../schema/rule.schema.json
title: Corporate actions that end orders
description: >-
  The corporate actions on whose first day the orders and stops that were carried over are
  cancelled.
type: corporate_actions
cases:
  - versions:
      - value: [split, rights, listing, other]
        assumed: The documents on record do not say.
