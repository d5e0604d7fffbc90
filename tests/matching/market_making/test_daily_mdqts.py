from datetime import date
from pathlib import Path

import pytest

MTA = "--segment main --category MTA --format json --daily"


@pytest.mark.parametrize(("day", "expected"), [("2020-06-05", 544), ("2020-06-09", 272)])
def test_exae_in_the_first_quarter_of_2020(athex, data, day, expected):
    result = athex("mdqts", day, MTA, data / "athex/EXAE_2020H1.csv").json

    assert result["mdqts"] == expected
    assert result["period"] == {"from": "2020-01-01", "until": "2020-03-31"}


def test_a_whole_list_needs_its_date_order_named(athex, data):
    command = "mdqts 2022-04-11", MTA, data / "athex/all_shares_2022-01-07.txt"

    refused, settled = athex(*command), athex(*command, "--dates month-first")

    assert refused.code == 2
    assert "--dates month-first" in refused.err
    assert len(settled.json["symbols"]) == 196
    assert "1 of the quarter's 61 sessions" in settled.err


def test_a_finance_sites_export(athex, data):
    result = athex("mdqts 2022-10-10", MTA, data / "athex/general_index_daily.csv").json

    assert (result["sessions"], result["basis"]) == (65, "cap")  # 21 + 22 + 22 sessions


def test_the_traded_value_is_taken_without_blocks_and_only_from_the_quarter(athex, write):
    daily = write(
        "daily.csv",
        """
        Ημερομηνία;Κλείσιμο;Αξία;Block value
        31/03/2022;9,00;9.000.000,00;
        01/04/2022;3,90;1.500.000,00;500.000,00
        30/06/2022;4,10;2.200.000,00;
        """,
    )

    result = athex("mdqts 2022-07-11", MTA, daily).json

    assert result["figures"] == {"adv": "1600000", "avg_close": "4"}
    assert result["mdqts"] == 500


def test_a_file_that_misses_the_quarter(athex, write):
    ran = athex("mdqts 2022-07-11", MTA, write("d.csv", "date,close,volume\n2022-07-01,4,100\n"))

    assert ran.code == 2
    assert "no rows from 2022-04-01 to 2022-06-30" in ran.err


def test_it_cannot_be_published_before_its_quarter_ends(athex, write):
    daily = write("d.csv", "date,close,volume\n2022-04-01,4,100\n")

    assert "run to 2022-06-30" in athex("mdqts 2022-07-11 --published 2022-05-02", MTA, daily).err


def test_adjusted_prices_give_no_mdqts(athex, data):
    ran = athex("mdqts 2021-04-12", MTA, data / "athex/TPEIR_2021Q1_adjusted.csv")

    assert (ran.code, ran.json["mdqts"], ran.json["status"]) == (3, None, "unknown")
    assert "the prices are adjusted" in ran.err


DAILY = Path(__file__).parent / "daily"


@pytest.mark.parametrize(
    "name", ["greek-timi", "investing-gr", "yahoo-null", "yf-download", "yf-utc"]
)
def test_vendors_forms_of_one_quarter(athex, name):
    ran = athex("mdqts 2022-07-15", MTA, DAILY / f"{name}.csv")

    assert (ran.json["mdqts"], ran.json["sessions"]) == (287, 59)
    assert "session" not in ran.err


def test_blocks_are_taken_off_or_their_column_is_named(athex):
    misnamed = "mdqts 2022-07-15", MTA, DAILY / "blocks-misnamed.csv"

    assert athex("mdqts 2022-07-15", MTA, DAILY / "blocks-ok.csv").json["mdqts"] == 173
    assert 'not read: "block_trades"' in athex(*misnamed).err
    assert athex(*misnamed, "--column block_value=block_trades").json["mdqts"] == 173


def test_a_new_listings_averages_are_over_the_days_on_which_it_was_listed(athex, write, rulebook):
    before = rulebook.calendar.trading_days(date(2022, 4, 1), date(2022, 6, 27))
    rows = [f"{day},0,0" for day in before]
    rows += ["2022-06-28,4,3000000", "2022-06-29,0,0", "2022-06-30,4,1800000"]

    ran = athex("mdqts 2022-07-11", MTA, write("d.csv", "\n".join(["date,close,value", *rows])))

    assert (ran.json["sessions"], ran.json["mdqts"]) == (3, 500)  # 1,600,000 / 4 * 0.125%
    assert "from 2022-06-28; it is taken as listed on that day" in ran.err


def test_a_split_in_the_quarter_is_said(athex, write):
    daily = write("d.csv", "date,close,value\n2022-06-29,1,1600000\n2022-06-30,7,1600000\n")

    ran = athex("mdqts 2022-07-11", MTA, daily)

    assert (ran.json["mdqts"], ran.json["status"]) == (500, "assumed")
    assert "from 1.00 to 7.00 on 2022-06-30, as in a split" in ran.err
