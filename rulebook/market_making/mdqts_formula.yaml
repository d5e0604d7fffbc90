# yaml-language-server: $schema=../schema/rule.schema.json
title: MDQTS formula
description: >-
  The Minimum Disclosed Quantity of a Transferable Security, which each side of a quote must have
  left. adv is the average daily value of trades without block trades, avg_close the average close,
  and nominal the nominal value of one bond.
type: mdqts_formula
cases:
  - see: no-market-making
  - when: {segment: main}
    versions:
      - from: 2017-01-30
        value: adv / avg_close * 0.25%
        source: decision-132
        evidence: press-release-2020
        clause: Resolution 2, 2.1.1
        inferred: The press release of 2020-06-02 halves the MDQTS by adding "/ 2" to this formula.
      - from: 2020-06-09
        value: adv / avg_close * 0.25% / 2
        source: decision-175
        evidence: press-release-2020
        clause: Resolution 2, 2.1.1
        note: The codified text lacks "/ 2"; the press release has it.
  - when: {segment: alternative}
    versions:
      - from: 2017-01-30
        value: adv / avg_close * 0.25%
        source: decision-132
        evidence: press-release-2020
        clause: Resolution 2, 2.2
        inferred: The press release of 2020-06-02 halves the MDQTS by adding "/ 2" to this formula.
      - from: 2020-06-09
        value: adv / avg_close * 0.25% / 2
        source: decision-175
        evidence: press-release-2020
        clause: Resolution 2, 2.2
  - when: {segment: etf}
    versions:
      - from: 2017-01-30
        value: 25000 / avg_close
        source: decision-132
        clause: Resolution 2, 2.1.2
        inferred: >-
          The clause sets units worth 25,000 EUR and names no price for them; its average close is
          taken. It also prints adv / avg_close * 0.25%, which is not followed.
  - when: {segment: warrants}
    versions:
      - from: 2017-01-30
        value: adv / avg_close * 0.25%
        source: decision-132
        clause: Resolution 2, 2.1.3
  - when: {segment: bonds}
    versions:
      - from: 2016-09-15
        value: 1000 / nominal
        source: decision-2016-09-15
        assumed: {see: bond-terms-of-2016}
        correction: The announcement gives this term, which was held as unknown.
      - {from: 2017-01-30, value: 1000 / nominal, source: decision-132, clause: "Resolution 2, 2.1.4"}
  - see: bonds-before-2017
  - see: article-2-before-2017
