"""Warns of a --set or --with change that took no part in an answer."""

from collections.abc import Iterable, Mapping
from typing import Any

from rules_engine.answer import Answer
from rules_engine.resolver import Rulebook


def proposal_behind(answer: Answer) -> str | None:
    """The title of the proposal that gave the answer, if one did."""
    return answer.source.title if answer.source and answer.source.id == "proposal" else None


def unread_changes(
    rulebook: Rulebook, read: Iterable[Answer], hidden: Iterable[tuple[Answer, str]] = ()
) -> list[str]:
    """A warning for each change laid over `rulebook` that gave none of the answers `read`.

    `hidden` are answers that an instrument's own figure took the place of, each with words for
    that figure, such as "the mdqts given for ALPHA".
    """
    if not rulebook.proposals:
        return []
    rules: set[str] = set()
    reached: set[tuple[str | None, str, str]] = set()
    for answer in read:
        rules.add(answer.rule)
        reached.add(_key(answer))
    warnings = []
    for answer, figure in hidden:
        if title := proposal_behind(answer):
            reached.add(_key(answer))
            warnings.append(f"{_subject(title, answer.rule)} is hidden by {figure}")
    for proposal in rulebook.proposals:
        for change in proposal["changes"]:
            title, rule = proposal["title"], change["rule"]
            if (title, rule, repr(change["value"])) not in reached:
                why = (
                    "it covers other instruments or days, or a later change lies over it"
                    if rule in rules
                    else "nothing here needed that rule"
                )
                warnings.append(f"{_subject(title, rule)}{_scope(change)} was never read: {why}")
    return list(dict.fromkeys(warnings))


def _key(answer: Answer) -> tuple[str | None, str, str]:
    return proposal_behind(answer), answer.rule, repr(answer.written)


def _subject(title: str, rule: str) -> str:
    is_setting = title.startswith(f"{rule}=")
    return f"the change {title}" if is_setting else f'the change to {rule} in "{title}"'


def _scope(change: Mapping[str, Any]) -> str:
    parts = [f"{key} {'/'.join(map(str, allowed))}" for key, allowed in change["when"].items()]
    parts += [f"{key} {change[key]}" for key in ("from", "until") if change[key]]
    return f" ({', '.join(parts)})" if parts else ""
