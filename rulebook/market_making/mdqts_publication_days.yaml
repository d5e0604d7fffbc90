# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS published, in business days
description: A replay takes a new MDQTS to be published this many business days after the quarter's end.
type: small_count
cases:
  - see: no-market-making
  - versions:
      - value: 1
        assumed: The day of publication is not on record.
