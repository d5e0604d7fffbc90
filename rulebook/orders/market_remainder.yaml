# yaml-language-server: $schema=../schema/rule.schema.json
title: Rest of a market order
description: >-
  convert makes the rest of a part-filled market order a limit order at its last fill, keeping its
  time of entry (assumed). A market order with no fill is cancelled, unless it interrupted trading:
  then it joins the call (assumed).
type: remainder
cases:
  - versions:
      - value: convert
        seen:
          - {in: order-types-deck, clause: Order Distinction Regarding Price (2)}
