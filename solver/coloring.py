"""Proper 3-edge-colourings: a parity test for no, Kempe chains for yes, and SAT for the rest."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import combinations
from operator import itemgetter
from typing import Any

from solver.cadical import Cnf
from subcubic.graph import Graph
from subcubic.question import Deadline
from subcubic.traversal import bridgeless_parts, components

_STEPS_PER_EDGE = 300
_STEPS_AT_FIRST = 60


def color_edges(graph: Graph, deadline: Deadline) -> list[int] | str:
    """A colour 0, 1 or 2 for each edge, or the reason why there is no proper colouring."""
    for v, degree in enumerate(graph.degrees()):
        if degree > 3:
            return f"vertex {graph.name(v)} has degree {degree}"
    # Most small graphs need no search, and a colouring makes the parity test needless.
    colors = _by_kempe_chains(graph, range(graph.m), itemgetter(0), _STEPS_AT_FIRST, deadline)
    if colors is not None:
        return colors
    if (odd := _parity_obstacle(graph)) is not None:
        return (
            f"vertex {graph.name(odd)} is the only one of degree 2 in its block, so the block has "
            "an odd number of vertices and more edges than three matchings can hold"
        )
    at, steps = graph.incidence(), _STEPS_PER_EDGE * graph.m
    order = (h >> 1 for members in components(graph)[1] for v in members for h in at[v])
    colors = _by_kempe_chains(graph, order, random.Random(0).choice, steps, deadline)
    colors = colors or color_by_sat(graph, deadline)
    return "the SAT solver has ruled out every colouring" if colors is None else colors


def _parity_obstacle(graph: Graph) -> int | None:
    part = bridgeless_parts(graph)
    inner = Counter(w for u, v in graph.edges if part[u] == part[v] for w in (u, v))
    short = [v for v, degree in inner.items() if degree == 2]
    shortages = Counter(part[v] for v in short)
    return next((v for v in short if shortages[part[v]] == 1), None)


def _by_kempe_chains(
    graph: Graph, order: Iterable[int], choose: Callable[[Any], Any], steps: int, deadline: Deadline
) -> list[int] | None:
    """Colour edge after edge. Where two colours clash, swap a chain or move the gap."""
    ends = graph.ends
    edge_with = [-1] * (3 * graph.n)  # at vertex v, with colour c: entry 3v + c
    color = [-1] * graph.m

    def paint(e: int, c: int, value: int) -> None:
        edge_with[3 * ends[2 * e] + c] = edge_with[3 * ends[2 * e + 1] + c] = value
        color[e] = c if value >= 0 else -1

    def free(v: int) -> list[int]:
        return [c for c in range(3) if edge_with[3 * v + c] < 0]

    def chain(v: int, a: int, b: int) -> tuple[list[int], int]:
        edges = []
        while (e := edge_with[3 * v + a]) >= 0:
            edges.append(e)
            v ^= ends[2 * e] ^ ends[2 * e + 1]
            a, b = b, a
        return edges, v

    deadline.check()
    for e in order:
        while color[e] < 0:
            u, v = ends[2 * e], ends[2 * e + 1]
            for c in (0, 1, 2):
                if edge_with[3 * u + c] < 0 and edge_with[3 * v + c] < 0:
                    paint(e, c, e)
                    break
            if color[e] >= 0:
                break
            deadline.check()
            u, v = choose(((u, v), (v, u)))
            a, b = choose(free(u)), choose(free(v))
            edges, far = chain(v, a, b)
            if far == u:  # An odd cycle. Change the picture with a chain of other colours.
                if choose((True, False)):
                    gap = edge_with[3 * v + a]
                    paint(gap, a, -1)
                    paint(e, a, e)
                    e, edges = gap, []
                else:
                    a = 3 - a - b
                    edges, _ = chain(v, a, b)
            swapped = [a + b - color[f] for f in edges]
            for f in edges:
                paint(f, color[f], -1)
            for f, c in zip(edges, swapped, strict=True):
                paint(f, c, f)
            if (steps := steps - len(edges) - 10) < 0:
                return None
    return color


def color_by_sat(graph: Graph, deadline: Deadline) -> list[int] | None:
    cnf = Cnf()
    has = [[cnf.variable() for _ in range(3)] for _ in range(graph.m)]
    for options in has:
        cnf.clause(options)
    at = graph.incidence()
    for halves in at:
        for c in range(3):
            for g, h in combinations(halves, 2):
                cnf.clause([-has[g >> 1][c], -has[h >> 1][c]])
            if len(halves) == 3:
                cnf.clause([has[h >> 1][c] for h in halves])
    # The colours are interchangeable, so fix them at one vertex.
    for c, h in enumerate(next((row for row in at if len(row) == 3), ())):
        cnf.clause([has[h >> 1][c]])
    solution = cnf.solve(deadline)
    if solution is None:
        return None
    return [next(c for c in range(3) if options[c] in solution) for options in has]
