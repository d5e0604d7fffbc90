# yaml-language-server: $schema=../schema/rule.schema.json
title: Most refills of a disclosed quantity
description: >-
  An order whose hidden quantity would take more refills than this is rejected.
type: count
cases:
  - versions:
      - value: 10000
        assumed: >-
          A working value, which keeps a replay finite. The exchange's own limit is not on record.
