# yaml-language-server: $schema=../schema/rule.schema.json
title: Alarm interval
description: >-
  An alarm comes at every full interval from the start of a breach; at zero, one comes at once. A
  lifting stops the clock: see market_making.clock_after_lifting.
type: duration
cases:
  - see: no-market-making
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: 5 min
        source: decision-2016-09-15
        assumed: >-
          The announcement gives five minutes to quote again after a fill, and names no alarm. The
          date of decision stands in for the date of effect.
        correction: The announcement gives five minutes, where the term was held as unknown.
      - {from: 2017-01-30, value: 5 min, source: decision-132, clause: "Resolution 2, 2.1.4"}
  - when: {segment: alternative}
    versions:
      - {from: 2017-01-30, value: 2 min, source: decision-132, clause: "Resolution 2, 2.2"}
  - versions:
      - {from: 2017-01-30, value: 2 min, source: decision-132, clause: "Resolution 2, 2.1"}
  - see: bonds-before-2017
  - see: article-2-before-2017
