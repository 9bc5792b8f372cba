"""Times the command in a new process, and prints the rows of Markdown tables."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.inputs import FIXED
from cubaug.cli.console import UNKNOWN


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str  # its start

    @property
    def verdict(self) -> str:
        return self.output.split('"verdict":"')[1].split('"')[0]


def run_cubaug(words: list[str], folder: Path, clone: Path | None = None) -> Run:
    """The whole command in a new process, from its start to the last byte of its output.

    With `clone`, the version in that folder runs.
    """
    with open(folder / "output", "w+b") as out, open(folder / "messages", "w+b") as messages:
        start = time.perf_counter()
        command = [sys.executable, "-m", "cubaug", *words]
        process = subprocess.Popen(command, stdout=out, stderr=messages, cwd=clone)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, UNKNOWN):
            sys.exit(f"cubaug {' '.join(words)} failed: {(folder / 'messages').read_text()[:999]}")
        out.seek(0)
        unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
        return Run(seconds, usage.ru_maxrss / unit, out.read(200).decode())


def apart(function: Callable[..., tuple[int, float]], *arguments: Any) -> tuple[int, float]:
    """In another process, because a child's peak memory starts from that of its parent."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def run_solve(family: str, k: int, folder: Path) -> Run:
    words = ["solve", "-k", str(k), "--json", str(folder / "input")]
    if family in FIXED:
        words.append("--fixed")
    return run_cubaug(words, folder)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ratio(ours: float, yardstick: float) -> str:
    return f"{ours / yardstick:.2f} ({ours:.1f} s)"
