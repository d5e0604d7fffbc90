"""Writes the site. Every answer is resolved here; the page only looks them up."""

from collections.abc import Hashable
from datetime import date
from pathlib import Path
from typing import Any

from rules_engine.answer import Answer
from rules_engine.errors import UndecidedError
from rules_engine.glossary import glossary_of
from rules_engine.instrument import (
    CATEGORIES,
    FLAGS,
    SEGMENTS,
    Instrument,
    describe,
    every_instrument,
)
from rules_engine.loader import StrPath
from rules_engine.output_folder import whole_folder
from rules_engine.pages import render
from rules_engine.record import ONE_DAY, iso
from rules_engine.resolver import Rulebook, load_rulebook, sameness
from rules_engine.value_text import value_words
from rules_engine.version import __version__

NAMES = ("index.html", ".nojekyll")
_YEARS_OF_CALENDAR = 10  # past the last change on record


def write_site(out: StrPath, *, rulebook: Rulebook | None = None, force: bool = False) -> Path:
    """Write the site into the new folder `out`, and return its page."""
    rulebook = rulebook or load_rulebook()
    page = render(
        Path(__file__).parent / "templates",
        "site.html",
        data=_data(rulebook),
        proposals=[proposal["title"] for proposal in rulebook.proposals],
        digest=rulebook.digest,
        version=__version__,
    )
    with whole_folder(out, NAMES, force=force) as folder:
        (folder / "index.html").write_text(page, encoding="utf-8")
        (folder / ".nojekyll").touch()
    return Path(out, "index.html")


def _number(numbers: dict[Any, int], key: Hashable) -> int:
    return numbers.setdefault(key, len(numbers))


def _data(rulebook: Rulebook) -> dict[str, Any]:
    answers: dict[Answer, int] = {}
    timelines: dict[tuple[tuple[str, str | None, int], ...], int] = {}
    rules = []
    topics = glossary_of(rulebook).topics(rulebook.rule_ids)
    for topic, rule in ((each, rule) for each in topics for rule in each.rules):
        histories = [rulebook.history(rule, each) for each in every_instrument()]
        own = [
            tuple((str(first), iso(last), _number(answers, answer)) for first, last, answer in each)
            for each in histories
        ]
        rules.append(
            {
                "id": rule,
                "title": histories[0][0].answer.title,
                "group": topic.title,
                "description": rulebook.description(rule),
                "timelines": [_number(timelines, timeline) for timeline in own],
            }
        )
    values: dict[Hashable, int] = {}
    latest = max(first for timeline in timelines for first, _, _ in timeline)
    return {
        "begins": iso(rulebook.begins),
        "latest": latest,
        "opening": iso(max((a.start for a in answers if a.source), default=rulebook.begins)),
        "segments": SEGMENTS,
        "categories": CATEGORIES,
        "flags": {flag: words[0] for flag, words in FLAGS.items()},
        "instruments": [each.to_json() | {"name": str(each)} for each in every_instrument()],
        "rules": rules,
        "timelines": list(timelines),
        "answers": [_answer(each) | {"same": _number(values, sameness(each))} for each in answers],
        "sources": _sources(rulebook),
        "calendar": _calendar(rulebook, date(int(latest[:4]) + _YEARS_OF_CALENDAR, 12, 31)),
    }


def _answer(answer: Answer) -> dict[str, Any]:
    documents = [answer.source] if answer.source else answer.evidence
    return {
        "lines": value_words(answer.rule, answer.written),
        "status": answer.status,
        "span": "",
        "citation": answer.citation,
        "source": next((document.id for document in documents), None),
        "note": answer.note,
    }


def _calendar(rulebook: Rulebook, last: date) -> dict[str, Any]:
    """For each day from the first, the number of its description."""
    texts: dict[str, int] = {}
    days, calendar = [], rulebook.calendar
    for count in range((last - rulebook.begins).days + 1):
        try:
            text = calendar.describe(rulebook.begins + count * ONE_DAY)
        except UndecidedError:
            text = "not known to be a trading day"
        days.append(_number(texts, text))
    return {"days": days, "texts": list(texts)}


def _sources(rulebook: Rulebook) -> list[dict[str, Any]]:
    """Each document, with the versions that it enacted."""
    found: dict[str, dict[tuple[Any, ...], list[Instrument]]] = {
        key: {} for key in rulebook.sources
    }
    for rule in rulebook.rule_ids:
        for instrument in every_instrument():
            before: tuple[str, ...] = ()
            for first, _, answer in rulebook.history(rule, instrument):
                lines = tuple(value_words(answer.rule, answer.written))
                if answer.source and answer.source.id in found and first == answer.start:
                    key = rule, str(first), before, lines, answer.status
                    found[answer.source.id].setdefault(key, []).append(instrument)
                before = lines
    names = ("rule", "from", "before", "after", "status")
    return [
        source.to_json()
        | {
            "is_decision": source.is_decision,
            "changes": [
                dict(zip(names, key, strict=True))
                | {"for": describe(instruments), "instrument": instruments[0].to_json()}
                for key, instruments in found[source.id].items()
            ],
        }
        for source in sorted(rulebook.sources.values(), key=lambda each: each.decided or date.min)
    ]
