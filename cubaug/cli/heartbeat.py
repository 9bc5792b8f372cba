"""Shows that a long search is working, and how that for the smallest H is doing."""

import signal
import threading
import time
from typing import Self

from cubaug.cli.console import Console
from subcubic.question import Deadline

# The seconds before a line is shown. News of a smaller H or a higher bound come sooner.
_FIRST_AFTER, _PAUSE = 5, 30
_FIRST_NEWS_AFTER, _PAUSE_WITH_NEWS = 2, 5


class Heartbeat(Deadline):
    """Every search looks at its deadline all the time, so this is where it can be heard."""

    def __init__(self, seconds: float | None, console: Console, place: str) -> None:
        super().__init__(seconds)
        self._console, self._place = console, place
        self._start = self._shown_at = time.monotonic()
        self._pause = _FIRST_AFTER

    def check(self) -> None:
        super().check()
        if (now := time.monotonic()) >= self._shown_at + self._pause:
            self._shown_at, self._pause = now, _PAUSE
            self._console.tell(f"{self._place}: {self._line(int(now - self._start))}")

    def _line(self, seconds: int) -> str:
        return f"still searching after {seconds} s; Ctrl-C stops it, and --time-limit bounds it"


class SearchProgress(Heartbeat):
    """Once there is an H, the first Ctrl-C makes this deadline expire. The second ends all."""

    interrupted = False
    _best: tuple[int, int] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if signal.getsignal(signal.SIGINT) == self._interrupt:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def update(self, count: int, bound: int) -> None:
        """The search calls this with the new vertices of its best H, and its lower bound."""
        # A program that has its own handler keeps it.
        is_main_thread = threading.current_thread() is threading.main_thread()
        if is_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
        if self._best != (count, bound):
            self._best = count, bound
            self._pause = _FIRST_NEWS_AFTER if self._shown_at == self._start else _PAUSE_WITH_NEWS

    def _line(self, seconds: int) -> str:
        if self._best is None:
            return super()._line(seconds)
        count, bound = self._best
        return (
            f"after {seconds} s, the best H has {count} new vertices, and every H has at least "
            f"{bound}; Ctrl-C stops with the best"
        )

    def _interrupt(self, *_: object) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True
        self.expire()
