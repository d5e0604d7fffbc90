# yaml-language-server: $schema=../schema/rule.schema.json
title: Weekend
type: weekdays
cases:
  - versions:
      - value: [saturday, sunday]
        assumed: {see: calendar-carried-over}
        seen:
          - general-index-sessions
          - exchange-calendar
