"""What stands beside a value: since when, on whose authority, and where the record ends."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby

from rules_engine import calendar
from rules_engine.answer import Answer, Stretch
from rules_engine.glossary import glossary_of
from rules_engine.instrument import Instrument
from rules_engine.record import ONE_DAY
from rules_engine.resolver import Rulebook, sameness
from rules_engine.view import lapse_note

UNKNOWN_BEFORE = "* The value before is not on record."


def value_runs(history: Iterable[Stretch]) -> list[Stretch]:
    """One stretch for each value in turn, with the answer of its first day."""
    runs = (list(run) for _, run in groupby(history, lambda stretch: sameness(stretch.answer)))
    return [run[0]._replace(last=run[-1].last) for run in runs]


def since_text(rulebook: Rulebook, answer: Answer, instrument: Instrument) -> str:
    """Empty where the value is as old as the record. A star refers to UNKNOWN_BEFORE."""
    since = answer.value_since
    if not answer.known or since is None or since <= rulebook.begins:
        return ""
    before, first, next_day = (
        rulebook.rule(answer.rule, since + days * ONE_DAY, instrument) for days in (-1, 0, 1)
    )
    if answer.until == since and sameness(first) != sameness(next_day):
        return "on this day only"
    if not before.known:
        return f"since {since}*"
    return f"since {since}" + " (assumed)" * (first.status == "assumed" != answer.status)


def unusual_rules(rulebook: Rulebook, day: date, instrument: Instrument) -> set[str]:
    """These join the first answer: a proposal touches them, or their value is for one day."""
    answers = (rulebook.rule(rule, day, instrument) for rule in rulebook.rules_ending(day))
    return proposed_rules(rulebook) | {each.rule for each in answers if is_for_a_day(each)}


def proposed_rules(rulebook: Rulebook) -> set[str]:
    return {change["rule"] for proposal in rulebook.proposals for change in proposal["changes"]}


def is_for_a_day(answer: Answer) -> bool:
    """A closure is left out, as an answer's first line tells of it."""
    return answer.until == answer.value_since and answer.rule not in calendar.RULES


def brief_citation(answer: Answer) -> str:
    """A decision with its clause, or the first piece of evidence. Empty if none covers the day."""
    if answer.source:
        return answer.citation
    if not answer.evidence or (answer.status == "assumed" and answer.until != answer.start):
        return ""
    more = len(answer.evidence) - 1
    return answer.evidence[0].title + f", and {more} more" * bool(more)


def own_note(rulebook: Rulebook, answer: Answer) -> str:
    """The note, less what the notice of `record_ends` says once for all."""
    note = answer.note or ""
    for replacement in rulebook.replaced.values():
        note = note.replace(lapse_note(replacement), "")
    return " ".join(note.split())


def record_ends(
    rulebook: Rulebook, day: date, rules: Iterable[str], instruments: Sequence[Instrument]
) -> list[str]:
    """For a day after a text was replaced: which, what was seen since, and where to read it."""
    replaced = rulebook.replaced_by(day)
    if not replaced:
        return []
    glossary, ends = glossary_of(rulebook), replaced[0].start
    texts = " and ".join(
        f"{each.title} {'was replaced ' * (each is replaced[0])}on {each.start}"
        for each in replaced
    )
    seen = []
    for rule in (rule for rule in rules if rule not in calendar.RULES):
        sightings = (each for one in instruments for each in rulebook.sightings(rule, one))
        latest = max((each.last or each.first for each in sightings), default=date.min)
        if latest >= ends:
            seen.append(f"{glossary.label(rule, rulebook.title(rule))} ({latest})")
    url = glossary.current_text or rulebook.sources[replaced[0].evidence].url
    return [
        f"{texts}. The new {'texts are' if replaced[1:] else 'text is'} not on record, "
        "so what rests on the old is assumed.",
        f"Seen since: {', '.join(seen)}." if seen else "None of these rules has been seen since.",
        *([f"Current text: {url}"] if url else []),
    ]
