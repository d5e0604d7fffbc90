"""The same orders and instruments, saved in each way that people save them."""

import csv
import gzip
import io
import re
from datetime import datetime, timedelta
from decimal import Decimal

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest

from matching import replay
from tests.files import EXAMPLES, contents

ORDERS = [
    ["time", "symbol", "action", "id", "side", "type", "price", "quantity"],
    ["2022-06-14T11:00:00", "ΕΤΕ", "new", "α1", "sell", "LMT", "1012.50", "1500"],
    ["2022-06-14T11:00:01", "ΕΤΕ", "new", "b2", "buy", "MKT", "", "1200"],
    ["2022-06-14T11:00:02", "ΕΤΕ", "cancel", "α1", "", "", "", ""],
]
INSTRUMENTS = [["symbol", "segment", "category", "start_price"], ["ΕΤΕ", "main", "HTA", "1010.50"]]
INSTRUMENTS = [[*row, tick] for row, tick in zip(INSTRUMENTS, ["tick", "0.50"], strict=True)]
TRADE = "2022-06-14T11:00:01.000000,ΕΤΕ,1012.50,1200,b2,α1,continuous,buy"


def text(table, delimiter=",", end="\n", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=end, **options).writerows(table)
    return out.getvalue()


def cells(table, pattern, change):
    return [[change(c) if re.fullmatch(pattern, c) else c for c in row] for row in table]


def numbers(table, change):
    return cells(table, r"[\d.]+", change)


def times(table, change):
    return cells(table, r"\d+-.*", lambda cell: change(datetime.fromisoformat(cell)))


def typed(table):
    def value(cell):
        if re.fullmatch(r"\d+-.*", cell):
            return datetime.fromisoformat(cell)
        return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None

    return [list(map(value, row)) for row in table]


def parquet(table):
    header, *body = typed(table)
    out = io.BytesIO()
    pyarrow.parquet.write_table(
        pyarrow.table(list(map(list, zip(*body, strict=True))), header), out
    )
    return out.getvalue()


def xlsx(table):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    for row in [["A title"], [], *typed(table)]:
        sheet.append(row)
    book.save(out)
    return out.getvalue()


def grouped(cell):
    return f"{Decimal(cell):,}"


def greek(cell):
    return grouped(cell).translate(str.maketrans(",.", ".,"))


FORMS = {
    "plain": text,
    "mark": lambda t: text(t, end="\r\n").encode("utf-8-sig"),
    "utf-16": lambda t: text(t, "\t", "\r\n").encode("utf-16"),
    "utf-16 without a mark": lambda t: text(t).encode("utf-16-be"),
    "windows-1253": lambda t: text(t, ";").encode("cp1253"),
    "old line ends": lambda t: text(t, end="\r"),
    "quoted": lambda t: text(t, quoting=csv.QUOTE_ALL),
    "separator line": lambda t: "sep=;\n" + text(t, ";"),
    "decimal commas": lambda t: text(numbers(t, greek), ";"),
    "thousands": lambda t: text(numbers(t, grouped)),
    "spaced thousands": lambda t: text(numbers(t, lambda c: greek(c).replace(".", "\xa0")), ";"),
    "day first": lambda t: text(times(t, lambda time: f"{time:%d/%m/%Y %H:%M:%S}")),
    "month first": lambda t: text(times(t, lambda time: f"{time:%m/%d/%Y %I:%M:%S %p}")),
    "utc": lambda t: text(times(t, lambda time: f"{(time - timedelta(hours=3)).isoformat()}Z")),
    "offset": lambda t: text(times(t, lambda time: f"{time - timedelta(hours=7)}-04:00")),
    "letter case": lambda t: text(cells(t, "[A-Za-z_]+", str.swapcase)),
    "spaces": lambda t: text(cells(t, ".*", lambda cell: f" {cell} ")),
    "empty rows": lambda t: text([t[0], [], *t[1:], [""] * len(t[0]), []]),
    "title": lambda t: "Report of 14 June, by symbol\n\n" + text(t),
    "extra columns": lambda t: text([["desk", *row[::-1], ""] for row in t]),
    "gzip": lambda t: gzip.compress(text(t).encode()),
    "parquet": parquet,
    "xlsx": xlsx,
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_trade(tmp_path, form):
    for name, table in (("orders", ORDERS), ("instruments", INSTRUMENTS)):
        saved = FORMS[form](table)
        (tmp_path / name).write_bytes(saved if isinstance(saved, bytes) else saved.encode())

    run = replay(
        tmp_path / "orders", instruments=tmp_path / "instruments", out=tmp_path / "r", report=False
    )

    assert (run.folder / "trades.csv").read_text(encoding="utf-8").splitlines()[1:] == [TRADE]
    assert run.summary["counts"]["rejected"] == 0


def test_the_case_of_symbols_and_makers_codes_changes_no_result(write, tmp_path):
    def run(name, instruments):
        orders, out = EXAMPLES / "mdqts-2020/orders.csv", tmp_path / name
        replay(orders, instruments=write("i.csv", instruments), out=out, report=False)
        return {name: data.lower() for name, data in contents(out, "*.csv").items()}

    instruments = (EXAMPLES / "mdqts-2020/instruments.csv").read_text()

    assert run("lower", instruments.lower()) == run("upper", instruments)
