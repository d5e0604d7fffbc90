# yaml-language-server: $schema=../schema/rule.schema.json
title: Columns of the published results
type: table_columns
cases:
  - versions:
      - from: 2014-11-13
        value: none
        source: resolution-2
        inferred: Table 2 was added on 2018-01-03 (footnote 38).
      - from: 2018-01-03
        value:
          - {column: member, heading: Member}
          - {column: security, heading: Security}
          - {column: quote_share, heading: "%"}
          - {column: alarms_1, heading: Alarms 1st month}
          - {column: alarms_2, heading: Alarms 2nd month}
          - {column: alarms_3, heading: Alarms 3rd month}
          - {column: previous_category, heading: Previous Trading Activity Liquidity Zone}
          - {column: new_category, heading: New Trading Activity Liquidity Zone}
          - {column: velocity_change, heading: Difference (%) in the Average Daily Velocity}
          - {column: total_value, heading: Security Total trading Value - Quarterly}
          - {column: passive_value, heading: MM Trading Value from non-aggressive trading}
          - {column: member_value, heading: MM Total Trading Value}
          - {column: member_volume, heading: MM Total Trading Volume}
        source: decision-161
        clause: Resolution 2, Article 3, Table 2
        assumed: >-
          The table was changed on 2019-06-10, and how is not said (footnote 37); the later columns
          are taken.
      - from: 2019-06-10
        value: unchanged
        source: decision-169
        clause: Resolution 2, Article 3, Table 2
        note: "The order of the columns is a reading: the text on record has lost the layout."
