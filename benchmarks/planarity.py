"""Holds our planarity test against that of networkx."""

import argparse
import random
import shutil
import subprocess
from collections import Counter
from pathlib import Path

from benchmarks.measure import header, row
from crosscheck.generators.families import FAMILY_NAMES, random_case
from subcubic.embedding.left_right import planar_slots
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.plane import Plane
from subcubic.embedding.variants import relabelled
from subcubic.formats import nauty
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import components


def agree(graph: Graph) -> bool:
    """Whether it is planar. AssertionError if the tests differ, or our rotation is not planar."""
    half = planar_slots(graph)
    assert (half is None) == (planar_rotation(graph) is None), graph.edges
    if half is not None:
        assert all(h < 0 or graph.ends[h] == s // 3 for s, h in enumerate(half)), graph.edges
        euler = graph.n - graph.m + len(Plane(graph, half).walks)
        assert euler == 2 * len(components(graph)[1]), graph.edges
    return half is not None


def rewired(graph: Graph, rng: random.Random, swaps: int) -> Graph:
    """In random numbering, with the ends of a few edges exchanged that were made close in time."""
    ends = graph.ends[:]
    for _ in range(swaps if ends else 0):
        g = rng.randrange(len(ends))
        h = min(len(ends) - 1, g + rng.randrange(rng.choice((9, len(ends)))))
        if ends[g] != ends[h ^ 1] and ends[h] != ends[g ^ 1]:
            ends[g], ends[h] = ends[h], ends[g]
    return relabelled(Graph(graph.n, ends), rng)


def planarity(args: argparse.Namespace, _: Path) -> None:
    geng = shutil.which("geng") or shutil.which("nauty-geng") or "geng"
    orders = range(1, args.order + 1)
    lines = (
        x for n in orders for x in subprocess.check_output([geng, "-q", "-D3", str(n)]).split()
    )
    rng = random.Random(0)
    large = (random_case(FAMILY_NAMES[i % 8], (1000, 20_000), rng).graph for i in range(80))
    header("Graphs", "Planar", "Not planar")
    for name, graphs in (
        (f"All subcubic ones up to {args.order} vertices", map(nauty.parse, lines)),
        ("Random ones of 1,000 to 20,000", (rewired(g, rng, rng.randrange(2)) for g in large)),
    ):
        found = Counter(agree(graph) for graph in graphs)
        row(name, f"{found[True]:,}", f"{found[False]:,}")
