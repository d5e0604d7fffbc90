# yaml-language-server: $schema=../schema/rule.schema.json
title: Days without a limit after a listing
description: For how many sessions a newly listed instrument has no daily limit. Interruptions apply.
type: small_count
cases:
  - versions:
      - value: 3
        evidence: terna-listing-report
        assumed: From a report on one share, before the record begins; it is taken for every segment.
