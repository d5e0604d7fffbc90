"""Splits a run into partitions that do not depend on each other, and plays one partition.

The client reads the orders once and spools them by symbol into a folder that the workers can
see. A worker reads only its own symbols' files, and leaves its lines there for the client.
"""

import os
import pickle
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from datetime import date
from heapq import merge
from itertools import chain, islice
from operator import attrgetter, itemgetter
from pathlib import Path
from typing import Any, NamedTuple

from matching.runs.driver import Driver, Outcome, Setup, rare_collection
from matching.runs.inputs import Inputs
from matching.runs.record_files import LAYOUTS
from matching.tables.table import BATCH
from matching.venue.messages import Message
from rules_engine.errors import InputError
from rules_engine.version import __version__

_SPOOL_AT = 100_000  # messages held in memory


class Partition(NamedTuple):
    symbols: list[str]
    spools: list[Path]


class Task(NamedTuple):
    setup: Path
    partition: Partition
    first_day: date
    end: int
    parts: Path  # each table's lines go to this name with the table's as its suffix
    version: str = __version__


def spool(inputs: Inputs, folder: Path, most: int) -> list[Partition]:
    """At most `most` partitions of about equal size; instruments joined by a stop stay together."""
    files: dict[str, Path] = {}
    sizes: Counter[str] = Counter()
    links = set(inputs.state.stop_links() if inputs.state else ())
    held: defaultdict[str, list[Message]] = defaultdict(list)

    def flush() -> None:
        for symbol, messages in held.items():
            sizes[symbol] += len(messages)
            with files.setdefault(symbol, folder / f"orders-{len(files)}").open("ab") as file:
                for start in range(0, len(messages), BATCH):
                    pickle.dump(messages[start : start + BATCH], file)
        held.clear()

    flushed = 0
    for batch in inputs.batches():
        for message in batch:
            held[message.symbol].append(message)
            if message.terms.stop_symbol:
                links.add((message.symbol, message.terms.stop_symbol))
        if inputs.span.messages - flushed >= _SPOOL_AT:
            flush()
            flushed = inputs.span.messages
    flush()

    bins: list[list[str]] = [[] for _ in range(most)]
    loads = [0] * most
    groups = _joined(list(inputs.listings), links)
    for group in sorted(groups, key=lambda group: -sum(sizes[symbol] for symbol in group)):
        lightest = loads.index(min(loads))
        bins[lightest] += group
        loads[lightest] += 1 + sum(sizes[symbol] for symbol in group)
    partitions = []
    for symbols in filter(None, bins):
        read = {*symbols, *(watched for symbol, watched in links if symbol in symbols)}
        partitions.append(
            Partition(symbols, [files[symbol] for symbol in sorted(read & files.keys())])
        )
    return partitions


def _joined(symbols: Sequence[str], links: Iterable[tuple[str, str]]) -> list[list[str]]:
    """An index joins nothing: each partition that watches it reads its levels."""
    groups = {symbol: [symbol] for symbol in symbols}
    for one, other in links:
        if one in groups and other in groups and groups[one] is not groups[other]:
            groups.update(dict.fromkeys(both := groups[one] + groups[other], both))
    return [group for symbol, group in groups.items() if symbol == group[0]]


def play_partition(task: Task) -> Outcome:
    """Safe to run again after a worker dies: the parts are renamed into place at the end."""
    if task.version != __version__:
        raise InputError(f"a worker has version {__version__}, and the client {task.version}")
    if not task.setup.exists():
        raise InputError("the workers cannot see the folder above --out; share it at the same path")
    setup: Setup = pickle.loads(task.setup.read_bytes())
    setup = setup._replace(listings={name: setup.listings[name] for name in task.partition.symbols})
    drafts = {name: Path(f"{task.parts}.{name}.{os.urandom(4).hex()}") for name in LAYOUTS}
    with ExitStack() as stack, rare_collection():
        files = {name: stack.enter_context(path.open("wb")) for name, path in drafts.items()}

        def write(name: str, records: list[Any]) -> None:
            line = LAYOUTS[name].line
            pickle.dump([(each[0], each[1], line(each)) for each in records], files[name])

        driver = Driver(setup, task.first_day, write)
        messages = merge(*map(unspool, task.partition.spools), key=attrgetter("time", "origin"))
        while batch := list(islice(messages, BATCH)):
            driver.play(batch)
        outcome = driver.finish(task.end)
    for name, path in drafts.items():
        path.replace(f"{task.parts}.{name}")
    return outcome


def merged_lines(tasks: Iterable[Task], name: str) -> Iterator[str]:
    """No two partitions hold one symbol, so lines never tie on time and symbol across them."""
    parts = (unspool(Path(f"{task.parts}.{name}")) for task in tasks)
    return map(itemgetter(2), merge(*parts, key=itemgetter(0, 1)))


def unspool(path: Path) -> Iterator[Any]:
    def batches() -> Iterator[list[Any]]:
        place, size = 0, path.stat().st_size
        while place < size:
            with path.open("rb") as file:  # reopened, as there may be thousands of spools
                file.seek(place)
                batch = pickle.load(file)
                place = file.tell()
            yield batch

    return chain.from_iterable(batches())
