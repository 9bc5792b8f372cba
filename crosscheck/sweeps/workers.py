"""Runs batches here, in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from crosscheck.sweeps.batch import Ticket, run_batch
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError

Key = TypeVar("Key")


def run_batches(
    settings: Settings, batches: dict[Key, Sequence[Ticket]], jobs: int, scheduler: str | None
) -> Generator[tuple[Key, Report], None, None]:
    """Each batch's report, once, as it is finished."""
    if scheduler is not None:
        yield from _on_dask(settings, batches, scheduler)
    elif jobs > 1:
        yield from _in_processes(settings, batches, jobs)
    else:
        yield from ((key, run_batch(settings, tickets)) for key, tickets in batches.items())


def _in_processes(
    settings: Settings, batches: dict[Key, Sequence[Ticket]], jobs: int
) -> Generator[tuple[Key, Report], None, None]:
    listener, stop = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(listener,))
    try:
        futures = {pool.submit(run_batch, settings, work): key for key, work in batches.items()}
        for future in as_completed(futures):
            yield futures[future], future.result()
    except BrokenProcessPool:
        raise InputError(
            "a worker process was killed, perhaps for lack of memory; "
            "with --out, the same command goes on from here"
        ) from None
    finally:
        stop.send(None)
        pool.shutdown()


def _start_worker(listener: Connection) -> None:
    """Leave Ctrl-C to the parent, and end at once when it says so or dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        wait([listener, parent.sentinel])
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def _on_dask(
    settings: Settings, batches: dict[Key, Sequence[Ticket]], address: str
) -> Generator[tuple[Key, Report], None, None]:
    """Dask runs a lost worker's batches again. Only this process writes, so none counts twice."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install cubaug with the extra `cluster`"
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=20, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    with client:
        futures = {
            client.submit(run_batch, settings, work, pure=False): key
            for key, work in batches.items()
        }
        for future in dask.as_completed(list(futures), loop=client.loop):
            try:
                yield futures.pop(future), future.result()
            except (dask.KilledWorker, dask.CancelledError, ImportError) as error:
                raise InputError(
                    f"the cluster cannot finish a batch ({error}); check that its workers have "
                    "this cubaug, and with --out run the same command again"
                ) from None
