"""What the terminal and the report say of a comparison."""

from collections.abc import Mapping
from typing import Any

from matching.reports.wording import LABELS, counted, figure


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
