# yaml-language-server: $schema=../schema/rule.schema.json
title: Schedule
description: >-
  The periods of a trading day, in Athens time. A call ends at a random moment between random_from
  and to. With none, trading is continuous all day.
type: schedule
cases:
  - when: {segment: main}
    versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 10:29, to: 10:30}
          - {phase: continuous, to: 17:00}
          - {phase: closing, random_from: 17:09, to: 17:10}
          - {phase: at_close, to: 17:20}
        evidence: [brokers-hours, closing-notice-2013]
        assumed: >-
          From brokers' undated pages, which documents of 2023 and 2026 bear out. The closing call's
          window and the 17:20 end are stated by a notice in force from 2013-11-25.
        seen:
          - in: gateway-log
            inferred: The log shows a call from 10:15, auctions at 10:29 and 17:09, and the end at 17:20.
          - schedule-2026
  - when: {segment: alternative}
    versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 10:59, to: 11:00}
          - {phase: continuous, to: 17:00}
          - {phase: at_close, to: 17:20}
        evidence: brokers-hours
        assumed: {see: brokers-hours}
        seen:
          - {in: [gateway-log, brokers-hours], inferred: {see: no-closing-call}}
  - when: {segment: surveillance}
    versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 11:58, to: 12:00}
          - {phase: call, random_from: 13:43, to: 13:45}
          - {phase: call, random_from: 15:28, to: 15:30}
          - {phase: closing, random_from: 17:08, to: 17:10}
          - {phase: at_close, to: 17:20}
        evidence: brokers-hours
        assumed: {see: brokers-hours}
        seen:
          - in: [gateway-log, brokers-hours]
            inferred: >-
              The log shows a call from 10:15, the last auction at 17:08:55 and the end at 17:20. The
              other times are from brokers' undated pages.
      - from: 2023-06-06
        value:
          - {phase: opening, from: 10:15, random_from: 11:58, to: 12:00}
          - {phase: closing, random_from: 17:08, to: 17:10}
          - {phase: at_close, to: 17:20}
        evidence: [surveillance-report-2023, gateway-log]
        inferred: >-
          The report gives the two auctions and their windows, and the day and month; the year
          follows from the weekday. The log of 2023-02-22 shows the 10:15 start and the 17:20 end.
        correction: The start and the end had no dated source, so the whole was held as assumed.
  - when: {segment: bonds}
    versions:
      - value: {see: without-closing-call}
        evidence: brokers-hours
        assumed: {see: brokers-hours}
        seen:
          - {in: [gateway-log, brokers-hours], inferred: {see: no-closing-call}}
  - versions:
      - value: {see: without-closing-call}
        evidence: brokers-hours
        assumed: {see: brokers-hours}
tables:
  without-closing-call:
    - {phase: opening, from: 10:15, random_from: 10:29, to: 10:30}
    - {phase: continuous, to: 17:00}
    - {phase: at_close, to: 17:20}
notes:
  - day: 2020-03-23
    in: late-start-report-2020
    note: Trading began late, and the close was put back an hour; the times are not on record.
  - day: 2022-09-06
    in: suspension-report-2022
    note: A fault in a gateway suspended the day's trading; the times are not on record.
