import pytest

from tests.files import rows
from tests.matching.tables.saving import INSTRUMENTS


@pytest.fixture
def replayed(athex, tmp_path):
    """Replay files that are given as text, bytes or paths."""

    def saved(name, given):
        if not isinstance(given, str | bytes) or given == "-":
            return given
        (tmp_path / name).write_bytes(given if isinstance(given, bytes) else given.encode())
        return tmp_path / name

    def replayed(orders, *more, instruments=INSTRUMENTS):
        files = saved("orders", orders), "--instruments", saved("instruments", instruments)
        return athex("replay", *files, *more, "--no-report --force --out", tmp_path / "run")

    return replayed


@pytest.fixture
def trades(tmp_path):
    """Those of the last replay."""

    def trades():
        found = rows(tmp_path / "run/trades.csv")
        return [
            f"{t['buy_id']} buys {t['quantity']} @ {t['price']} from {t['sell_id']}" for t in found
        ]

    return trades
