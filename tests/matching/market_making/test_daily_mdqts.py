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
