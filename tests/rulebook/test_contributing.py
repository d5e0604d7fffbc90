"""The edits that CONTRIBUTING.md shows fit the rulebook, and pass their review."""

import re

from tests.files import ROOT, commit_all


def test_the_correction_and_the_sighting(stored_copy, athex):
    commit_all(stored_copy.parent)
    page = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    for diff in re.findall(r"(?ms)^```diff\n(.*?)^```", page):
        old, new = (
            "\n" + "".join(line[1:] for line in diff.splitlines(True) if line[0] != other)
            for other in "+-"
        )
        texts = {path: path.read_text("utf-8") for path in stored_copy.rglob("*.yaml")}
        (path,) = (path for path, text in texts.items() if old in text and path.name in page)
        path.write_text(texts[path].replace(old, new), "utf-8")

    ran = athex("check --against HEAD --format json --rulebook", stored_copy)

    assert ran.json["faults"] == []
    assert {(each["rule"], each["change"]) for each in ran.json["changes"]} == {
        ("market_making.mdqts_cap", "value"),
        ("prices.daily_limit", "status"),
    }
