"""Shows how a long search for the smallest H is doing, and lets Ctrl-C end it with its best."""

import signal
import threading
import time
from types import FrameType
from typing import Self

from cubaug.cli.console import Console
from cubaug.cli.heartbeat import Heartbeat

# When a line is shown, in seconds.
_FIRST_AFTER = 2
_PAUSE_WITH_NEWS = 5
_PAUSE_WITHOUT_NEWS = 30


class SearchProgress:
    """The first Ctrl-C makes the deadline expire, and the second ends the command as usual."""

    def __init__(self, console: Console, place: str, deadline: Heartbeat) -> None:
        self.console, self.place, self.deadline = console, place, deadline
        self.interrupted = False
        self._start = time.monotonic()
        self._shown: tuple[int, int] | None = None
        self._shown_at = 0
        self._handles_ctrl_c = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._handles_ctrl_c:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def update(self, count: int, bound: int) -> None:
        """The search calls this with the new vertices of its best H, and its lower bound."""
        self._take_over_ctrl_c()
        self.deadline.silence()
        seconds = int(time.monotonic() - self._start)
        if seconds >= self._due_at(count, bound):
            self._shown_at, self._shown = seconds, (count, bound)
            self.console.tell(
                f"{self.place}: after {seconds} s, the best H has {count} new vertices, and every "
                f"H has at least {bound}; Ctrl-C stops with the best"
            )

    def _due_at(self, count: int, bound: int) -> int:
        if self._shown is None:
            return _FIRST_AFTER
        has_news = self._shown != (count, bound)
        return self._shown_at + (_PAUSE_WITH_NEWS if has_news else _PAUSE_WITHOUT_NEWS)

    def _take_over_ctrl_c(self) -> None:
        """Only once there is an H to end with, and not from a program that has its own handler."""
        is_main_thread = threading.current_thread() is threading.main_thread()
        if is_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
            self._handles_ctrl_c = True

    def _interrupt(self, _: int, __: FrameType | None) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True
        self.deadline.expire()
