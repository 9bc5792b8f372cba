"""A Dask cluster. It runs a lost worker's batches again; only the client writes any down.

Dask wants the client's packages on the scheduler and on every worker. So they are asked what they
lack before any work is sent, and so is each worker that joins later.
"""

import logging
import pickle
import queue
import re
import threading
import time
import uuid
import warnings
from collections.abc import Iterable
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from typing import Any, Self

from crosscheck.sweeps.batch import run_batch
from crosscheck.sweeps.cases import Work
from crosscheck.sweeps.methods.function import Functions
from crosscheck.sweeps.methods.parcel import Parcel, unpack
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.workers.readiness import lack, needs_of
from subcubic.errors import InputError

_CONNECT_SECONDS = 20
_RECOUNT_SECONDS = 10
_WAY_OUT = "with --out, the same command goes on from here"


class _Task:
    """A batch that runs as it is unpickled, so that Dask itself only handles bytes.

    A worker that lacks cubaug may join at any time. If Dask could not unpack a task there, it would
    drop the worker in silence, and the client would wait for good.
    """

    def __init__(self, settings: Settings, parcel: Parcel | None, work: Work) -> None:
        self._arguments = settings, parcel, work

    def __reduce__(self) -> tuple[Any, ...]:
        return _run, self._arguments


def _run(settings: Settings, parcel: Parcel | None, work: Work) -> Report:
    return run_batch(settings, parcel and unpack(parcel), work)


class Cluster:
    def __init__(
        self, address: str, settings: Settings, functions: Functions | None, geng: str | None
    ) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install cubaug with the extra `cluster`"
            ) from None
        self._dask: Any = distributed
        self._address = address
        self._settings = settings
        self._needs = needs_of(settings, functions, geng)
        self._done: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._checked: set[str] = set()
        self._threads, self._counted = 1, -float("inf")
        self._has_begun = False

    def __enter__(self) -> Self:
        self._client = self._connect()
        # Dask logs a traceback for a lost scheduler, which we report in a line of our own.
        self._loud_again = ExitStack()
        for logger in map(logging.getLogger, ("distributed", "distributed.client")):
            self._loud_again.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        return self

    def _connect(self) -> Any:
        """In a thread that can be left behind: a Client that Ctrl-C cuts short takes long to go."""
        outcome: Future[Any] = Future()

        def connect() -> None:
            options = {"timeout": _CONNECT_SECONDS, "set_as_default": False}
            try:
                outcome.set_result(self._dask.Client(self._address, **options))
            except Exception as error:
                outcome.set_exception(error)

        thread = threading.Thread(target=connect, daemon=True)
        thread.start()
        while thread.is_alive():
            thread.join(0.2)  # On Windows, Ctrl-C does not end a wait.
        if (error := outcome.exception()) is not None:
            raise InputError(f"cannot reach a Dask scheduler at {self._address!r}: {error}")
        return outcome.result()

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        lost = self._client.status != "running"
        with self._loud_again, suppress(OSError, TimeoutError):
            self._client.close(timeout=2)
        if isinstance(error, Exception) and (lost or isinstance(error, self._dask.CancelledError)):
            raise InputError(
                f"the Dask scheduler at {self._address!r} is lost; {_WAY_OUT}"
            ) from None
        if isinstance(error, self._dask.KilledWorker | ImportError):
            raise InputError(
                f"the cluster cannot finish a batch ({error}); check that its workers have "
                f"this cubaug; {_WAY_OUT}"
            ) from None

    def submit(self, work: Work) -> Any:
        task = pickle.dumps(_Task(self._settings, self._needs.parcel, work))
        future = self._client.submit(pickle.loads, task, key=f"cubaug-{uuid.uuid4().hex}")
        future.add_done_callback(self._done.put)
        return future

    def finished(self, _: list[Any]) -> list[Any]:
        """A future that is done; or none after a while, so that new workers get their share."""
        try:
            future = self._done.get(timeout=_RECOUNT_SECONDS)
        except queue.Empty:
            return []
        if future.status == "error":  # Perhaps on a newcomer, and the check says best why.
            self._check(self._client.nthreads())
        return [future]

    def threads(self) -> int:
        """InputError if the cluster lacks something."""
        if self._client.status != "running":
            raise ConnectionError
        if time.monotonic() >= self._counted + _RECOUNT_SECONDS:
            workers = self._client.nthreads()
            self._check(workers)
            if not workers and not self._has_begun:
                message = f"the Dask scheduler at {self._address!r} has no worker yet; waiting"
                warnings.warn(message, stacklevel=1)
            self._has_begun = True
            self._threads, self._counted = max(1, sum(workers.values())), time.monotonic()
        return self._threads

    def _check(self, present: Iterable[str]) -> None:
        workers = sorted(set(present) - self._checked)
        replies: dict[str, Any] = {}
        if not self._has_begun:
            try:
                reply = self._client.run_on_scheduler(lack, self._needs, False)
            except Exception as error:
                reply = error
            replies[f"the scheduler {self._address}"] = reply
        if workers:
            found = self._client.run(lack, self._needs, True, workers=workers, on_error="return")
            replies |= {f"the worker {address}": reply for address, reply in found.items()}
        self._checked.update(workers)
        if complaints := _complaints(replies):
            raise InputError(f"the Dask cluster cannot run this sweep: {'; '.join(complaints)}")


def _complaints(replies: dict[str, Any]) -> list[str]:
    """One for each thing that is lacking, however many places lack it."""
    places: dict[str, list[str]] = {}
    for place, reply in replies.items():
        if (lacking := _lacking(reply)) is not None:
            places.setdefault(lacking, []).append(place)
    complaints = []
    for lacking, names in places.items():
        others = f" and {len(names) - 3} more" if len(names) > 3 else ""
        complaints.append(f"on {', '.join(names[:3])}{others}, {lacking}")
    return complaints


def _lacking(reply: str | Exception | None) -> str | None:
    """An exception means that `lack` itself could not be run there."""
    if reply is None or isinstance(reply, str):
        return reply
    # From a worker, Dask hands back a bare Exception with the text of the true one.
    if missing := re.search(r"No module named \W*([\w.]+)", str(reply)):
        return f"this version of cubaug is not installed (there is no module {missing[1]})"
    return None  # A worker has just left, or the cluster forbids such calls. The sweep may do.
