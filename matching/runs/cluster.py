"""Runs the partitions of a run on Dask distributed."""

import pickle
import shutil
from collections.abc import Callable, Iterable, Mapping
from os.path import commonpath
from pathlib import Path

from matching.runs.driver import Outcome, Setup
from matching.runs.inputs import Inputs
from matching.runs.partitions import Task, merged_lines, play_partition, spool
from matching.runs.record_files import LAYOUTS
from matching.runs.workers import connected

_PARTITIONS_PER_THREAD = 2


def play_on_cluster(
    inputs: Inputs,
    arms: Mapping[Path, Setup],
    append_lines: Callable[[Path, str, Iterable[str]], None],
    workers: int | None,
    scheduler: str | None,
) -> dict[Path, Outcome]:
    work = Path(commonpath(list(arms))) / ".work"
    work.mkdir()
    with connected(workers, scheduler) as cluster:
        partitions = spool(inputs, work, _PARTITIONS_PER_THREAD * cluster.threads)
        tasks: dict[Path, list[Task]] = {}
        for arm, (folder, setup) in enumerate(arms.items()):
            (saved := work / f"setup-{arm}").write_bytes(pickle.dumps(setup))
            tasks[folder] = [
                Task(
                    saved,
                    partition,
                    inputs.span.first_day,
                    inputs.span.end,
                    work / f"part-{arm}-{n}",
                )
                for n, partition in enumerate(partitions)
            ]
        results = {folder: cluster.map(play_partition, own) for folder, own in tasks.items()}
        outcomes = {folder: Outcome() for folder in arms}
        for folder, own in results.items():
            for outcome in own:
                outcomes[folder].add(outcome)
            for table in LAYOUTS:
                append_lines(folder, table, merged_lines(tasks[folder], table))
    shutil.rmtree(work)
    return outcomes
