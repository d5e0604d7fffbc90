from collections import Counter
from decimal import Decimal

from matching import Venue, import_orders
from tests.files import EXAMPLES, flow_of, rows

RAW = """
ts_event,action,side,price,size,order_id,symbol
1752739200000000000,A,B,5510000000,100,1,ARL
1752739201000000000,T,A,5510000000,30,0,ARL
1752739201000000000,F,B,5510000000,30,1,ARL
1752739201000000000,C,B,5510000000,30,1,ARL
1752739202000000000,M,B,5520000000,50,1,ARL
1752739202000000000,A,A,9000000000,5,2,OTHER
1752739203000000000,R,N,,0,0,ARL
"""


def test_a_fill_is_applied_once(write, tmp_path):
    written = import_orders("databento", write("mbo.csv", RAW), out=tmp_path / "o", symbol="ARL")

    assert (tmp_path / "o/orders.csv").read_text().splitlines()[1:] == [
        "2025-07-17T11:00:00.000000,ARL,new,1,buy,LMT,5.51,100,",  # 08:00 UTC
        "2025-07-17T11:00:01.000000,ARL,new,x4,sell,LMT,5.51,30,IOC",
        "2025-07-17T11:00:02.000000,ARL,amend,1,,,5.52,80,",
        "2025-07-17T11:00:03.000000,ARL,cancel,1,,,,,",
    ]
    assert written.summary["left_out"]["rows of other symbols"] == 1


def published(row, side):
    levels = ([row[f"{side}_{name}_{n:02}"] for name in ("px", "sz", "ct")] for n in range(10))
    return [(Decimal(price), int(size), int(count)) for price, size, count in levels if price]


def test_the_day_reproduces_its_ten_level_books(data, rulebook, tmp_path, athex):
    flow = import_orders("databento", data / "databento/mbo.csv", out=tmp_path / "o").folder
    proposal = EXAMPLES / "any-hours.yaml"
    venue = Venue(flow / "instruments.csv", rulebook=rulebook.with_proposal(proposal))
    orders = rows(flow / "orders.csv")[::-1]
    mbo = rows(data / "databento/mbo.csv")
    books = {row["sequence"]: row for row in rows(data / "databento/mbp.csv")}
    # Each A or C row became one order row: a fill's C row stands for its IOC order.
    changes = Counter(r["sequence"] for r in mbo if r["action"] in "AC")

    for sequence in dict.fromkeys(r["sequence"] for r in mbo):
        for _ in range(changes[sequence]):
            venue.submit(**orders.pop())
        if not (row := books.get(sequence)):
            continue
        view = venue.view("ARL")
        for side, levels in (("bid", view.bids), ("ask", view.asks)):
            ours = [(level.price, level.quantity, len(level.orders)) for level in levels[:10]]
            assert ours == published(row, side), sequence

    replayed = athex(
        "replay", *flow_of(flow), "--with", proposal, "--format json --out", tmp_path / "r"
    )
    assert len(books) == 3360
    assert (replayed.json["counts"]["trades"], replayed.json["counts"]["rejected"]) == (11, 0)


def test_a_file_of_price_levels_is_refused(athex, write, tmp_path):
    levels = write("mbp.csv", RAW.replace("order_id,symbol", "order_id,depth"))

    assert "order-by-order (MBO)" in athex("import databento", levels, "--out", tmp_path / "o").err
