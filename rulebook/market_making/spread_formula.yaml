# yaml-language-server: $schema=../schema/rule.schema.json
title: Percent spread
type: spread_formula
cases:
  - see: no-market-making
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: (ask - bid) / ((ask + bid) / 2)
        source: decision-132
        clause: Resolution 2, 2.2
        assumed: Paragraph 2.2 is silent; the rule of 2.1 is taken.
  - versions:
      - from: 2017-01-30
        value: (ask - bid) / ((ask + bid) / 2)
        source: decision-132
        clause: Resolution 2, 2.1
        inferred: The formula is garbled in the text on record; this reading fits the signs that remain.
  - see: bonds-before-2017
  - see: article-2-before-2017
