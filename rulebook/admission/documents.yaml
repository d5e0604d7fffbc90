# yaml-language-server: $schema=../schema/rule.schema.json
title: Documents
description: An optional document is needed only if the exchange asks for it.
type: checklist
cases:
  - when: {segment: etf}
    versions:
      - from: 2016-09-15
        value:
          - {name: application_form, title: "Application, in the exchange's form"}
          - {name: internal_rules, title: Market Making Internal Operating Rules}
          - name: clearing_declaration
            title: Declaration on clearing, where the exchange asks for it
            optional: true
          - {name: tax_remission_declaration, title: Tax Remission Declaration}
          - {name: issuer_contract, title: Market making contract with the ETF issuer}
        source: decision-115
        clause: Resolution 2, 1.2, 1.4 and 1.5
  - versions:
      - from: 2014-11-13
        source: resolution-2
        clause: Resolution 2, 1.2 and 1.5
        unknown: >-
          Items were replaced and deleted on 2016-09-15 (footnotes 3 to 5); the earlier list is not
          on record.
      - from: 2016-09-15
        value:
          - {name: application_form, title: "Application, in the exchange's form"}
          - {name: internal_rules, title: Market Making Internal Operating Rules}
          - name: clearing_declaration
            title: Declaration on clearing, where the exchange asks for it
            optional: true
          - {name: tax_remission_declaration, title: Tax Remission Declaration}
        source: decision-115
        clause: Resolution 2, 1.2 and 1.4
