# yaml-language-server: $schema=schema/common.schema.json

# What is true of several rules. A rule takes cases with "- see: name", and a note or a reason
# with "{see: name}".
cases:
  no-market-making:
    - when: {segment: [surveillance, alternative-bonds]}
      versions:
        - value: none
          seen:
            - in: volatility-deck-greek
              note: {see: market-making-not-applicable}
            - in: volatility-deck-2022
              clause: Trading on ATHEX at a Glance (2/2)
              note: {see: market-making-not-applicable}
  bonds-before-2017:
    - when: {segment: bonds}
      versions:
        - value: none
          evidence: bonds-announcement-2016
          inferred: Market making in bonds was first decided on 2016-09-15.
        - from: 2016-09-15
          source: decision-2016-09-15
          unknown: >-
            The date of decision stands in for the date of effect. The terms before 2017-01-30 are
            not on record.
  article-2-before-2017:
    - when: {segment: alternative}
      versions:
        - from: 2014-11-13
          source: resolution-2
          unknown: The text of Article 2 before 2017-01-30 is not on record (footnote 25).
    - versions:
        - from: 2014-11-13
          source: resolution-2
          unknown: The text of Article 2 before 2017-01-30 is not on record (footnote 8).
  article-3-before-2017:
    - versions:
        - from: 2014-11-13
          source: resolution-2
          unknown: The text of Article 3 before 2017-01-30 is not on record (footnote 35).
  no-interruptions:
    - versions:
        - value: none
          seen:
            - volatility-deck-greek
            - {in: volatility-deck-2022, clause: Markets with Volatility Interrupter}
  bonds-before-interruptions:
    - when: {segment: bonds}
      versions:
        - value: none
          evidence: bonds-announcement-2016
          inferred: Interruptions for bonds were first decided on 2016-09-15.
  reopening-of-2015:
    - when: {segment: main}
      versions:
        - from: 2015-08-03
          until: 2015-08-05
          evidence: reopening-report-2015
          unknown: >-
            Special limits held for the first three days after the market reopened; their values are
            not on record.

notes:
  market-making-not-applicable: >-
    Market making is "N/A" here, and Resolution 2 gives no terms of its own for this segment.
  mdqts-halved: >-
    The value was amended on 2020-06-09, when the MDQTS was halved; the earlier one is not on
    record, and twice the later one is taken.
  etf-interruptions: >-
    Only the deck of March 2022 has this. The Greek deck gives ETFs no interruptions (none); they
    began at an unknown date between the two.
  bond-interruptions: >-
    The date of effect is not on record, so the date of decision stands in; the value of 2017 is
    carried back.
  emergency-calls: >-
    An emergency measure. No end date is on record, so it is taken for that day alone, in every
    segment that had interruptions.
  emergency-release: >-
    Market makers were released in an emergency, reportedly after about an hour of duty. Neither the
    time nor an end date is on record, so it is taken for that whole day alone.
  alternative-interruptions: >-
    The announcement gives only the limits; the Main Market's value is taken.
  criteria-of-2018: >-
    The figure was amended on 2018-04-01 (footnote 36); the earlier one is not on record.
  alternative-lifting: The cases of lifting were added to this table on 2022-07-18 (footnote 31).
  close-of-2023: >-
    From this day the close was changed for securities whose close tests the value traded. The
    reports on record break off before they say how, so the earlier method is kept.
  alternative-limits: >-
    The announcement gives the value; the date is that of the same decision's change to Resolution
    2.
  calendar-carried-over: >-
    No calendar of the exchange is on record for these dates; the pattern of July 2020 to August
    2025 is carried over.
  thresholds-of-2023: >-
    From this day the close in Surveillance was changed. The reports on record break off before they
    say how, so the earlier threshold is kept.
