"""What real exchanges did: Athens' limits of one morning, and six whole days in Shanghai."""

import csv
import gzip
from decimal import Decimal
from itertools import product
from pathlib import Path

from matching import Venue, replay
from tests.files import rows

SHANGHAI = Path(__file__).parents[3] / "examples/shanghai.yaml"
BANDS = (0, 10, 80, 600, 2000, 9000)
# The log gives each share's market, but not its category, market maker or band.
KINDS = {
    "M": [{"segment": "main", "category": "HTA"}, {"segment": "main", "category": "LTA"}],
    "C": [{"segment": "surveillance"}],
    "F": [{"segment": "alternative"}, {"segment": "alternative", "market_makers": "M"}],
}


def test_the_limits_that_the_exchange_sent(rulebook, data):
    sent, missed = rows(data / "athex/limits_2023-02-22.csv"), []
    for row in sent:
        guesses = [
            kind | {"symbol": f"S{number}", "adnt": adnt, "start_price": row["start"]}
            for number, (kind, adnt) in enumerate(product(KINDS[row["market"]], BANDS))
        ]
        venue = Venue(guesses, rulebook=rulebook)
        venue.advance("2023-02-22T10:00:00")
        views = [venue.view(guess["symbol"]) for guess in guesses]
        real = tuple(Decimal(row[name]) for name in ("start", "floor", "ceiling"))
        if real not in [(view.start_price, *view.daily_limits) for view in views]:
            missed.append(row["symbol"])

    assert (len(sent), missed) == (53, [])


def comparable(trade):
    names = ("quantity", "buy_id", "sell_id", "phase", "aggressor")
    return Decimal(trade["price"]), *(trade[name] for name in names)


def test_a_proposal_alone_gives_every_trade_of_another_exchange(rulebook, data, tmp_path):
    book, matched = rulebook.with_proposal(SHANGHAI), 0
    for folder in sorted((data / "shanghai").iterdir()):
        out = tmp_path / folder.name
        orders, instruments = folder / "orders.csv.gz", folder / "instruments.csv"
        run = replay(orders, instruments=instruments, out=out, rulebook=book, report=False)
        with gzip.open(folder / "trades.csv.gz", "rt") as file:
            real = list(map(comparable, csv.DictReader(file)))

        assert list(map(comparable, rows(out / "trades.csv"))) == real
        assert run.summary["counts"]["rejected"] == 0
        matched += len(real)

    assert matched == 128_301
