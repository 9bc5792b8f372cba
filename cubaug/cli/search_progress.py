"""Shows how a long search for the smallest H is doing, and lets Ctrl-C end it with its best."""

import signal
import threading
import time
from typing import Self

from cubaug.cli.heartbeat import Heartbeat

# When a line is shown, in seconds.
_FIRST_AFTER = 2
_PAUSE_WITH_NEWS = 5
_PAUSE_WITHOUT_NEWS = 30


class SearchProgress(Heartbeat):
    """The first Ctrl-C makes this deadline expire, and the second ends the command as usual."""

    interrupted = False
    _shown: tuple[int, int] | None = None
    _shown_at = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if signal.getsignal(signal.SIGINT) == self._interrupt:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def update(self, count: int, bound: int) -> None:
        """The search calls this with the new vertices of its best H, and its lower bound."""
        self._take_over_ctrl_c()
        self._due = float("inf")  # These lines take the place of the heartbeat.
        seconds = int(time.monotonic() - self._start)
        if seconds >= self._due_at(count, bound):
            self._shown_at, self._shown = seconds, (count, bound)
            self._console.tell(
                f"{self._place}: after {seconds} s, the best H has {count} new vertices, and every "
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

    def _interrupt(self, *_: object) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True
        self.expire()
