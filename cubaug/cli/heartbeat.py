"""Shows that a long search is working."""

import time

from cubaug.cli.console import Console
from subcubic.question import Deadline

# In seconds.
_FIRST_AFTER = 5
_PAUSE = 30


class Heartbeat(Deadline):
    """Every search looks at its deadline all the time, so this is where it can be heard."""

    def __init__(self, seconds: float | None, console: Console, place: str) -> None:
        super().__init__(seconds)
        self._console, self._place = console, place
        self._start = time.monotonic()
        self._due = self._start + _FIRST_AFTER

    def check(self) -> None:
        super().check()
        if (now := time.monotonic()) >= self._due:
            self._due = now + _PAUSE
            self._console.tell(
                f"{self._place}: still searching after {now - self._start:.0f} s; "
                "Ctrl-C stops it, and --time-limit bounds it"
            )
