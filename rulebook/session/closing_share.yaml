# yaml-language-server: $schema=../schema/rule.schema.json
title: Share of the last trades
description: Read only by the last_share step of a closing price.
type: percent
cases:
  - when: {segment: alternative}
    versions:
      - value: 30%
        seen:
          - volatility-deck-greek
          - {in: volatility-deck-2022, clause: Trading on ATHEX at a Glance (2/2)}
  - versions:
      - value: 30%
        assumed: The sources give no figure; the Alternative Market's is taken.
