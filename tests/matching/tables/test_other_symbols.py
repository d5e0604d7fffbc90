"""Figures find an instrument of a run by any of its names."""

import pytest

from matching import evaluate


@pytest.mark.parametrize("name", ["A.AT", "OLD"])
def test_figures_join_a_run_by_any_name(replayed, tmp_path, name):
    replayed(
        "time,symbol,action,id,side,price,quantity\n2022-06-09T11:00:00,OLD,new,1,buy,4,10\n",
        instruments="symbol,segment,category,start_price,market_makers,mdqts,other_symbols\n"
        "A,main,MTA,4,M,100,OLD\n",
    )
    (tmp_path / "figures.csv").write_text(f"symbol,new_category\n{name},HTA\n")

    (rating,) = evaluate([tmp_path / "run", tmp_path / "figures.csv"], quarter="2022Q2")["ratings"]

    assert (rating["security"], rating["new_category"]) == ("A", "HTA")
