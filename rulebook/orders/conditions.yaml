# yaml-language-server: $schema=../schema/rule.schema.json
title: IOC, FOK and stop orders
description: >-
  An IOC's rest is cancelled. A FOK that cannot fill inside the volatility limits is cancelled whole
  and interrupts nothing. A stop fires on a trade or an index level, never on a quote, once the
  order that set it off is finished; stops fire in the order entered and take their priority then.
type: conditions
cases:
  - versions:
      - value: {fok_counts_hidden: true, stop_fires: at_or_beyond}
        evidence: order-types-deck
        assumed: >-
          The deck defines the conditions ("Order Distinction Regarding Condition") but not these
          details.
