from matching.reports.differing_rules import both_values, changed_rows


def values(rule, old, new):
    return both_values({"rule": rule, "base": {"value": old}, "variant": {"value": new}})


def test_values_are_in_the_rulebooks_words():
    assert values("market_making.mdqts_cap", "5000", None) == (
        ["at most 5,000 units"],
        ["not on record"],
    )


def test_long_tables_show_the_rows_that_differ():
    old = ["in euro", "price tick", *(f"{price} 0.01" for price in range(9))]
    new = [*old[:-1], "8 0.05"]

    assert changed_rows(old, new)[1] == [*old[:2], "8 0.05", "the other rows are the same"]
