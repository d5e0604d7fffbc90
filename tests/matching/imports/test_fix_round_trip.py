"""Random flow, written as FIX and imported, makes the trades that the flow itself makes."""

import random
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matching import Venue, import_orders
from tests.files import rows
from tests.matching.imports.fix_writer import play

INSTRUMENTS = [
    {"symbol": symbol, "segment": "main", "category": "HTA", "start_price": "5.00"}
    | {"tick": "0.01", "market_makers": "MM", "mdqts": 100}
    for symbol in ("AAA", "BBB")
]
# The opening call, continuous trading, and the close with the time after it; on two days.
STRETCHES = [datetime(2023, 4, day, *at) for day in (4, 5) for at in ((10, 22), (13, 0), (16, 52))]


def price(draw, spread=12):
    return Decimal(500 + draw.randint(-spread, spread)) / 100


def new_order(draw, day):
    type = draw.choices(["LMT", "MKT", "ATO", "ATC"], [14, 3, 1, 1])[0]
    order = {
        "side": draw.choice(["buy", "sell"]),
        "type": type,
        "quantity": draw.randint(1, 9) * 50,
    }
    if type == "LMT":
        order["price"] = price(draw, draw.choices([12, 250], [9, 1])[0])  # some are refused
    extras = [{}, {"condition": "IOC"}, {"condition": "FOK"}, {"duration": "GTC"}]
    extras += [{"condition": "STOP", "stop_price": price(draw)}, {"expires": day}]
    extras += [{"disclosed": 20}] * (type == "LMT")
    return order | (draw.choice(extras) if type in ("LMT", "MKT") and draw.random() < 0.6 else {})


def flow(seed):
    draw, entered, quotes = random.Random(seed), [], []
    for stretch, start in enumerate(STRETCHES):
        for step, seconds in enumerate(sorted(draw.choices(range(0, 1800, 15), k=25))):
            head = {"time": start + timedelta(seconds=seconds), "id": f"o{stretch}-{step}"}
            head |= {"symbol": draw.choices(["AAA", "BBB"], [4, 1])[0]}
            action = draw.choices(["new", "amend", "cancel", "quote"], [10, 4, 2, 1])[0]
            if action == "quote":
                bid = price(draw, 5)
                sides = {"bid_price": bid, "ask_price": bid + Decimal("0.05")}
                sides |= {"bid_quantity": 200, "ask_quantity": 300}
                quotes.append(head | {"action": "quote", "member": "MM"} | sides)
                yield quotes[-1]
            elif action == "new" or not entered:
                entered.append(head | {"action": "new", "member": draw.choice("XYZ")})
                yield entered[-1] | new_order(draw, start.date())
            else:
                old = draw.choice(entered[-15:] + quotes[-1:] * (action == "cancel"))
                changes = [{"price": price(draw)}, {"quantity": draw.randint(1, 9) * 50}]
                named = {"time": head["time"], "symbol": old["symbol"], "id": old["id"]}
                yield (
                    named | {"action": action} | (draw.choice(changes) if action == "amend" else {})
                )


def plain(trade):
    """Without the sender that the import puts before an id."""
    ids = (id.split(":")[-1] for id in (trade.buy_id, trade.sell_id))
    return trade.time, trade.symbol, trade.price, trade.quantity, *ids


@pytest.mark.parametrize("gateway", [False, True], ids=["standard", "gateway"])
@pytest.mark.parametrize("held", ["requests", "reports", "requests reports"])
@settings(max_examples=settings().max_examples // 12)
@given(seed=st.integers(0, 2**32))
def test_the_import_trades_as_the_flow_does(rulebook, tmp_path, gateway, held, seed):
    sides = {"requests": "requests" in held, "reports": "reports" in held}
    text, expected = play(flow(seed), INSTRUMENTS, rulebook=rulebook, gateway=gateway, **sides)
    (tmp_path / "fix.log").write_text(text, encoding="utf-8")

    written = import_orders(
        "fix", tmp_path / "fix.log", out=tmp_path / "o", force=True, rulebook=rulebook
    )

    venue = Venue(INSTRUMENTS, rulebook=rulebook)
    trades = [t for row in rows(written.folder / "orders.csv") for t in venue.submit(**row).trades]
    trades += venue.advance("2023-04-05T23:59:00").trades
    assert expected
    assert list(map(plain, trades)) == list(map(plain, expected))
    assert "messages that cannot be read" not in written.summary["left_out"]
    fills = [
        (row["id"].split(":")[-1], row["side"], Decimal(row["price"]), int(row["quantity"]))
        for row in rows(written.folder / "recorded.csv")
        if row["action"] == "fill"
    ]
    both_sides = [
        (id, side, trade.price, trade.quantity)
        for trade in expected
        for id, side in ((trade.buy_id, "buy"), (trade.sell_id, "sell"))
    ]
    assert fills == (both_sides if sides["reports"] else [])
