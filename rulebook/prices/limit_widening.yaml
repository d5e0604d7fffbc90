# yaml-language-server: $schema=../schema/rule.schema.json
title: Wait before a limit widens
description: >-
  A daily limit with steps moves one step, on that side, once the best bid has stood at the ceiling,
  or the best ask at the floor, for this much continuous trading. A call pauses the wait.
type: duration
cases:
  - when: {segment: main, low_price: true}
    versions:
      - value: 15 min
        until: 2017-01-29
        evidence: piraeus-release-2015
        assumed: From a notice of 2005; the release of 2015-11-13 gives the steps, but no wait.
        correction: The terms of 2017 were carried back, but a release of 2015 shows others.
  - when: {segment: alternative, market_maker: true}
    versions:
      - from: 2022-07-18
        value: none
        evidence: alternative-market-page
        assumed: The daily limit has no steps with a market maker.
        correction: These shares were held to have a limit with steps.
  - when: {segment: [warrants, alternative]}
    versions:
      - value: 15 min
        assumed: From a notice of 2005; no source covers these dates.
  - versions:
      - value: none
        assumed: The daily limit has no steps in this segment.
