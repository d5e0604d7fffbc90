# yaml-language-server: $schema=../schema/rule.schema.json
title: Announcement by
description: Who tells the public, after approval, that market making begins.
type: announcer
cases:
  - when: {segment: etf}
    versions:
      - {from: 2014-11-13, value: member_with_issuer, source: resolution-2, clause: "Resolution 2, 1.3(2)"}
  - versions:
      - {from: 2014-11-13, value: member, source: resolution-2, clause: "Resolution 2, 1.3(2)"}
