"""A table under our own names means the same whatever else it has."""

import pytest

from tests.files import rows
from tests.matching.tables.saving import (
    BUY,
    HEADER,
    INSTRUMENTS,
    ORDERS,
    SELL,
    TRADE,
    parquet,
    workbook,
)


def beside(table, heading, cell):
    header, *body = table.splitlines()
    return f"{header},{heading}\n" + "".join(f"{row},{cell}\n" for row in body)


@pytest.mark.parametrize("saved", [str, parquet, workbook])
@pytest.mark.parametrize(
    ("heading", "cell", "name"),
    [
        ("Expiry", "2022-01-21", "expires"),
        ("Validity", "checked", "duration"),
        ("Order Type", "retail", "type"),
        ("Trigger Price", "3.90", "stop_price"),
        ("Bid", "#N/A", "bid_price"),
    ],
)
def test_in_orders(replayed, trades, saved, heading, cell, name):
    ran = replayed(saved(beside(ORDERS, heading, cell)))

    assert trades() == TRADE
    assert f'if it is {name}, add --column {name}="{heading}"' in ran.err


def test_a_broker_is_a_member_only_when_named_so(replayed, trades):
    """A member cannot cancel another's order."""
    cancel = "2022-06-09T11:00:00,A,cancel,1,,,,Y\n"
    orders = beside(HEADER + BUY, "Broker", "X") + cancel + SELL

    assert (replayed(orders).code, trades()) == (0, [])
    assert (replayed(orders, "--column member=Broker").code, trades()) == (0, TRADE)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Tick Size", 0.7), ("Lot Size", 700), ("Market Maker", "No"), ("Valid From", "2023-01-02")],
)
def test_in_instruments(replayed, trades, heading, cell):
    ran = replayed(ORDERS, "--format json", instruments=beside(INSTRUMENTS, heading, cell))

    assert (trades(), ran.json["counts"]["alarms"]) == (TRADE, 0)
    assert f'"{heading}" is not read' in ran.err


def test_in_figures(athex, write):
    figures = write("f.csv", "member,symbol,category,velocity_change,Market\nM,A,MTA,1,XATH\n")

    (rating,) = athex("evaluate", figures, "--quarter 2022Q3 --format json").json["ratings"]

    assert rating["criteria"]["V"]["verdict"] == "yes"


def test_a_usual_heading_is_read_where_the_rows_bear_it_out(replayed, tmp_path):
    later = "2022-06-10T11:00:00,A,new,2,buy,3.90,1,Limit,,\n"
    orders = beside(HEADER + BUY, "Order Type,Validity,Expiry", "Limit,GTD,2022-06-20") + later

    assert replayed(orders, "--until 2022-06-10T12:00").err == ""
    assert [row["id"] for row in rows(tmp_path / "run/book.csv")] == ["1", "2"]


def test_a_table_in_the_users_own_words_is_read_whole(replayed, trades):
    instruments = beside(INSTRUMENTS.replace("symbol", "Ticker"), "Tick Size", 0.7)

    assert (replayed(ORDERS, instruments=instruments).code, trades()) == (0, [])


def test_a_sheet_of_trades_is_not_taken_for_misspelt_orders(replayed, trades):
    fills = "time,symbol,id,side,price,quantity,venue\n2022-06-09T11:00:01,A,1,buy,4,300,XATH\n"

    assert '"S2": is not read, as it has no column action' in replayed(workbook(ORDERS, fills)).err
    assert trades() == TRADE


def test_a_price_in_euros_beside_the_price(replayed, trades):
    assert 'not read: "Price (EUR)"' in replayed(beside(ORDERS, "Price (EUR)", "4.01")).err
    assert trades() == TRADE
