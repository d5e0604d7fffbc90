# yaml-language-server: $schema=../schema/rule.schema.json
title: End of a closing window
description: >-
  Where a window of trades before the close ends: at the continuous_end; at the late_auction, which
  is the same unless an interruption is running then and trades in an auction of its own; or at the
  day's last_trade.
type: window_end
cases:
  - versions:
      - value: late_auction
        assumed: >-
          The documents on record do not say. Otherwise the day's last auction would count for
          nothing.
