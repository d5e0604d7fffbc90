# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS rounding
description: To a whole unit, before the floor and the cap.
type: rounding
cases:
  - see: no-market-making
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: up
        source: decision-2016-09-15
        assumed: >-
          The announcement of the decision says "a rounding upright". The date of decision stands in
          for the date of effect.
        correction: The announcement gives this term, which was held as unknown.
      - from: 2017-01-30
        value: half_up
        source: decision-132
        clause: Resolution 2, 2.1.4
        note: "\"The nearest integer\"; a half is taken upward."
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: half_up
        source: decision-132
        clause: Resolution 2, 2.2
        assumed: The clause gives no rounding.
  - versions:
      - from: 2017-01-30
        value: half_up
        source: decision-132
        clause: Resolution 2, 2.1
        assumed: The clause gives no rounding.
  - see: bonds-before-2017
  - see: article-2-before-2017
