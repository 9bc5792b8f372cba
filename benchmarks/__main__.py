"""Runs the benchmarks and prints Markdown tables: `python -m benchmarks --help`."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean, median

from benchmarks.arguments import arguments
from benchmarks.assignments import assignments, closed
from benchmarks.certificates import certificates
from benchmarks.counting import counting, counts_certified, slowest
from benchmarks.inputs import FAMILIES, prepare, prepare_census
from benchmarks.measure import apart, header, ratio, row, run_cubaug, run_solve
from benchmarks.pictures import drawings, pictures
from benchmarks.planarity import planarity
from benchmarks.sketch import sketch
from benchmarks.smallest import smallest
from benchmarks.sweeps import exhaustive, own_method, sweeps


def large(args: argparse.Namespace, folder: Path) -> None:
    header("k", "Family", "Vertices", "Verdict", "Yardstick", "cubaug")
    for k in args.k:
        for family in args.families:
            n, yardstick = apart(prepare, family, args.size, k, folder / "input")
            run = run_solve(family, k, folder)
            row(
                k,
                family,
                f"{n:,}",
                run.verdict,
                f"{yardstick:.1f} s",
                ratio(run.seconds, yardstick),
            )


def growth(args: argparse.Namespace, folder: Path) -> None:
    header("k", "Family", "Vertices", "Seconds", "Growth", "Peak MB", "Growth")
    for k in args.k:
        for family in args.families:
            largest = args.size if k == 3 else 10 * args.size
            sizes = largest // 10, largest
            small, big = folders = [folder / str(size) for size in sizes]
            for size, place in zip(sizes, folders, strict=True):
                place.mkdir(exist_ok=True)
                apart(prepare, family, size, k, place / "input", False)
            # The machine's speed drifts, so ten small runs surround the one that is as long.
            runs = [run_solve(family, k, small) for _ in range(5)]
            long = run_solve(family, k, big)
            runs += [run_solve(family, k, small) for _ in range(5)]
            seconds, megabytes = mean(r.seconds for r in runs), mean(r.megabytes for r in runs)
            times = f"{seconds:.1f}, {long.seconds:.1f}", f"{long.seconds / seconds:.1f}"
            peaks = f"{megabytes:.0f}, {long.megabytes:.0f}", f"{long.megabytes / megabytes:.1f}"
            row(k, family, ", ".join(f"{size:,}" for size in sizes), *times, *peaks)


def census(args: argparse.Namespace, folder: Path) -> None:
    header("k", "Graphs", "Yes", "Yardstick", "cubaug")
    count, yardstick = apart(prepare_census, args.order, folder / "input")
    for k in args.k:
        words = ["filter", "-k", str(k), str(folder / "input")]
        run = run_cubaug(words, folder)
        passed = (folder / "output").read_bytes().count(b"\n")
        row(k, f"{count:,}", f"{passed:,}", f"{yardstick:.1f} s", ratio(run.seconds, yardstick))


def startup(_: argparse.Namespace, folder: Path) -> None:
    header("Command", "cubaug")
    (folder / "input").write_text("D]o\n")
    for words in (["--help"], ["solve", "-k", "2", str(folder / "input")]):
        seconds = median(run_cubaug(words, folder).seconds for _ in range(9))
        row(f"`cubaug {' '.join(words[:3])}`", f"{seconds:.2f} s")


def explain(args: argparse.Namespace, folder: Path) -> None:
    header("k", "Family", "Vertices", "Obstruction", "cubaug")
    for k, family in ((2, "no-subdivided"), (3, "no-subdivided"), (3, "no-reduction")):
        n, _ = apart(prepare, family, args.size // 10, k, folder / "input", False)
        words = ["solve", "-k", str(k), "--explain", "--json", str(folder / "input")]
        run = run_cubaug(words, folder)
        found = json.loads((folder / "output").read_text())["obstruction"]["vertices"]
        row(k, family, f"{n:,}", len(found), f"{run.seconds:.1f} s")


def certify(args: argparse.Namespace, folder: Path) -> None:
    header("k", "Family", "Vertices", "Facts", "Plain no", "`--certify`", "And checked again")
    run_cubaug(["checker", str(folder / "checker")], folder)
    for k, family in ((2, "no-subdivided"), (3, "no-subdivided"), (3, "no-reduction")):
        n, _ = apart(prepare, family, args.size, k, folder / "input", False)
        words = ["solve", "-k", str(k), "--json", str(folder / "input")]
        plain = run_cubaug(words, folder).seconds
        certified = run_cubaug([*words, "--certify"], folder).seconds
        facts = json.loads((folder / "output").read_text())["certificate"]["facts"]
        start = time.perf_counter()
        command = [sys.executable, "-S", str(folder / "checker"), str(folder / "output")]
        subprocess.run(command, check=True, capture_output=True)
        both = certified + time.perf_counter() - start
        ratios = ratio(certified, plain), ratio(both, plain)
        row(k, family, f"{n:,}", f"{len(facts):,}", f"{plain:.1f} s", *ratios)


def engines(args: argparse.Namespace, folder: Path) -> None:
    """k = 3 where `exact` applies, against `sat` with a time limit."""
    header("Family", "Question", "Vertices", "Verdict", "`exact`", "`sat`")
    cases = [(family, True, args.size * 3 // 5) for family in ("crowded", "no-crowded")]
    cases += [(family, True, args.size) for family in ("nested", "thinned", "leaves", "reduction")]
    cases += [(family, False, args.size) for family in ("subdivided", "ladder", "no-subdivided")]
    for family, fixed, size in cases:
        n, _ = apart(prepare, family, size, 3, folder / "input", False, fixed)
        words = ["solve", "-k", "3", "--json", "--time-limit", "30", str(folder / "input")]
        if fixed:
            words.append("--fixed")
        exact, sat = (run_cubaug([*words, "--engine", name], folder) for name in ("exact", "sat"))
        against = (
            "no answer in 30 s" if sat.verdict == "unknown" else ratio(sat.seconds, exact.seconds)
        )
        asked = "fixed" if fixed else "variable"
        row(family, asked, f"{n:,}", exact.verdict, f"{exact.seconds:.1f} s", against)


PARTS = {
    part.__name__: part
    for part in (
        large,
        growth,
        census,
        startup,
        explain,
        certify,
        certificates,
        arguments,
        engines,
        counting,
        counts_certified,
        slowest,
        assignments,
        closed,
        smallest,
        sketch,
        exhaustive,
        sweeps,
        own_method,
        planarity,
        pictures,
        drawings,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"some of {', '.join(PARTS)}")
    parser.add_argument("-k", type=int, nargs="+", default=[2, 3])
    parser.add_argument("--size", type=int, default=100_000, help="vertices (default: 100000)")
    parser.add_argument("--order", type=int, default=14, help="of the census (default: 14)")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    parser.add_argument("--against", type=Path, help="a clone of another version, for exhaustive")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"unknown part {unknown.pop()!r}")
    with tempfile.TemporaryDirectory() as folder:
        for name in args.parts or PARTS:
            PARTS[name](args, Path(folder))


if __name__ == "__main__":
    main()
