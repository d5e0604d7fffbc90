"""--recorded with stops, icebergs, stepped limits and further days. The MDQTS is 500."""

import pytest

from matching import replay
from tests.files import rows

DAY, NEXT = "2022-06-01", "2022-06-02"
SHARE = "symbol=A segment=main category=MTA start_price=2.40 market_makers=MM mdqts=500 tick=0.01"
QUOTE = "action=quote id=q member=MM bid_quantity=1000 ask_quantity=1000"
AT_OPEN = f"time=10:20:00 {QUOTE} bid_price=2.38 ask_price=2.42"
OPEN = "time=10:29:30 action=phase phase=continuous"


def fill(time, id, price, quantity, side=""):
    return f"time={time} action=fill id={id} side={side} price={price} quantity={quantity}"


@pytest.fixture
def play(write, tmp_path, rulebook):
    def table(name, lines, **usual):
        cells = [usual | dict(cell.split("=") for cell in line.split()) for line in lines]
        header = list(dict.fromkeys(name for row in cells for name in row))
        body = [",".join(row.get(name, "") for name in header) for row in cells]
        return write(name, "\n".join([",".join(header), *body]) + "\n")

    def play(orders, reports, instruments=(SHARE,), **options):
        return replay(
            table("orders.csv", orders, symbol="A", date=DAY, action="new"),
            recorded=table("recorded.csv", reports, symbol="A", date=DAY),
            instruments=table("instruments.csv", instruments),
            out=tmp_path / "run",
            rulebook=rulebook,
            report=False,
            **options,
        )

    return play


def column(run, table, *names):
    return [" ".join(row[name] for name in names) for row in rows(run.folder / f"{table}.csv")]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("time", ["10:29:00", "10:29:59", "10:30:00"])
def test_the_first_fill_in_the_random_period_is_the_auctions_under_any_seed(play, seed, time):
    fills = [fill(time, "q", "2.38", 100), fill("10:30:01", "q", "2.38", 200)]

    run = play([AT_OPEN], fills, seed=seed)

    assert column(run, "trades", "phase") == ["opening", "continuous"]
    assert column(run, "market_making", "passive_value") == ["476.00"]


@pytest.mark.parametrize(
    "sign",
    [OPEN, "time=10:29:01 action=trade price=2.40", "time=10:29:58 action=trade price=2.40"],
)
def test_a_fill_after_a_sign_of_the_auction_is_not_the_auctions(play, sign):
    run = play([AT_OPEN], [sign, fill("10:30:00", "q", "2.38", 100)])

    assert column(run, "trades", "phase") == ["continuous"]


@pytest.mark.parametrize(("id", "filled"), [("none", "none"), ("NULL", "q")])
def test_a_word_for_null_is_an_id_if_an_order_has_it(play, id, filled):
    order = "time=10:40:00 id=none side=buy price=2.38 quantity=900 member=X"

    run = play([AT_OPEN, order], [OPEN, fill("11:00:00", id, "2.38", 600, "buy")])

    assert column(run, "trades", "buy_id") == [filled]


@pytest.mark.parametrize(("quantity", "state"), [(700, "compliant"), (1100, "breach")])
def test_one_fill_may_take_several_parts_of_an_iceberg(play, quantity, state):
    """Of parts of 600, a fill of 700 leaves 500 shown, and one of 1,100 leaves 100."""
    short = AT_OPEN.replace("quantity=1000", "quantity=100")
    sides = [("buy", "2.38"), ("sell", "2.42")]
    terms = "quantity=3000 disclosed=600 member=MM"
    orders = [f"time=10:40:00 id={side} side={side} price={at} {terms}" for side, at in sides]
    fills = [fill(f"11:0{n}:00", side, at, quantity) for n, (side, at) in enumerate(sides)]

    run = play([short, *orders], [OPEN, *fills], until="12:00")

    assert column(run, "duty", "state")[-1] == state


def test_the_rest_of_a_market_stop_rests_at_its_last_fill(play):
    stop = "time=10:40:00 id=s side=buy type=MKT quantity=300 condition=STOP stop_price=2.45"
    fills = [fill("12:00:00", "s", price, 100) for price in ("2.46", "2.47")]

    run = play([f"{stop} member=X"], [OPEN, *fills], until="13:00")

    assert column(run, "book", "id", "price", "quantity") == ["s 2.47 100"]


def test_a_quote_beyond_the_first_step_shows_that_the_limit_has_widened(play):
    share = SHARE.replace("main category=MTA start_price=2.40", "alternative start_price=2.00")
    quote = f"time=12:00:00 {QUOTE} bid_price=2.26 ask_price=2.30"

    run = play([quote], ["time=11:00:00 action=phase phase=continuous"], [share])

    assert column(run, "limits", "ceiling") == ["2.20", "2.40"]


@pytest.mark.parametrize(("change", "start_price"), [("", "2.40"), ("mdqts=600", "")])
def test_a_start_price_that_repeats_counts_on_a_row_of_its_own(play, change, start_price):
    rows = [SHARE, f"{SHARE} from={NEXT} {change}"]
    reports = [OPEN, fill("11:00:00", "q", "2.38", 100)]

    run = play([AT_OPEN, f"{AT_OPEN} date={NEXT}"], reports, rows)

    assert column(run, "days", "start_price") == ["2.40", start_price]


@pytest.mark.parametrize("warned", [True, False])
def test_a_day_with_reports_but_no_order_is_warned_of(play, warned):
    run = play([AT_OPEN], [OPEN, f"{OPEN} date={NEXT}"] if warned else [OPEN])

    assert any("judged as absent" in text for text in run.warnings) == warned


@pytest.mark.parametrize(
    ("price", "state"), [("3.80", "breach"), ("3.81", "lifted"), ("1.75", "lifted")]
)
def test_ex_rights_nearness_to_a_limit_is_measured_from_that_limits_own_base(play, price, state):
    """27% above the close of 3.00 is 3.81; 27% below the start price of 2.40 is 1.752."""
    rows = [SHARE.replace("2.40", "3.00"), f"{SHARE} from={DAY} corporate_action=rights"]
    reports = [OPEN, f"time=11:00:00 action=trade price={price}"]

    run = play(["time=10:20:00 action=cancel id=q"], reports, rows, until="12:00")

    assert column(run, "duty", "state")[-1] == state


def test_an_ex_rights_limit_from_an_unreported_close_is_warned_of(play):
    rows = [SHARE, f"{SHARE} start_price=2.00 from={NEXT} corporate_action=rights"]

    run = play([AT_OPEN], [OPEN], rows, until=NEXT)

    assert any("measured from the last known price, 2.40" in text for text in run.warnings)


def test_a_halt_and_a_lifting_do_not_outlast_their_listing(play):
    rows = [f"{SHARE} until={DAY}", f"{SHARE} from=2022-06-03 corporate_action=listing"]
    orders = ["time=12:00:00 action=halt", "time=12:00:00 action=lift"]

    run = play([*orders, f"{AT_OPEN} date=2022-06-03"], [OPEN], rows)

    assert column(run, "duty", "state")[-2:] == ["compliant", "off"]
