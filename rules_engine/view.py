"""The record as it is seen under proposals, or as known on a day: its versions become answers."""

from collections.abc import Hashable
from datetime import date

import attrs

from rules_engine.answer import Answer
from rules_engine.format.value_types import Absent
from rules_engine.instrument import Instrument, selects
from rules_engine.loader import Contents
from rules_engine.proposals import Proposal
from rules_engine.record import ONE_DAY, Case, Remark, Replacement, Rule, Source, Version

_NO_VERSION = "No version of this rule is on record for this instrument and date."


def sameness(answer: Answer) -> Hashable:
    """Equal for answers of equal value. Unknown values under two versions may well differ."""
    return answer.rule, answer.value, None if answer.known else answer.start


def lapse_note(replaced: Replacement) -> str:
    return f"{replaced.title} was replaced on {replaced.start} by a text that is not on record."


class View:
    def __init__(
        self, contents: Contents, proposals: tuple[Proposal, ...], known_on: date | None
    ) -> None:
        self._contents = contents
        self._proposals = proposals
        self._known_on = known_on

    def in_view(self, rule: Rule) -> Rule:
        """The rule as known on `known_on`, with each proposed change as a case on top."""
        cases, remarks = rule.cases, rule.remarks
        if self._known_on:
            remarks = tuple(remark for remark in remarks if remark.first <= self._known_on)
            cases = tuple(
                case._replace(versions=tuple(filter(self._was_known, case.versions)))
                for case in cases
            )
        for index, proposal in enumerate(self._proposals):
            for name, when, version in proposal.changes:
                if name == rule.id:
                    start = max(version.start, self._contents.begins)
                    proposed = version._replace(start=start, status="proposed", source=str(index))
                    cases = (Case(when, (proposed,)), *cases)
        return rule._replace(cases=cases, remarks=remarks)

    def _was_known(self, version: Version) -> bool:
        decided = self._contents.sources[version.source].decided if version.source else None
        seen = max(version.start, version.known or date.min)
        return (decided or seen) <= (self._known_on or date.max)

    def timeline(self, rule: Rule, instrument: Instrument) -> tuple[list[date], list[Answer]]:
        """Each day on which the answer changes, and the answers. `rule` comes from `in_view`."""
        cuts = [replacement.start for replacement in self._contents.replaced.values()]
        remarks = [remark for remark in rule.remarks if selects(remark.when, instrument)]
        cuts += [remark.first for remark in remarks]
        cuts += [remark.last + ONE_DAY for remark in remarks if remark.last]
        starts: list[date] = []
        answers: list[Answer] = []
        for day, version in rule.timeline(instrument, self._contents.begins, cuts):
            if version is None:
                gap = answers[-1].start if answers and answers[-1].note == _NO_VERSION else day
                version = Version(gap, None, "unknown", Absent.UNKNOWN, None, note=_NO_VERSION)
            answer = self._answer(rule, version, day)
            for remark in remarks:
                if remark.first <= day <= (remark.last or day):
                    answer = self._remarked(answer, remark)
            if not answers or answer != answers[-1]:
                same = answers and sameness(answer) == sameness(answers[-1])
                since = answers[-1].value_since if same else day
                starts.append(day)
                answers.append(attrs.evolve(answer, value_since=since))
        return starts, answers

    def _remarked(self, answer: Answer, remark: Remark) -> Answer:
        """The remark's documents are named in the note: they are no evidence of the value."""
        titles = "; ".join(self._contents.sources[key].title for key in remark.documents)
        parts = [remark.note, titles and f"({titles})", answer.note]
        return attrs.evolve(answer, note=" ".join(filter(None, parts)))

    def _answer(self, rule: Rule, version: Version, day: date) -> Answer:
        sources = self._contents.sources
        status, note = version.status, version.note
        evidence = tuple(sources[key] for key in version.evidence)
        if status == "proposed":
            proposal = self._proposals[int(version.source or 0)]
            source: Source | None = Source(
                "proposal", proposal.title, proposal.issuer, None, proposal.url
            )
            status = "unknown" if version.value is Absent.UNKNOWN else status
        else:
            source = sources[version.source] if version.source else None
        for document in [source] if source else evidence[:1]:
            replaced = self._contents.replaced.get(document.part_of or "")
            if replaced and replaced.start <= min(day, self._known_on or day):
                status = "unknown" if status == "unknown" else "assumed"
                evidence += (sources[replaced.evidence],) if source else ()
                note = f"{lapse_note(replaced)} {note or ''}".strip()
        if version.correction:
            note = f"Correction: {version.correction} {note or ''}".strip()
        return Answer(
            rule.id,
            rule.title,
            version.value,
            version.written,
            status,
            version.start,
            version.until,
            source,
            evidence,
            version.clause,
            note,
            sighted=version.follows,
        )
