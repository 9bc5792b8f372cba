"""A Dask cluster. It runs a lost worker's batches again; only the client writes any down."""

import logging
import queue
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Self

from subcubic.errors import InputError

_RECOUNT_SECONDS = 10
_WAY_OUT = "with --out, the same command goes on from here"


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install cubaug with the extra `cluster`"
            ) from None
        self._dask: Any = distributed
        self._address = address
        try:
            self._client = self._dask.Client(address, timeout=20, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
        self._done: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._threads, self._counted = 1, -float("inf")
        # Dask logs a traceback for a lost scheduler, which we report in a line of our own.
        self._loggers = list(map(logging.getLogger, ("distributed", "distributed.client")))
        self._levels = [logger.level for logger in self._loggers]
        for logger in self._loggers:
            logger.setLevel(logging.CRITICAL)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        lost = self._client.status != "running"
        with suppress(OSError, TimeoutError):
            self._client.close(timeout=2)
        for logger, level in zip(self._loggers, self._levels, strict=True):
            logger.setLevel(level)
        if isinstance(error, Exception) and (lost or isinstance(error, self._dask.CancelledError)):
            raise InputError(
                f"the Dask scheduler at {self._address!r} is lost; {_WAY_OUT}"
            ) from None
        if isinstance(error, self._dask.KilledWorker | ImportError):
            raise InputError(
                f"the cluster cannot finish a batch ({error}); check that its workers have "
                f"this cubaug; {_WAY_OUT}"
            ) from None

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        # In one closure, as Dask would take a tuple among the arguments apart.
        future = self._client.submit(lambda: function(*arguments), pure=False)
        future.add_done_callback(self._done.put)
        return future

    def finished(self, _: list[Any]) -> list[Any]:
        """A future that is done; or none after a while, so that new workers get their share."""
        try:
            return [self._done.get(timeout=_RECOUNT_SECONDS)]
        except queue.Empty:
            return []

    def threads(self) -> int:
        if self._client.status != "running":
            raise ConnectionError
        if time.monotonic() > self._counted + _RECOUNT_SECONDS:
            self._threads = max(1, sum(self._client.nthreads().values()))
            self._counted = time.monotonic()
        return self._threads
