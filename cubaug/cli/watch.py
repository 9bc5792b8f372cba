"""Shows how a long search for the smallest H is doing, and lets Ctrl-C end it with its best."""

import signal
import threading
import time
from types import FrameType
from typing import Any, Self

from cubaug.cli.console import Console
from subcubic.question import Deadline

_FIRST_AFTER, _THEN_EVERY, _WITHOUT_NEWS = 2, 5, 30  # seconds


class Watch:
    def __init__(self, console: Console, place: str, deadline: Deadline) -> None:
        self.console, self.place, self.deadline = console, place, deadline
        self.interrupted = False
        self._start = time.monotonic()
        self._shown_at, self._shown = _FIRST_AFTER - _THEN_EVERY, (-1, -1)
        self._handler: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._handler is not None:
            signal.signal(signal.SIGINT, self._handler)

    def progress(self, count: int, bound: int) -> None:
        in_charge = threading.current_thread() is threading.main_thread()
        if in_charge and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self._handler = signal.signal(signal.SIGINT, self._interrupt)
        seconds = int(time.monotonic() - self._start)
        pause = _WITHOUT_NEWS if self._shown == (count, bound) else _THEN_EVERY
        if seconds >= self._shown_at + pause:
            self._shown_at, self._shown = seconds, (count, bound)
            self.console.tell(
                f"{self.place}: after {seconds} s, the best H has {count} new vertices, and every "
                f"H has at least {bound}; Ctrl-C stops with the best"
            )

    def _interrupt(self, _: int, __: FrameType | None) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True
        self.deadline.expire()
