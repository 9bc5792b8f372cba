"""How long a picture takes, and how evenly its vertices are spread."""

import argparse
import random
import re
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import networkx as nx
import numpy as np

import cubaug
from benchmarks.measure import header, row
from crosscheck.generators.polyhedra import polyhedron
from cubaug.drawing.lines.room import to_nearest

_SIZES = 650, 5000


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
