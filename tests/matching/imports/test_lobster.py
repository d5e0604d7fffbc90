import csv
from collections import Counter
from decimal import Decimal

from tests.files import flow_of, rows

NAME = "XYZ_2012-06-21_34200000_57600000_message_10.csv"
MESSAGES = """
34200.5,1,7,100,100100,1
34201,4,7,30,100100,1
34202,2,7,20,100100,1
34203,5,0,10,100150,1
34204,3,99,10,100000,-1
34205.000000001,3,7,50,100100,1
34206,7,0,0,-1,-1
"""


def test_each_type_of_message(athex, write, tmp_path):
    ran = athex("import lobster", write(NAME, MESSAGES), "--format json --out", tmp_path / "o")

    assert (tmp_path / "o/orders.csv").read_text().splitlines()[1:] == [
        "2012-06-21T10:30:00.500000,XYZ,new,7,buy,LMT,10.01,100,",
        "2012-06-21T10:30:01.000000,XYZ,new,x2,sell,LMT,10.01,30,IOC",
        "2012-06-21T10:30:02.000000,XYZ,amend,7,,,,80,",  # 30 filled and 50 left
        "2012-06-21T10:30:05.000000001,XYZ,cancel,7,,,,,",
        "2012-06-21T10:30:06.000000,XYZ,halt,,,,,,",
    ]
    assert list(ran.json["left_out"].values()) == [1, 1]


def test_a_level_1_file_gets_a_warning(athex, write, tmp_path):
    ran = athex(
        "import lobster", write(NAME.replace("_10.", "_1."), MESSAGES), "--out", tmp_path / "o"
    )

    assert "cannot rebuild the book" in ran.err


def test_a_bad_row_leaves_nothing_behind(athex, write, tmp_path):
    ran = athex("import lobster", write(NAME, MESSAGES + "34207,9\n"), "--out", tmp_path / "o")

    assert ran.code == 2
    assert f'{NAME}:8: is "34207,9"; expected seconds' in ran.err
    assert [path.name for path in tmp_path.iterdir()] == [NAME]


def test_the_hour_fills_what_nasdaq_filled(athex, data, tmp_path):
    (source,) = (data / "lobster").iterdir()
    imported = athex("import lobster", source, "--format json --out", tmp_path / "o").json
    athex(
        "replay",
        *flow_of(tmp_path / "o"),
        "--rules-as-of 2022-06-01 --no-report --out",
        tmp_path / "r",
    )

    seen, executions = set(), Counter()
    for line, (_, kind, id, size, price, _) in enumerate(csv.reader(source.read_text().split()), 1):
        if kind == "1":
            seen.add(id)
        elif kind == "4" and id in seen:
            executions[frozenset({id, f"x{line}"}), Decimal(price) / 10_000, size] += 1
    ours = Counter(
        (frozenset({row["buy_id"], row["sell_id"]}), Decimal(row["price"]), row["quantity"])
        for row in rows(tmp_path / "r/trades.csv")
    )
    assert imported["left_out"]["events on orders that the file never entered"] == 84
    assert executions.total() == 4055
    assert (executions & ours).total() == 3989  # what a plain price-time book gives: 98.4%


def test_the_hour_swept_over_dynamic_limits(athex, data, tmp_path):
    athex(
        "import lobster", *(data / "lobster").iterdir(), "--date 2022-06-01 --out", tmp_path / "o"
    )
    sweep = "--sweep volatility.dynamic_limit=0.05%,0.5%,3% --format json --out"

    points = athex("compare", *flow_of(tmp_path / "o"), sweep, tmp_path / "s").json["sweep"][
        "points"
    ]

    # The hour's trades span less than 3%, and some lie more than 0.05% from the one before.
    assert points[0]["interruptions"] > 0 == points[2]["interruptions"]
    assert 'id="sweep"' in (tmp_path / "s/report.html").read_text(encoding="utf-8")
