# yaml-language-server: $schema=../schema/rule.schema.json
title: Weekend
type: weekdays
cases:
  - versions:
      - value: [saturday, sunday]
        assumed: {see: calendar-carried-over}
        seen:
          - general-index-sessions
          - {in: exchange-calendar, note: The calendar shows the weekend only by omitting holidays on it.}
