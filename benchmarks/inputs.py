"""The seeded graphs of the benchmarks, and the yardstick on each."""

import random
import time
from collections.abc import Callable
from pathlib import Path

import networkx as nx

from crosscheck.generators.exhaustive import all_graphs
from crosscheck.generators.families import planar_formula
from crosscheck.generators.polyhedra import (
    crowded_polyhedron,
    inhabited_polyhedron,
    planted_polyhedron,
    polyhedron,
)
from crosscheck.generators.reduction import hard_instance
from subcubic.embedding.variants import with_stubs_shuffled
from subcubic.formats import jsongraph, nauty
from subcubic.graphs.graph import Graph


def _ladder(n: int) -> Graph:
    return Graph.from_edges(n, nx.ladder_graph(n // 2).edges)


def _subdivided_ladder(n: int) -> Graph:
    """Each edge of the two rails has a new vertex with a leaf."""
    rungs = n // 6
    edges = [(v, v + rungs) for v in range(rungs)]
    middle = 2 * rungs
    for v in (*range(rungs - 1), *range(rungs, 2 * rungs - 1)):
        edges += ((v, middle), (middle, v + 1), (middle, middle + 1))
        middle += 2
    return Graph.from_edges(middle, edges)


def _reduction(rng: random.Random, n: int, contradictory: bool) -> Graph:
    variables = max(4, n // 90)
    clauses = planar_formula(rng, variables, spoil=False)
    if contradictory:
        a, b = next(clause for clause in clauses if len(clause) == 2)
        clauses += [[-a, b], [a, -b], [-a, -b]]
    return hard_instance(clauses, variables, induced=False).graph


def _spoiled(rng: random.Random, n: int) -> Graph:
    """A planted yes with a piece of 31 vertices in it whose one stub no face can serve."""
    sketch = planted_polyhedron(rng, n - 31, leaves=False)
    inside = sketch.add_diamond(sketch.random_edge())
    for _ in range(13):
        sketch.split_face(inside)
    sketch.subdivide(inside)
    return sketch.graph()


def _crowded(rng: random.Random, n: int, k: int, missing: int) -> Graph:
    return with_stubs_shuffled(crowded_polyhedron(rng, n, k, missing).graph(), rng)


FAMILIES: dict[str, Callable[[random.Random, int, int], Graph]] = {
    "thinned": lambda rng, n, k: polyhedron(rng, n).thin(0.2).graph(),
    "subdivided": lambda rng, n, k: planted_polyhedron(rng, n, leaves=False).graph(),
    "leaves": lambda rng, n, k: planted_polyhedron(rng, n, leaves=True).graph(),
    "ladder": lambda rng, n, k: _ladder(n),
    "leafy-ladder": lambda rng, n, k: _subdivided_ladder(n),
    "nested": lambda rng, n, k: inhabited_polyhedron(rng, n, n // 10, hub=k).graph(),
    "reduction": lambda rng, n, k: _reduction(rng, n, contradictory=False),
    "no-subdivided": lambda rng, n, k: _spoiled(rng, n),
    "no-reduction": lambda rng, n, k: _reduction(rng, n, contradictory=True),
    "crowded": lambda rng, n, k: _crowded(rng, n, k, missing=0),
    "no-crowded": lambda rng, n, k: _crowded(rng, n, k, missing=1),
}
FIXED = ("nested", "crowded", "no-crowded")


def prepare(
    family: str, n: int, k: int, file: Path, timed: bool = True, embedded: bool = False
) -> tuple[int, float]:
    """Write the graph. Returns its order, and the seconds that networkx takes to embed it."""
    graph = FAMILIES[family](random.Random(1), n, k)
    write = jsongraph.write if embedded or family in FIXED else nauty.write_sparse6
    file.write_bytes(write(graph))
    return graph.n, _yardstick(graph) if timed else 0


def prepare_census(order: int, file: Path) -> tuple[int, float]:
    """The same for all connected planar subcubic graphs of one order, with their number."""
    lines = [line for line in all_graphs(order, False, False) if line[0] == 63 + order]
    file.write_bytes(b"\n".join([*lines, b""]))
    return len(lines), sum(_yardstick(nauty.parse(line)) for line in lines)


def _yardstick(graph: Graph) -> float:
    given: nx.Graph[int] = nx.empty_graph(graph.n)
    given.add_edges_from(graph.edges)
    start = time.perf_counter()
    nx.check_planarity(given)
    return time.perf_counter() - start
