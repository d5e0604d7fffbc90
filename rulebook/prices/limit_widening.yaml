# yaml-language-server: $schema=../schema/rule.schema.json
title: Wait before a limit widens
description: >-
  A daily limit with steps moves one step, on that side, once the best bid has stood at the ceiling,
  or the best ask at the floor, for this much continuous trading. A call pauses the wait.
type: duration
cases:
  - when: {segment: [warrants, alternative]}
    versions:
      - value: 15 min
        assumed: From a notice of 2005; no source covers these dates.
  - versions:
      - value: none
        assumed: The daily limit has no steps in this segment.
