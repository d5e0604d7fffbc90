"""Runs the partitions of a run on Dask distributed."""

import logging
import pickle
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from os.path import commonpath
from pathlib import Path
from typing import Any

from matching.runs.driver import Outcome, Setup
from matching.runs.inputs import Inputs
from matching.runs.partitions import Task, merged_lines, play_partition, spool
from matching.runs.record_files import LAYOUTS
from matching.tables.binary_tables import missing_extra
from rules_engine.errors import InputError, UndecidedError

_PARTITIONS_PER_THREAD = 2
_WAIT = 30  # seconds, for a scheduler and for its first worker


def play_on_cluster(
    inputs: Inputs,
    arms: Mapping[Path, Setup],
    append_lines: Callable[[Path, str, Iterable[str]], None],
    workers: int | None,
    scheduler: str | None,
) -> dict[Path, Outcome]:
    work = Path(commonpath(list(arms))) / ".work"
    work.mkdir()
    with _client(workers, scheduler) as client:
        partitions = spool(
            inputs, work, _PARTITIONS_PER_THREAD * sum(client.nthreads().values()) or 1
        )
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
        futures = {
            folder: [client.submit(_guarded, pickle.dumps(task), pure=False) for task in own]
            for folder, own in tasks.items()
        }
        outcomes = {folder: Outcome() for folder in arms}
        for folder, own in futures.items():
            for result in client.gather(own):
                if isinstance(result := pickle.loads(result), Exception):
                    raise result
                outcomes[folder].add(result)
            for table in LAYOUTS:
                append_lines(folder, table, merged_lines(tasks[folder], table))
    shutil.rmtree(work)
    return outcomes


def _guarded(task: bytes) -> bytes:
    """Bad input comes back as a value, so that the worker logs no traceback for it."""
    try:
        return pickle.dumps(play_partition(pickle.loads(task)))
    except (InputError, UndecidedError, OSError) as error:
        return pickle.dumps(error)


@contextmanager
def _client(workers: int | None, scheduler: str | None) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise missing_extra("--workers or --scheduler", "dask") from None
    with ExitStack() as stack:
        try:
            cluster = scheduler or stack.enter_context(
                distributed.LocalCluster(
                    n_workers=workers,
                    threads_per_worker=1,
                    host="127.0.0.1",
                    dashboard_address=None,
                    scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
                    silence_logs=logging.CRITICAL,
                )
            )
            client = stack.enter_context(distributed.Client(cluster, timeout=_WAIT))
            client.wait_for_workers(1, timeout=_WAIT)
        except (OSError, RuntimeError, ValueError) as error:
            raise InputError(f"no workers at {scheduler or 'the local cluster'}: {error}") from None
        try:
            yield client
        except (distributed.KilledWorker, CancelledError, ModuleNotFoundError) as error:
            raise InputError(f"the cluster did not finish the run: {error}") from None
