"""What `import` and `generate` say of the folder that they wrote."""

import matching
from matching.reports import wording
from rules_engine import Rulebook


def wrote(written: matching.Written, kind: str) -> str:
    summary = written.summary
    return (
        f"Wrote {wording.counted(summary['rows'], kind)} for "
        f"{wording.counted(len(summary['symbols']), 'instrument')}, {wording.period(summary)}."
    )


def next_step(written: matching.Written, rulebook: Rulebook) -> str:
    orders, instruments = written.folder / "orders.csv", written.folder / "instruments.csv"
    early: bool = written.summary["first_day"] < str(rulebook.begins)
    recorded = f" --recorded {written.folder / 'recorded.csv'}"
    recorded *= bool(written.summary.get("recorded"))
    command = f"athex replay {orders} --instruments {instruments}{recorded} --out DIR"
    return f"Next: {command}" + " --rules-as-of DATE" * early
