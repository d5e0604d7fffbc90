"""The sentences and labels that the terminal and the reports share."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from rules_engine.format.yaml_tree import flow
from rules_engine.value_text import written_lines

LABELS = {
    "close": "Close",
    "volume": "Volume",
    "value": "Value (EUR)",
    "trades": "Trades",
    "interruptions": "Interruptions",
    "seconds_out_of_continuous": "Seconds out of continuous trading",
    "rejections": "Rejections",
    "alarms": "Alarms",
}
VERDICTS = {"yes": "Yes", "no": "No", "undecided": "Undecided", "n/a": "-"}


def figure(number: str | int | None, sign: str = "") -> str:
    if number is None or number == "":
        return "-"
    return f"{Decimal(number):{sign if Decimal(number) else ''},f}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def value_text(value: Any) -> str:
    """A rule's value in JSON, on one line."""
    if isinstance(value, bool | int):
        return str(value).lower()
    return "unknown" if value is None else flow(value)


def value_lines(value: Any) -> list[str]:
    """The same, with a line for each row of a table."""
    return written_lines(value) if isinstance(value, list | dict) else [value_text(value)]


def period(record: Mapping[str, Any]) -> str:
    first, last = record["first_day"], record["last_day"]
    return str(first) if first == last else f"{first} to {last}"


def rules_used(record: Mapping[str, Any]) -> str:
    as_of = record["rules_as_of"]
    titles = "; ".join(proposal["title"] for proposal in record["proposals"])
    return (f"the rules of {as_of}" if as_of else "each day's own rules") + (
        f", with {titles}" if titles else ""
    )


def run_headline(record: Mapping[str, Any]) -> str:
    counts = record["counts"]
    return (
        f"{counted(counts['messages'], 'message')} gave {counted(counts['trades'], 'trade')}, "
        f"{counted(counts['interruptions'], 'interruption')}, "
        f"{counted(counts['rejected'], 'rejection')} and {counted(counts['alarms'], 'alarm')}."
    )


def comparison_headline(summary: Mapping[str, Any]) -> str:
    if summary["identical"]:
        if summary["rules"]:
            return "The rules differ, but the two runs do not."
        return "No difference: the two runs used the same rules."
    totals = summary["totals"]
    moves = [
        f"{LABELS[name].lower()} from {figure(totals[name]['base'])} to "
        f"{figure(totals[name]['variant'])}"
        for name in ("interruptions", "alarms", "rejections", "volume")
        if totals[name]["change"]
    ]
    days = f"{len(summary['days']):,} of {counted(summary['instrument_days'], 'instrument-day')}"
    return f"The figures change on {days}" + (": " + ", ".join(moves) if moves else "") + "."


def first_difference_sentence(first: Mapping[str, Any]) -> str:
    subject = f", on order {first['order']}" if first["order"] else ""
    subject = subject or (f", for {first['member']}" if first["member"] else "")
    rules = first["candidate_rules"]
    cause = f", because of {'' if first['rule'] else 'one of '}{', '.join(rules)}" if rules else ""
    time = first["time"].replace("T", " ").removesuffix(".000000")
    return f"The runs first part at {time} in {first['symbol']}{subject}{cause}."


def lost_sentence(summary: Mapping[str, Any]) -> str:
    lost = summary["lost_orders"]
    return (
        f"Cancels and amendments that found no live order: {lost['base']:,} in the base, "
        f"{lost['variant']:,} in the variant."
    )


def skipped_sentences(summary: Mapping[str, Any]) -> list[str]:
    """A check that only one run could make is no effect of the rules."""
    found = (
        f"{each['rule']} is unknown in the {arm}, so its check was skipped there; "
        "part of the difference may come from that alone."
        for each in summary["rules"]
        for arm in ("base", "variant")
        if each[arm]["value"] is None
    )
    return list(dict.fromkeys(found))


def sweep_headline(sweep: Mapping[str, Any]) -> str:
    first, last = sweep["points"][0], sweep["points"][-1]
    names = ("interruptions", "alarms", "rejections", "volume")
    name = next((name for name in names if first[name] != last[name]), names[0])
    return (
        f"As {sweep['rule']} goes from {first['setting']} to {last['setting']}, the "
        f"{'volume' if name == 'volume' else 'number of ' + name} goes from "
        f"{figure(first[name])} to {figure(last[name])}."
    )


def undecided_reasons(rating: Mapping[str, Any]) -> list[str]:
    judged = rating["criteria"].items()
    return [f"{name}: {each['reason']}." for name, each in judged if each["verdict"] == "undecided"]
