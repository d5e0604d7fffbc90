# yaml-language-server: $schema=../schema/rule.schema.json
title: Extensions of one call
description: How often one call may be extended. See volatility.empty_call for one in which nothing can trade.
type: small_count
cases:
  - versions:
      - value: 1
        assumed: The decks do not say whether an extended call can be extended again.
        seen:
          - {in: gateway-log, inferred: No call in them is extended twice; none says that it cannot be.}
