# yaml-language-server: $schema=../schema/rule.schema.json
title: Alarm clock after a lifting
description: >-
  Whether a breach that is still there when a lifting ends is timed from zero (restart), or from
  where the lifting stopped it (resume).
type: clock_after_lifting
cases:
  - see: no-market-making
  - versions:
      - value: restart
        assumed: Resolution 2 does not say.
