"""How long a sweep takes, what it costs its client, and how soon a huge one gets going."""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from typing import Any

import crosscheck
import cubaug
from benchmarks.inputs import prepare_census
from benchmarks.measure import apart, header, ratio, row, run_cubaug
from crosscheck.sweeps.methods.function import Method
from crosscheck.sweeps.settings import METHODS

# At this size a batch has one graph, so there are many batches for little work.
_TINY = "crosscheck --random 2000 --size 4:1000 --families thinned -k 0 --plain --variable -q"
_EXHAUSTIVE = "crosscheck --exhaustive 13 --engines exact,sat -k 2,3 -q"
_OWN_METHOD_SWEEPS: dict[str, dict[str, Any]] = {
    "`exhaustive=9, k=2`": {"exhaustive": 9, "k": 2},
    "`exhaustive=9`": {"exhaustive": 9},
    "`random=300, k=2`": {"random": 300, "k": 2},
    "`random=300`": {"random": 300},
}


def _first_batch(folder: Path) -> tuple[float, float]:
    """The seconds until the first batch is saved, and the peak megabytes in the first minute."""
    out = folder / "order-18"
    words = ["crosscheck", "--exhaustive", "18", "--shard", "7/1000", "--out", str(out), "-q"]
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "cubaug", *words])
    while not list(out.glob("shard-*")):
        time.sleep(0.05)
    seconds = time.perf_counter() - start
    time.sleep(max(0, 60 - seconds))
    process.terminate()
    return seconds, os.wait4(process.pid, 0)[2].ru_maxrss / 1024


def _client_milliseconds(folder: Path, where: list[str]) -> float:
    """The client's own processor time for each batch, with its file."""
    code = (
        "import sys, time; from cubaug.cli import main; import crosscheck.sweeps.run, distributed\n"
        "start = time.process_time(); main(sys.argv[1:])\n"
        "print(time.process_time() - start, file=sys.stderr)"
    )
    out = folder / f"client{where[0]}"
    command = [sys.executable, "-c", code, *_TINY.split(), "--engines", "exact", "--out", str(out)]
    done = subprocess.run(command + where, capture_output=True, text=True, check=True)
    return 1000 * float(done.stderr.split()[-1]) / len(list(out.glob("shard-*")))


def sweeps(_: argparse.Namespace, folder: Path) -> None:
    from distributed import LocalCluster

    header("Work", "Result")
    seconds, megabytes = _first_batch(folder)
    row("Shard 7/1000 of order 18", f"first batch after {seconds:.1f} s; {megabytes:.0f} MB")
    row(
        "The client, with `--jobs 2`", f"{_client_milliseconds(folder, ['-j', '2']):.1f} ms a batch"
    )
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options) as cluster:  # type: ignore[no-untyped-call]
        cost = _client_milliseconds(folder, ["--scheduler", cluster.scheduler_address])
    row("The client, on Dask", f"{cost:.1f} ms a batch")
    for question in ("-k 2", "-k 2 --fixed", "-k 3", "-k 3 --fixed", "-k 3 --induced"):
        run = run_cubaug(["oracles", *question.split()], folder)
        row(f"`oracles {question}`", f"{run.seconds:.1f} s")


def own_method(_: argparse.Namespace, __: Path) -> None:
    """What a sweep costs with a function that costs nothing, against one with `exact` alone."""
    header("Sweep", '`engines=["exact"]`', "With a function", "Beside all five methods")
    for name, options in _OWN_METHOD_SWEEPS.items():
        verdicts = _verdicts_in_order(options)
        alone, by_default = [], []
        for _repetition in range(3):  # In turns, because the machine's speed drifts.
            alone.append(_processor_seconds(**options, engines=["exact"]))
            by_default.append(_processor_seconds(**options, method=_replaying(verdicts)))
        beside_all = _processor_seconds(**options, method=_replaying(verdicts), engines=METHODS)
        yardstick = median(alone)
        ratios = ratio(median(by_default), yardstick), ratio(beside_all, yardstick)
        row(name, f"{yardstick:.1f} s", *ratios)


def _verdicts_in_order(options: dict[str, Any]) -> list[bool]:
    """The right answers to all that this sweep asks of a function."""
    verdicts = []

    def recording(graph: Any, question: Any) -> bool:
        verdicts.append(bool(cubaug.augment(graph.graph.get("plane", graph), **question)))
        return verdicts[-1]

    crosscheck.run(**options, method=recording)
    return verdicts


def _replaying(verdicts: list[bool]) -> Method:
    remaining = iter(verdicts)
    return lambda *_: next(remaining)


def _processor_seconds(**options: Any) -> float:
    start = time.process_time()
    report = crosscheck.run(**options)
    if report.disagreements:
        sys.exit(str(report))
    return time.process_time() - start


def exhaustive(args: argparse.Namespace, folder: Path) -> None:
    """A whole sweep against the yardstick on its graphs, and against another version."""
    header("Version", "Graphs", "Yardstick", "Sweep")
    orders = [apart(prepare_census, n, folder / "input") for n in range(1, 14)]
    count, yardstick = map(sum, zip(*orders, strict=True))
    versions = {"This one": None}
    if args.against:
        versions[str(args.against)] = args.against
    for name, clone in versions.items():
        run = run_cubaug(_EXHAUSTIVE.split(), folder, clone=clone)
        row(name, f"{count:,}", f"{yardstick:.1f} s", ratio(run.seconds, yardstick))
