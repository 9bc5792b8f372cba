"""How long a picture takes, how evenly it is spread, and how awkward drawings fare."""

import argparse
import random
import re
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from timeit import repeat

import networkx as nx
import numpy as np

import cubaug
from benchmarks.awkward import FAMILIES
from benchmarks.measure import header, row, run_cubaug
from crosscheck.generators.polyhedra import polyhedron
from cubaug.drawing.lines.room import to_nearest
from subcubic.collector import rare_collections

_SIZES = 650, 5000
_AWKWARD_SIZES = 250, 2500
_LIMITS = 0.3, 1, 3


def _lattice(n: int) -> "nx.Graph[tuple[int, int]]":
    """Its nodes have positions."""
    side = int((n / 2) ** 0.5) - 2
    return nx.hexagonal_lattice_graph(side, side)


_GRAPHS: dict[str, Callable[[int], object]] = {
    "Hexagonal lattice, in its own drawing": _lattice,
    "The same without positions": lambda n: nx.Graph(list(_lattice(n).edges)),
    "Random polyhedron": lambda n: polyhedron(random.Random(1), n).graph(),
    "Prism": lambda n: nx.circular_ladder_graph(n // 2),
    "Path": lambda n: nx.path_graph(n // 2),
    "Deeply nested polyhedron": lambda n: polyhedron(random.Random(1), n, among_last=4).graph(),
}


def _spread(svg: str) -> float:
    """The longer side over the least distance of two vertices. A square grid of n gets 1."""
    pairs = np.array(re.findall(r'<circle cx="(\S+)" cy="(\S+)"', svg), dtype=np.float64)
    least = to_nearest(pairs[:, 0] + 1j * pairs[:, 1]).min()
    return float(np.ptp(pairs, axis=0).max() / least / len(pairs) ** 0.5)


def pictures(_: argparse.Namespace, folder: Path) -> None:
    header("G", *(f"{what}, {n:,}" for n in _SIZES for what in ("Time", "Spread")))
    for name, make in _GRAPHS.items():
        cells: list[str] = []
        for n in _SIZES:
            answer = cubaug.augment(make(n), 3)
            start = time.process_time()
            with warnings.catch_warnings(action="ignore"):
                svg = answer.to_svg()
            cells += (f"{time.process_time() - start:.1f} s", f"{_spread(svg):.1f}")
        row(name, *cells)


def drawings(_: argparse.Namespace, folder: Path) -> None:
    """Growth is that of solving alone. The other times are of the whole command."""
    header(
        "Drawing", "Growth, 1,000 to 10,000", *(f"Longest, limit {limit} s" for limit in _LIMITS)
    )
    given, saved, picture = (str(folder / name) for name in ("G.json", "H.json", "H.svg"))
    cubaug.augment(FAMILIES["scattered"](9, random.Random(0)))  # for the imports
    for name, make in FAMILIES.items():
        small, large = (_seconds_to_solve(make(n, random.Random(0))) for n in (1000, 10_000))
        longest = dict.fromkeys(_LIMITS, 0.0)
        for seed, n in enumerate(_AWKWARD_SIZES):
            cubaug.write(make(n, random.Random(seed)), given)
            for limit in _LIMITS:
                words = ["solve", "-k", "1", given, "-o", saved, "--draw", picture]
                run = run_cubaug([*words, "--time-limit", str(limit)], folder)
                longest[limit] = max(longest[limit], run.seconds)
        row(name, f"{large / small:.1f}", *(f"{seconds:.1f} s" for seconds in longest.values()))


def _seconds_to_solve(graph: cubaug.Graph) -> float:
    with rare_collections():  # as in the command
        return min(
            repeat(lambda: cubaug.augment(graph, 1), timer=time.process_time, repeat=3, number=1)
        )
