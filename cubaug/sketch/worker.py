"""The process that does one job after the other. `pool.py` says how it is spoken to."""

import _thread
import json
import os
import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO

from cubaug.sketch.pool import READY, STOP, kill_group
from subcubic.formats.jsontext import Object


class _Loop:
    """The main thread computes. Another listens, and interrupts it as Ctrl-C would."""

    def __init__(self, requests: BinaryIO, output: BinaryIO) -> None:
        self._requests = requests
        self._output = output
        self._jobs: SimpleQueue[tuple[str, bytes]] = SimpleQueue()
        self._is_computing = self._is_stopped = False

    def run(self) -> None:
        signal.signal(signal.SIGINT, self._on_interrupt)
        threading.Thread(target=self._listen, daemon=True).start()
        # The import takes seconds, in which the listener must notice if the server is gone.
        from cubaug.sketch.jobs import results, warm_up

        warm_up()
        while True:
            self._write(READY)
            name, request = self._jobs.get()
            with suppress(KeyboardInterrupt):
                self._do(_with_bugs_reported(results(name, request)))

    def _listen(self) -> None:
        while line := self._requests.readline():
            self._is_stopped = line == STOP
            if self._is_stopped:
                _thread.interrupt_main()
            else:
                name, length = json.loads(line)
                self._jobs.put((name, self._requests.read(length)))
        kill_group(os.getpid())  # The server is gone.
        os._exit(0)

    def _on_interrupt(self, *_: object) -> None:
        """A late request to stop must hit neither the next job nor a line that is half written."""
        if self._is_computing and self._is_stopped:
            self._is_computing = False
            raise KeyboardInterrupt

    def _do(self, coming: Iterator[Object]) -> None:
        while not self._is_stopped:
            self._is_computing = True
            result = next(coming, None)
            self._is_computing = False
            if result is None:
                return
            self._write(json.dumps(result).encode() + b"\n")

    def _write(self, line: bytes) -> None:
        self._output.write(line)
        self._output.flush()


def _with_bugs_reported(coming: Iterator[Object]) -> Iterator[Object]:
    try:
        yield from coming
    except Exception as error:
        traceback.print_exc()
        yield {"error": f"This is a bug in cubaug: {error!r}. The terminal shows where."}


def main() -> None:
    requests, output = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # On Windows, NumPy's libraries look at standard input as they load, and wait for any read of it
    # to end (numpy/numpy#24290). So the pipe that the listener reads must not be standard input.
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)  # Whatever a library prints must not be taken for a result.
    try:
        _Loop(requests, output).run()
    except BrokenPipeError:
        pass
    except Exception:
        traceback.print_exc()
    os._exit(1)  # An orderly exit would wait for the pipe that the listener holds.


if __name__ == "__main__":
    main()
