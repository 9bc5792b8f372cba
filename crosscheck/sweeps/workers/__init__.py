"""Runs batches here, in local processes, or on a Dask cluster."""

from collections.abc import Generator, Iterator
from itertools import islice
from typing import Any

from crosscheck.sweeps.batch import run_batch
from crosscheck.sweeps.cases import Work
from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.plan import BatchKey
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.workers.cluster import Cluster
from crosscheck.sweeps.workers.processes import Processes

Batches = Iterator[tuple[BatchKey, Work]]
Reports = Generator[tuple[BatchKey, Report], None, None]

_IN_FLIGHT = 3  # for each worker, so that none waits for the client


def run_batches(
    settings: Settings,
    functions: Functions | None,
    batches: Batches,
    jobs: int,
    scheduler: str | None,
    geng: str | None = None,
) -> Reports:
    """Each batch's report, once, as it is finished. Only a few are taken from `batches` ahead.

    If the batches are slices, `geng` is the digest of the geng that they were cut for.
    """
    if scheduler is not None:
        with Cluster(scheduler, settings, functions, geng) as cluster:
            yield from _few_at_a_time(batches, cluster)
    elif jobs > 1:
        with Processes(jobs, settings, functions) as processes:
            yield from _few_at_a_time(batches, processes)
    else:
        yield from ((key, run_batch(settings, functions, work)) for key, work in batches)


def _few_at_a_time(batches: Batches, workers: Cluster | Processes) -> Reports:
    in_flight: dict[Any, BatchKey] = {}  # by their futures
    while True:
        room = _IN_FLIGHT * workers.threads() - len(in_flight)
        for key, work in islice(batches, max(0, room)):
            in_flight[workers.submit(work)] = key
        if not in_flight:
            return
        for future in workers.finished(list(in_flight)):
            yield in_flight.pop(future), future.result()
