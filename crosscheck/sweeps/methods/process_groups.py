"""Ends a process together with all that it has started.

Each process of a user's method leads a group of its own. So Ctrl-C does not reach it, and whoever
ends must end it first.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress

_leaders: set[int] = set()
if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leaders.clear)


def watch(leader: int) -> None:
    _leaders.add(leader)


def end(leader: int) -> None:
    _leaders.discard(leader)
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(leader)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):  # All have ended by themselves.
            os.killpg(leader, signal.SIGKILL)


def end_all() -> None:
    for leader in list(_leaders):
        end(leader)
