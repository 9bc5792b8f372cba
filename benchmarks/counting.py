"""The tight nanotubes: the whole command against an integer program, and their certificates."""

import argparse
import random
import subprocess
import sys
import time
from dataclasses import asdict
from itertools import product
from pathlib import Path

import cubaug
from benchmarks.measure import Run, header, row, run_cubaug
from crosscheck.generators.nanotubes import TUBES, Tube, inner_faces
from subcubic.formats import jsongraph
from subcubic.question import Question

_SIZES = (400, 3000, 15_000)
_PEER = Path(__file__).with_name("integer_program.py")
_PEER_TAKES = {"triangles": "hungry"}  # It knows no flips, so it gets stubs for the triangles.


def _write(tube: Tube, n: int, missing: int, file: Path, seed: int = 1) -> int:
    graph = tube.make(random.Random(seed), n, missing)
    file.write_bytes(jsongraph.write(graph))
    return graph.n


def _solve(question: Question, folder: Path, *more: str) -> Run:
    flags = [f"--{name}" for name in ("fixed", "induced") if getattr(question, name)]
    return run_cubaug(["solve", "-k", "3", "--json", *flags, *more, str(folder / "input")], folder)


def counting(_: argparse.Namespace, folder: Path) -> None:
    """Each cell has our seconds and those of the peer, both in a new process."""
    cases = list(product(_SIZES, (0, 1)))
    header("Family", *(f"{n:,}, {'no' if missing else 'yes'}" for n, missing in cases))
    for name, tube in TUBES.items():
        cells = []
        for n, missing in cases:
            _write(tube, n, missing, folder / "input")
            ours = _solve(tube.question, folder)
            _write(TUBES[_PEER_TAKES.get(name, name)], n, missing, folder / "input")
            start = time.perf_counter()
            said = subprocess.check_output([sys.executable, _PEER, folder / "input"], text=True)
            seconds = time.perf_counter() - start
            assert ours.verdict == said.strip() == ("no" if missing else "yes"), name
            cells.append(f"{ours.seconds:.1f} : {seconds:.1f}")
        row(f"`{name}`", *cells)


def counts_certified(_: argparse.Namespace, folder: Path) -> None:
    """The whole command with `--certify`, and the words of the argument."""
    header("Family", *(f"{n:,}" for n in _SIZES))
    tubes = TUBES | {"inner-faces": Tube(inner_faces, Question(3, induced=True))}
    for name, tube in tubes.items():
        cells = []
        for n in _SIZES:
            _write(tube, n, 1, folder / "input")
            run = _solve(tube.question, folder, "--certify", "--time-limit", "120")
            if b'"certificate"' not in (folder / "output").read_bytes():
                cells.append("none in 120 s")
                continue
            graph = next(cubaug.read(folder / "input"))
            text = cubaug.augment(graph, certify=True, **asdict(tube.question)).argument
            cells.append(f"{run.seconds:.1f} s, {len((text or '').split())} words")
        row(f"`{name}`", *cells)


def slowest(_: argparse.Namespace, folder: Path) -> None:
    """The hardest noes that we know for `auto`, the slowest of five seeds at each size."""
    header("Vertices", "Seed", "Verdict", "Seconds")
    tube = Tube(inner_faces, Question(3, induced=True))
    for n in (2000, 4000, 8000, 16_000):
        runs = []
        for seed in range(5):
            order = _write(tube, n, 1, folder / "input", seed)
            runs.append((_solve(tube.question, folder, "--time-limit", "60"), order, seed))
        run, order, seed = max(runs)
        row(f"{order:,}", seed, run.verdict, f"{run.seconds:.1f}")
