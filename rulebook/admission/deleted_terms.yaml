# yaml-language-server: $schema=../schema/rule.schema.json
title: Terms deleted in 2016
description: Paragraphs 1.2(4), 1.5(2)(1) and 1.6.
type: text
cases:
  - versions:
      - from: 2014-11-13
        source: resolution-2
        clause: Resolution 2, 1.2(4), 1.5(2)(1) and 1.6
        unknown: Their text is not on record (footnotes 4 to 6).
      - from: 2016-09-15
        value: none
        source: decision-115
        clause: Resolution 2, 1.2(4), 1.5(2)(1) and 1.6
        note: Footnote 5 gives no date of effect; that of the other two is taken.
