"""The CSV files are the same bytes however the work is shared out. Every process is on loopback."""

import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client

from matching import compare, generate, replay
from tests.files import ROOT, contents, rows

LINKED = """
time,symbol,action,id,side,type,price,quantity,condition,stop_price,stop_symbol
2023-02-28T10:20:00,SYN2MTA,new,on-share,buy,MKT,,10,STOP,8.00,SYN1HTA
2023-02-28T11:20:00,SYN3LTA,new,on-index,buy,MKT,,10,STOP,900,GD
2023-02-28T11:20:00,SYN4ETF,new,on-index,buy,MKT,,10,STOP,900,GD
2023-02-28T12:00:00,GD,index,,,,901,,,,
"""


@pytest.fixture
def cluster(tmp_path):
    """A scheduler's address, and its two workers, each a process of its own."""
    file, processes = tmp_path / "scheduler.json", []

    def launch(role, *more):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--host", "127.0.0.1"]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command += ["--scheduler-file", file, *more]
        processes.append(subprocess.Popen(command, cwd=ROOT, stderr=subprocess.DEVNULL))
        return processes[-1]

    try:
        launch("scheduler", "--port", "0")
        workers = {n: launch("worker", "--nthreads", "1", "--no-nanny", "--name", n) for n in "ab"}
        with Client(scheduler_file=str(file), timeout=120, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield json.loads(file.read_text())["address"], workers
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_local_workers_with_stops_that_join_instruments(week, write, tmp_path):
    def run(name, **more):
        orders = [week / "orders.csv", write("stops.csv", LINKED)]
        instruments = week / "instruments.csv"
        return replay(orders, instruments=instruments, out=tmp_path / name, report=False, **more)

    alone, shared = run("alone").folder, run("shared", workers=2).folder

    fired = [row["id"] for row in rows(alone / "events.csv") if row["event"] == "triggered"]
    assert fired.count("on-index") == 2
    assert "on-share" in fired
    assert contents(shared) == contents(alone)


def test_a_sweep_on_a_scheduler_uses_the_clients_rules(week, rulebook, cluster, tmp_path):
    def run(name, **more):
        return compare(
            week / "orders.csv",
            instruments=week / "instruments.csv",
            out=tmp_path / name,
            variant=rulebook.with_value("volatility.pre_call", "9 min"),
            sweep=("volatility.dynamic_limit", ["1%", "2%"]),
            report=False,
            **more,
        ).folder

    assert contents(run("shared", scheduler=cluster[0])) == contents(run("alone"))


def test_a_worker_killed_mid_run(cluster, tmp_path):
    address, workers = cluster
    flow = generate(out=tmp_path / "flow", days=2, symbols=4, events=60_000).folder

    def run(name, **more):
        instruments, out = flow / "instruments.csv", tmp_path / name
        return replay(flow / "orders.csv", instruments=instruments, out=out, report=False, **more)

    with ThreadPoolExecutor() as pool:
        running = pool.submit(run, "shared", scheduler=address)
        # Two drafts at once: each worker is in the middle of a share.
        while not running.done() and len(list(tmp_path.glob(".shared*/.work/*.trades.*"))) < 2:
            time.sleep(0.002)
        assert not running.done()
        workers["a"].kill()

    assert contents(running.result().folder) == contents(run("alone").folder)
