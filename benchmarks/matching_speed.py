"""Replays against other order books, and against larger versions of themselves."""

import csv
import os
import sys
from pathlib import Path

from benchmarks import liquibook_script, python_books
from benchmarks.streams import DAY, Shape, write_stream
from benchmarks.timing import ATHEX, output_of, race, require_same, row
from matching import import_orders
from matching.runs.driver import Setup, rare_collection
from matching.runs.inputs import Inputs
from rules_engine import load_rulebook

# Run in a process of its own, as a child's peak memory would start from its parent's.
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def replay_command(flow, *more):
    files = flow / "orders.csv", "--instruments", flow / "instruments.csv"
    return ATHEX, "replay", *files, "--out", flow / "run", "--force", "--no-report", *more


def traded(flow):
    with (flow / "run/trades.csv").open() as file:
        quantities = [int(trade["quantity"]) for trade in csv.DictReader(file)]
    return len(quantities), sum(quantities)


def in_memory(flow):
    """The venue's work on messages that are read already, with every rule of the day on."""
    inputs = Inputs(flow / "orders.csv", flow / "instruments.csv", None, None, None, None)
    messages = [message for batch in inputs.batches() for message in batch]
    setup = Setup(inputs.listings, load_rulebook())

    def run():
        venue = setup.venue()
        venue.begin(DAY)
        with rare_collection():
            venue.run(messages)
        return len(venue.outbox.trades), sum(trade.quantity for trade in venue.outbox.trades)

    return run, len(messages)


def flows(work):
    yield "500,000 events", write_stream(work / "stream", Shape()), True
    if data := os.environ.get("ATHEX_DATA"):
        (hour,) = Path(data, "lobster").glob("*.csv")
        yield (
            "LOBSTER hour",
            import_orders("lobster", hour, out=work / "hour", date=DAY).folder,
            False,
        )
    else:
        print("ATHEX_DATA is unset, so the LOBSTER hour is left out", file=sys.stderr)


def against_peers(work):
    for name, flow, has_target in flows(work):
        script = sys.executable, liquibook_script.__file__, flow / "orders.csv"
        timed = race(
            ours=lambda flow=flow: output_of(*replay_command(flow)),
            listening=lambda script=script: output_of(*script),
            silent=lambda script=script: output_of(*script, "--silent"),
        )
        require_same(traded(flow), tuple(map(int, timed["listening"].result.split())))
        ours = timed.pop("ours").seconds
        for peer, (seconds, _) in timed.items():
            least = 1 if has_target and peer == "listening" else None
            row(
                f"File to file, {name}",
                f"{ours:.2f} s",
                f"liquibook, {peer}: {seconds:.2f} s",
                seconds / ours,
                least,
            )
        _in_memory_against_peers(name, flow, has_target)


def _in_memory_against_peers(name, flow, has_target):
    events, (run, count) = list(liquibook_script.events(flow / "orders.csv")), in_memory(flow)
    peers = {
        "liquibook, listening": lambda: liquibook_script.feed(events, listen=True),
        "liquibook, silent": lambda: liquibook_script.feed(events, listen=False),
    }
    if has_target:  # these two have neither IOC orders nor amendments, which the hour needs
        peers["lightmatchingengine"] = lambda: python_books.light_matching_engine(events)
        peers["pyorderbook"] = lambda: python_books.py_order_book(events)
    timed = race(ours=run, **peers)
    ours = timed.pop("ours")
    for peer, (seconds, result) in timed.items():
        if "silent" not in peer:
            require_same(ours.result, result)
        rates = (f"{count / each / 1000:,.0f}k/s" for each in (ours.seconds, seconds))
        least = 1.5 if "listening" in peer else None
        row(
            f"In memory, {name}",
            next(rates),
            f"{peer}: {next(rates)}",
            seconds / ours.seconds,
            least,
        )


def against_itself(work):
    shapes = {
        "base": Shape(),
        "the events": Shape(events=5_000_000),
        "the depth": Shape(resting=5000, levels=250),
        "the orders at one price": Shape(resting=5000),
    }
    made = {name: write_stream(work / name, shape) for name, shape in shapes.items()}
    commands = {name: replay_command(flow) for name, flow in made.items()}
    timed = race(5, **{name: lambda c=c: output_of(*c) for name, c in commands.items()})
    cost = {name: timed[name].seconds / shape.events * 1e6 for name, shape in shapes.items()}
    base = cost.pop("base")
    for name, each in cost.items():
        row(
            f"Ten times {name}",
            f"{each:.2f} µs an event",
            f"itself: {base:.2f} µs",
            each / base,
            most=1.3,
        )
    peak = int(output_of(sys.executable, "-c", PEAK, *commands["the events"]))
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    row("Peak memory, 5 million events", f"{megabytes:.0f} MB", "300 MB", megabytes / 300, most=1)
