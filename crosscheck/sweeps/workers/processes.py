"""Worker processes on this machine.

Python's own start methods other than fork run the user's script again, and cannot take a lambda or
a function from a notebook. So where we do not fork, loky starts the workers.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor
from concurrent.futures import wait as wait_for_futures
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from typing import Self

from crosscheck.sweeps.batch import run_batch
from crosscheck.sweeps.cases import Work
from crosscheck.sweeps.methods import process_groups
from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.methods.parcel import Parcel, is_inherited, pack, unpack
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError

_functions: Functions | Parcel | None = None  # in a worker; a parcel until it is first needed


class Processes:
    def __init__(self, jobs: int, settings: Settings, functions: Functions | None) -> None:
        self._jobs, self._settings = jobs, settings
        self._listener, self._stop = multiprocessing.Pipe(duplex=False)
        self._pool: Executor
        self._forked = is_inherited(functions)
        if self._forked:
            context = multiprocessing.get_context("fork")
            self._pool = ProcessPoolExecutor(jobs, context, _start, (self._listener, functions))
        else:
            from loky.process_executor import ProcessPoolExecutor as FreshProcesses

            arguments = (self._listener, None if functions is None else pack(functions))
            self._pool = FreshProcesses(jobs, initializer=_start, initargs=arguments)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if self._forked:
            self._stop.send(None)
            self._pool.shutdown()
        else:
            self._pool.shutdown(kill_workers=error is not None)  # type: ignore[call-arg]
        self._listener.close()
        self._stop.close()
        if isinstance(error, BrokenProcessPool):
            causes = "it was killed, perhaps for lack of memory"
            if own := self._settings.method or self._settings.predicate:
                causes = f"either {own} crashed it, as C code can, or {causes}"
            raise InputError(
                f"a worker process has ended: {causes}; with --out, the same command goes on "
                "from here"
            ) from None

    def submit(self, work: Work) -> Future[Report]:
        with _holding_back_ctrl_c():
            return self._pool.submit(_run, self._settings, work)

    def finished(self, futures: list[Future[Report]]) -> set[Future[Report]]:
        return wait_for_futures(futures, return_when=FIRST_COMPLETED).done

    def threads(self) -> int:
        return self._jobs


@contextmanager
def _holding_back_ctrl_c() -> Iterator[None]:
    """A worker that is started meanwhile inherits this, and so shows no traceback as it loads."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(listener: Connection, functions: Functions | Parcel | None) -> None:
    """Leave Ctrl-C to the parent, and end at once when it says so or dies."""
    global _functions
    _functions = functions
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A forked worker holds the other end of the pipe too, so it needs the parent's sentinel.
    sentinel = getattr(multiprocessing.parent_process(), "sentinel", None)

    def end_with_parent() -> None:
        wait([listener] if sentinel is None else [listener, sentinel])
        process_groups.end_all()
        os._exit(0)

    threading.Thread(target=end_with_parent, daemon=True).start()


def _run(settings: Settings, work: Work) -> Report:
    global _functions
    if isinstance(_functions, Parcel):
        try:
            _functions = unpack(_functions)
        except InputError as error:
            raise InputError(f"in a worker process, {error}; run with jobs=1") from None
    return run_batch(settings, _functions, work)
