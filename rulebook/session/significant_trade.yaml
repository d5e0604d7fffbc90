# yaml-language-server: $schema=../schema/rule.schema.json
title: Significant auction value
description: Read only by a closing step marked significant. Without market_cap, the minimum applies.
type: value_threshold
cases:
  - when: {segment: surveillance}
    versions:
      - from: 2018-09-03
        value: {share_of_market_cap: 0.0001%, at_least: 100 EUR}
        status: stated
        evidence: surveillance-report-2018
        note: >-
          The report does not say how this threshold enters the method; no Surveillance step reads
          it.
      - from: 2023-06-06
        value: unchanged
        evidence: [surveillance-report-2023, closing-report-2023]
        assumed: {see: thresholds-of-2023}
  - versions:
      - value: {share_of_market_cap: 0.0001%, at_least: 100 EUR}
        assumed: The sources give no figure; that of Surveillance from 2018-09-03 is taken.
