"""A few processes that do the jobs, so that a slow one can be stopped and blocks no other.

A worker reads a line with the job's name and the length of its request, and then the request. It
writes a line for each result, and an empty line whenever it is ready for a job. While it works, an
empty line asks it to stop. One that does not stop soon is killed and replaced.
"""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator
from contextlib import suppress
from queue import Empty, LifoQueue, SimpleQueue
from typing import Self, TypeVar

from cubaug.sketch.limits import SECONDS_FOR_JOB

T = TypeVar("T")

READY = STOP = b"\n"

_ENDED = b""
_WORKERS = 3  # for the table, the chosen answer, and a file
_SECONDS_TO_START = 3600  # The requests that wait for it give up sooner.
_SECONDS_TO_STOP = 2
_SECONDS_TO_NOTICE = 0.02  # that the page has stopped waiting


def kill_group(worker: int) -> None:
    """A count runs in a process of its own, which is in the worker's group and must end with it."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(worker, signal.SIGKILL)


class _Worker:
    def __init__(self) -> None:
        environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
        environment["PYTHONPATH"] = os.pathsep.join(sys.path)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "cubaug.sketch.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
            start_new_session=True,  # Ctrl-C is for the server.
        )
        self.lines: SimpleQueue[bytes] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as output:
            for line in output:
                if line.endswith(b"\n"):  # or else it ended in mid-line
                    self.lines.put(line)
        self.lines.put(_ENDED)

    def send(self, data: bytes) -> None:
        assert self.process.stdin is not None
        with suppress(OSError, ValueError):  # If it has ended, `lines` says so.
            self.process.stdin.write(data)
            self.process.stdin.flush()

    def gets_ready(self, seconds: float) -> bool:
        end = time.monotonic() + seconds
        with suppress(Empty):
            while (line := self.lines.get(timeout=max(0, end - time.monotonic()))) != _ENDED:
                if line == READY:
                    return True
            self.lines.put(_ENDED)  # for whoever reads next
        return False

    def kill(self) -> None:
        assert self.process.stdin is not None
        if self.process.returncode is None:
            kill_group(self.process.pid)
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()


class Pool:
    """The workers live as long as the `with` block."""

    def __init__(self, size: int = _WORKERS, seconds: float = SECONDS_FOR_JOB) -> None:
        self._size = size
        self._seconds = seconds
        self._idle: LifoQueue[_Worker] = LifoQueue()
        self._all: list[_Worker] = []
        self._lock = threading.Lock()
        self._closed = False

    def __enter__(self) -> Self:
        self._hire(self._size)
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
            for worker in self._all:
                worker.kill()

    def _hire(self, count: int) -> None:
        """In the background and one by one, so that the first is ready early."""

        def hire() -> None:
            for _ in range(count):
                with self._lock:
                    if self._closed:
                        return
                    worker = _Worker()
                    self._all.append(worker)
                worker.gets_ready(_SECONDS_TO_START)  # If it has ended, its first job says so.
                self._idle.put(worker)

        threading.Thread(target=hire, daemon=True).start()

    def _replace(self, worker: _Worker) -> None:
        with self._lock:
            worker.kill()
            self._all.remove(worker)
        self._hire(1)

    def run(self, job: str, request: bytes, is_wanted: Callable[[], bool]) -> Generator[bytes]:
        """The job's results while they are wanted. The last line is empty, or an error."""
        end = time.monotonic() + self._seconds

        def may_go_on() -> bool:
            return time.monotonic() < end and is_wanted()

        worker = _wait_for(self._idle, may_go_on)
        if worker is None:
            yield _error("The server is too busy to answer.")
            return
        line = None
        try:
            worker.send(json.dumps([job, len(request)]).encode() + b"\n" + request)
            while (line := _wait_for(worker.lines, may_go_on)) and line != READY:
                yield line
            if line == READY:
                yield line
            elif line is None:
                yield _error(f"This was stopped after {self._seconds:g} seconds.")
            else:
                yield _error("The process for this has ended; the terminal may say why.")
        finally:
            if line == READY or (line != _ENDED and _stops(worker)):
                self._idle.put(worker)
            else:
                self._replace(worker)


def _stops(worker: _Worker) -> bool:
    worker.send(STOP)
    return worker.gets_ready(_SECONDS_TO_STOP)


def _wait_for(queue: LifoQueue[T] | SimpleQueue[T], may_go_on: Callable[[], bool]) -> T | None:
    while may_go_on():
        with suppress(Empty):
            return queue.get(timeout=_SECONDS_TO_NOTICE)
    return None


def _error(message: str) -> bytes:
    return json.dumps({"error": message}).encode() + b"\n"
