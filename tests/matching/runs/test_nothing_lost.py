"""A run folder appears whole or not at all."""

import resource
import signal
import subprocess
import sys
import time

import pytest

from tests.files import EXAMPLES, ROOT, contents, flow_of

SMALL = flow_of(EXAMPLES / "ticks-2017")


def start(*arguments, **more):
    command = [sys.executable, "-m", "athex_cli", "replay", *arguments]
    return subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True, **more)


@pytest.fixture
def earlier(athex, tmp_path):
    athex("replay", *SMALL, "--no-report --out", tmp_path / "runs/r")
    return tmp_path / "runs/r"


def test_an_earlier_run_is_replaced_only_when_asked(athex, earlier):
    before = contents(earlier)
    command = "replay", *SMALL, "--no-report --seed 1 --out", earlier

    refused = athex(*command)
    assert (refused.code, contents(earlier)) == (2, before)
    assert "--force" in refused.err
    assert athex(*command, "--force").code == 0
    assert contents(earlier) != before


def test_force_spares_a_folder_with_other_files(athex, earlier):
    (earlier / "thesis.txt").write_text("mine")

    assert athex("replay", *SMALL, "--force --out", earlier).code == 2
    assert (earlier / "thesis.txt").read_text() == "mine"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_run_that_is_stopped_leaves_the_earlier_one(earlier, write, stop):
    row = "2017-12-11T11:00:00,DEMO,cancel,1\n"
    orders = write("long.csv", "time,symbol,action,id\n" + row * 1_000_000)
    before = contents(earlier)

    def listen():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with start(orders, *SMALL[1:], "--force", "--out", earlier, preexec_fn=listen) as process:
        while process.poll() is None and not any(earlier.parent.glob(".r.partial-*/events.csv")):
            time.sleep(0.005)
        process.send_signal(stop)
        said = process.stderr.read()

    assert process.returncode != 0
    assert said == ("stopped; nothing was written\n" if stop == signal.SIGINT else "")
    assert contents(earlier) == before
    assert stop == signal.SIGKILL or list(earlier.parent.iterdir()) == [earlier]


def test_a_write_that_fails_as_on_a_full_disk(week, earlier):
    before = contents(earlier.parent)

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    with start(*flow_of(week), "--force", "--out", earlier, preexec_fn=limit) as process:
        said = process.stderr.read()

    assert (process.returncode, said) == (2, f"{earlier}: cannot be written: File too large\n")
    assert contents(earlier.parent) == before
