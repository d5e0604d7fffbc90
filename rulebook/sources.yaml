# yaml-language-server: $schema=schema/sources.schema.json

# Documents that gave way to a text that is not on record. From that day, a value whose source (or,
# without one, whose first evidence) is part_of the document is reported as assumed.
replaced:
  resolution-22:
    title: Resolution 22 (trading parameters)
    from: 2024-10-14
    evidence: resolution-22-listing
  resolution-2:
    title: Resolution 2
    from: 2024-11-29
    evidence: resolution-2-listing

# Documents that describe a rule, or show it in hindsight. Where there is no url, none is on record.
# "shows" gives the days of a sighting in the document: one day, a span, or from a day on.
evidence:
  volatility-deck-2022:
    title: Volatility Interruption, March 2022
    issuer: Athens Exchange Group
    part_of: resolution-22
    shows: {from: 2022-03-01}
  volatility-deck-greek:
    title: Volatility Interruption (AMEM), Greek deck, undated
    issuer: Athens Exchange Group
    part_of: resolution-22
    shows:
      from: 2017-01-30
      inferred: The Greek deck appears to date from 2017.
  order-types-deck:
    title: Order Types, undated
    issuer: Athens Exchange Group
    part_of: resolution-22
    shows:
      from: 2017-12-11
      inferred: The deck has no date, but describes the tick matrix that began on this day.
  press-release-2020:
    title: Press release of 2 June 2020
    issuer: Athens Exchange Group
    part_of: resolution-2
  closing-notice-2013:
    title: Notice on the closing call, reprinted at lobbystas.gr on 2013-11-24
    issuer: Athens Exchange
  brokers-hours:
    title: Brokers' pages on trading hours, undated
    issuer: pantelakis.gr and alphafinance.gr
  velocity-announcement:
    title: Announcement on limits for shares of low velocity
    issuer: capital.gr
    url: https://www.capital.gr/xrim-anakoinoseis/2216449/exae-anakoinosi
  closure-report-2015:
    title: Temporary closedown of regulated markets in Greece
    issuer: souriadakistsibris.gr
    url: http://souriadakistsibris.gr/temporary-closedown-of-regulated-markets-in-greece-temporary-ban-on-short-selling-transactions-on-listed-financial-instruments/
  reopening-report-2015:
    title: Report on volatility limits at the reopening of August 2015
    issuer: fpress.gr
    url: https://www.fpress.gr/xrimatistirio/story/35725/anaprosarmozetai-o-aytomatos-mixanismos-elegxoy-metavlitotitas
  bonds-announcement-2016:
    title: Announcement of the Steering Committee, 15 September 2016
    issuer: Mondo Visione
    url: https://mondovisione.com/news/stock-markets-steering-committee-of-hellenic-exchanges-athens-stock-exchanges-5-2016915
  securities-market-page:
    title: Securities Market trading page, undated, with the earlier ticks
    issuer: Athens Exchange Group
    url: http://athexgroup.gr/web/guest/trading-securities-market
  securities-market-page-2018:
    title: Securities Market trading page, with the EU ticks
    issuer: Athens Exchange Group
    url: https://helex.gr/web/guest/trading-securities-market
  oasis-5-report:
    title: Report on the dress rehearsal of OASIS 5.0
    issuer: FEAS
    url: https://feas.org/athens-exchange-group-successful-completion-of-dress-rehearsal/
  surveillance-report-2018:
    title: Report on the closing price in Surveillance from 2018-09-03
    issuer: inewsgr.com
    url: https://www.inewsgr.com/3/psithyroi-neos-algorithmos-gia-tis-metoches-ypo-epitirisi.htm
    part_of: resolution-22
  emergency-report-2022:
    title: Report on the emergency measures of 2022-02-24
    issuer: ethnos.gr
    url: https://cdn.ethnos.gr/Economy/article/196982/xrhmatisthrioathhnonenergopoihthhkemhxanismoselegxoygianaperioristeihptosh
  surveillance-report-2023:
    title: Report on limits and auctions in Surveillance
    issuer: banks.com.gr
    url: https://banks.com.gr/211949-2/
    part_of: resolution-22
  closing-report-2023:
    title: Report on the amendment of Resolution 22 for Surveillance and the close
    issuer: euro2day.gr
    url: https://www.euro2day.gr/news/market/article/2191964/ha-allages-sta-oria-diapragmateyshs-.html
    part_of: resolution-22
  alternative-market-page:
    title: Alternative Market trading page, undated
    issuer: Athens Exchange Group
    url: https://athexgroup.gr/el/web/guest/trading-alternative-market
  resolution-22-listing:
    title: List of regulations that shows Resolution 22 of 2024-10-14
    issuer: Athens Exchange Group
    url: https://athexgroup.gr/en/about/regulatory/bonds
  resolution-2-listing:
    title: List of regulations that shows Resolution 2 of 2024-11-29
    issuer: Athens Exchange Group
    url: https://athexgroup.gr/en/about/regulatory/athex?page=3
  general-index-sessions:
    title: Daily prices of the General Index, 2020-07-01 to 2025-08-29
    issuer: papageorgiou/greek-stock-market-from-search-to-surge on GitHub
    shows:
      from: 2020-07-01
      until: 2025-08-29
      inferred: The rule gives exactly the sessions that took place.

# Decisions that enacted rules. Those that amend Resolution 2 are known from its footnotes, in the
# text codified on 2022-07-05.
decisions:
  resolution-2:
    title: Resolution 2 of 2014-11-13
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2014-11-13
    part_of: resolution-2
  decision-115:
    title: Decision 115
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2016-09-15
    part_of: resolution-2
  decision-132:
    title: Decision 132
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2017-01-19
    part_of: resolution-2
  decision-161:
    title: Decision 161
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2017-12-06
    part_of: resolution-2
  decision-169:
    title: Decision 169
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2019-06-03
    part_of: resolution-2
  decision-173:
    title: Decision 173
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2020-03-06
    part_of: resolution-2
  decision-175:
    title: Decision 175
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2020-06-01
    part_of: resolution-2
  decision-178:
    title: Decision 178
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2021-01-28
    part_of: resolution-2
  decision-185:
    title: Decision 185
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2022-07-05
    part_of: resolution-2
  regulation-2017-588:
    title: Delegated Regulation (EU) 2017/588
    issuer: European Commission
    decided: 2016-07-14
    url: http://data.europa.eu/eli/reg_del/2017/588/oj
  decision-2016-09-15:
    title: Decision of 2016-09-15 on bonds
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2016-09-15
    url: https://mondovisione.com/news/stock-markets-steering-committee-of-hellenic-exchanges-athens-stock-exchanges-5-2016915
    part_of: resolution-22
  decision-185-resolution-22:
    title: Decision of 2022-07-05 amending Resolution 22
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2022-07-05
    url: https://www.athexgroup.gr/en/node/723415
    part_of: resolution-22
  decision-2022-11-24:
    title: Decision of 2022-11-24 on the closing auction
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2022-11-24
    url: https://www.athexgroup.gr/en/node/719434
    part_of: resolution-22
  decision-2023-03-01:
    title: Decision of 2023-03-01 on low free float
    issuer: Stock Markets Steering Committee of ATHEX
    decided: 2023-03-01
    url: https://www.athexgroup.gr/el/more-options/announcements/dioikoysa-epitropi-hrimatistiriakon-agoron-hrimatistirio-athinon-7
    part_of: resolution-22
