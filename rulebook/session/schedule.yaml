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
          From brokers' undated pages. The 10:15 start and the first call's window have no source.
          The closing call's window and the 17:20 end are stated by a notice in force from
          2013-11-25.
  - when: {segment: alternative}
    versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 10:59, to: 11:00}
          - {phase: continuous, to: 17:00}
          - {phase: at_close, to: 17:20}
        evidence: brokers-hours
        assumed: >-
          From brokers' undated pages. The 10:15 start and the first call's window have no source.
  - when: {segment: surveillance}
    versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 11:58, to: 12:00}
          - {phase: call, random_from: 13:43, to: 13:45}
          - {phase: call, random_from: 15:28, to: 15:30}
          - {phase: closing, random_from: 17:08, to: 17:10}
          - {phase: at_close, to: 17:20}
        evidence: brokers-hours
        assumed: >-
          From brokers' undated pages. The 10:15 start and the first call's window have no source.
      - from: 2023-06-06
        value:
          - {phase: opening, from: 10:15, random_from: 11:58, to: 12:00}
          - {phase: closing, random_from: 17:08, to: 17:10}
          - {phase: at_close, to: 17:20}
        evidence: [surveillance-report-2023, brokers-hours]
        assumed: >-
          The report gives the two auctions and their windows, and the day and month; the year
          follows from the weekday. The 10:15 start has no source, and the 17:20 end is from
          brokers' undated pages.
  - versions:
      - value:
          - {phase: opening, from: 10:15, random_from: 10:29, to: 10:30}
          - {phase: continuous, to: 17:00}
          - {phase: at_close, to: 17:20}
        evidence: brokers-hours
        assumed: >-
          From brokers' undated pages. The 10:15 start and the first call's window have no source.
          Nor have the hours of bonds and warrants.
