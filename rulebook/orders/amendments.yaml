# yaml-language-server: $schema=../schema/rule.schema.json
title: Amendments
description: >-
  Each field that may be amended, and whether the order keeps its time priority. No other field can
  change. An amendment that crosses trades like a new order, and a total at or below the filled part
  ends the order.
type: amendments
cases:
  - versions:
      - value:
          quantity: loses_if_larger
          disclosed: loses_if_larger
          price: loses
          member: keeps
          client: keeps
          duration: keeps
          comment: keeps
        evidence: order-types-deck
        assumed: The deck lists these fields ("Actions on Orders") but gives the effect of the price alone.
