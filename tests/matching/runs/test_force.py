"""--force replaces only what the same command wrote."""

import os
import shutil

import pytest

from rules_engine.written_files import LIST
from tests.files import EXAMPLES, ROOT, contents, edit, flow_of

SMALL = flow_of(EXAMPLES / "ticks-2017")
GENERATE = ("generate --symbols 1 --events 20",)
REPLAY = ("replay", *SMALL, "--no-report")
COMPARE = ("compare", *SMALL, "--no-report --sweep orders.lot=1,2")
LOBSTER = "ABC_2022-06-01_34200000_37800000_message_1.csv"


@pytest.fixture(params=["listed", "as 0.1.0 wrote it"])
def written(request, athex, tmp_path):
    def written(*command):
        assert athex(*command, "--out", tmp_path / "out").code == 0
        if request.param != "listed":
            (tmp_path / "out" / LIST).unlink()
        return tmp_path / "out"

    return written


@pytest.fixture
def refusal(athex):
    def refusal(out, *command):
        before = contents(out.parent)
        ran = athex(*command, "--force --out", out)
        assert (ran.code, contents(out.parent)) == (2, before)
        return ran.err

    return refusal


@pytest.mark.parametrize("command", [GENERATE, REPLAY, COMPARE], ids=lambda c: c[0][:8])
def test_a_command_replaces_its_own_folder(athex, written, command):
    assert athex(*command, "--force --out", written(*command)).code == 0


def test_a_stored_run_folder_is_replaced(athex, tmp_path):
    shutil.unpack_archive(ROOT / "tests/stored/format-1.zip", tmp_path)

    assert athex(*REPLAY, "--force --out", tmp_path / "run").code == 0


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (GENERATE, "orders.csv"),
        (GENERATE, "origin.json"),
        (REPLAY, "trades.csv"),
        (COMPARE, "base/thesis.txt"),
        (("site",), "index.html"),
    ],
)
def test_a_users_file_with_a_name_of_ours(refusal, write, tmp_path, command, name):
    write(f"mine/{name}", "mine")

    assert "did not write" in refusal(tmp_path / "mine", *command)


def test_a_users_file_deep_inside(written, refusal):
    out = written(*COMPARE)
    (out / "sweep/1/notes.txt").write_text("mine")

    assert "sweep/1/notes.txt" in refusal(out, *COMPARE)


def test_orders_put_over_the_generated_ones(written, refusal):
    out = written(*GENERATE)
    shutil.copy2(SMALL[0], out)

    assert "orders.csv" in refusal(out, *GENERATE)


def test_instruments_edited_a_minute_later(written, refusal):
    path = written(*GENERATE) / "instruments.csv"
    edit(path, ",HTA,", ",MTA,")
    os.utime(path, (path.stat().st_mtime + 60,) * 2)

    assert "instruments.csv" in refusal(path.parent, *GENERATE)


def test_generated_orders_do_not_replace_imported_ones(written, refusal, write):
    out = written("import lobster", write(LOBSTER, "34200.1,1,7,100,50000,1\n"))

    assert "athex import" in refusal(out, *GENERATE)


def test_a_replay_does_not_replace_an_arm(written, refusal):
    assert "part of a comparison" in refusal(written(*COMPARE) / "base", *REPLAY)


def test_the_state_that_a_run_starts_from(written, refusal, write):
    out = written(*REPLAY)
    orders = write("next.csv", "time,symbol,action,id\n2017-12-12T11:00:00,DEMO,cancel,1\n")

    assert "lose the input" in refusal(out, "replay", orders, *SMALL[1:], "--state", out)
