"""Runs batches here, in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor
from concurrent.futures import wait as wait_for_futures
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import Any

from crosscheck.sweeps.batch import run_batch
from crosscheck.sweeps.cluster import Cluster
from crosscheck.sweeps.plan import BatchKey, Work
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.user_function import Method
from subcubic.errors import InputError

Batches = Iterator[tuple[BatchKey, Work]]
Reports = Generator[tuple[BatchKey, Report], None, None]

_IN_FLIGHT = 3  # for each worker, so that none waits for the client
_method: Method | None = None  # in a local worker


def run_batches(
    settings: Settings, method: Method | None, batches: Batches, jobs: int, scheduler: str | None
) -> Reports:
    """Each batch's report, once, as it is finished. Only a few are taken from `batches` ahead."""
    if scheduler is not None:
        with Cluster(scheduler) as cluster:
            submit = partial(cluster.submit, run_batch, settings, method)
            yield from _few_at_a_time(batches, submit, cluster.finished, cluster.threads)
    elif jobs > 1:
        yield from _in_processes(settings, method, batches, jobs)
    else:
        yield from ((key, run_batch(settings, method, work)) for key, work in batches)


def _few_at_a_time(
    batches: Batches,
    submit: Callable[[Work], Any],
    finished: Callable[[list[Any]], Iterable[Any]],
    workers: Callable[[], int],
) -> Reports:
    flying: dict[Any, BatchKey] = {}
    while True:
        for key, work in islice(batches, max(0, _IN_FLIGHT * workers() - len(flying))):
            flying[submit(work)] = key
        if not flying:
            return
        for future in finished(list(flying)):
            yield flying.pop(future), future.result()


def _in_processes(
    settings: Settings, method: Method | None, batches: Batches, jobs: int
) -> Reports:
    listener, stop = multiprocessing.Pipe(duplex=False)
    # Where workers are forked, they inherit the function, so that a lambda works too.
    context = multiprocessing.get_context("fork" if method and sys.platform == "linux" else None)
    pool = ProcessPoolExecutor(jobs, context, _start_worker, (listener, method))

    def finished(futures: list[Future[Report]]) -> set[Future[Report]]:
        return wait_for_futures(futures, return_when=FIRST_COMPLETED).done

    try:
        yield from _few_at_a_time(
            batches, lambda work: pool.submit(_run_here, settings, work), finished, lambda: jobs
        )
    except BrokenProcessPool:
        raise InputError(
            "a worker process was killed, perhaps for lack of memory; "
            "with --out, the same command goes on from here"
        ) from None
    finally:
        stop.send(None)
        pool.shutdown()


def _run_here(settings: Settings, work: Work) -> Report:
    return run_batch(settings, _method, work)


def _start_worker(listener: Connection, method: Method | None) -> None:
    """Leave Ctrl-C to the parent, and end at once when it says so or dies."""
    global _method
    _method = method
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        wait([listener, parent.sentinel])
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
