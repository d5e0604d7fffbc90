"""A small flow, and the ways to save a table."""

import io
import zipfile

import openpyxl
import pyarrow
import pyarrow.parquet

INSTRUMENTS = (
    "symbol,segment,category,start_price,max_quantity\nA,main,HTA,4,900\nB,main,HTA,4,900\n"
)
HEADER = "time,symbol,action,id,side,price,quantity\n"
BUY = "2022-06-09T11:00:00,A,new,1,buy,4.00,300\n"
SELL = "2022-06-09T11:00:01,A,new,2,sell,4.00,300\n"
ORDERS = HEADER + BUY + SELL
TRADE = ["1 buys 300 @ 4.00 from 2"]


def cells(text):
    return [line.split(",") for line in text.splitlines()]


def workbook(*sheets, change=lambda book: None):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, table in enumerate(sheets, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in cells(table) if isinstance(table, str) else table:
            sheet.append(row)
    change(book)
    book.save(out)
    return out.getvalue()


def parquet(text, options=None, **columns):
    """The table, with `columns` added or put in place of its own."""
    names, *body = cells(text)
    own = dict(zip(names, map(list, zip(*body, strict=True)), strict=True))
    out = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table(own | columns), out, **options or {})
    return out.getvalue()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()
