"""Proper 3-edge-colourings: a parity test for no, Kempe chains for yes, and SAT for the rest."""

import random
from collections import Counter
from itertools import combinations

from solver.session import solution
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import bridgeless_parts, components
from subcubic.question import Deadline

_COLORS = (0, 1, 2)
_NONE = -1  # no colour yet, or no edge of a colour

# The budget of the search by Kempe chains. Recolouring one edge is one step.
_STEPS_PER_EDGE = 300
_STEPS_PER_CLASH = 10


def color_edges(graph: Graph, deadline: Deadline) -> list[int] | str:
    """A colour 0, 1 or 2 for each edge, or the reason why there is no proper colouring."""
    for v, degree in enumerate(graph.degrees()):
        if degree > 3:
            return f"vertex {graph.name(v)} has degree {degree}"
    if (odd := _parity_obstacle(graph)) is not None:
        return (
            f"vertex {graph.name(odd)} is the only one of degree 2 in its block, so the block has "
            "an odd number of vertices and more edges than three matchings can hold"
        )
    colors = _by_kempe_chains(graph, deadline)
    if colors is None:
        colors = color_by_sat(graph, deadline)
    return "the SAT solver has ruled out every colouring" if colors is None else colors


def _parity_obstacle(graph: Graph) -> int | None:
    """A vertex that is the only one of degree 2 in its block, if there is any."""
    part = bridgeless_parts(graph)
    inner = Counter(w for u, v in graph.edges if part[u] == part[v] for w in (u, v))
    short = [v for v, degree in inner.items() if degree == 2]
    shortages = Counter(part[v] for v in short)
    return next((v for v in short if shortages[part[v]] == 1), None)


def _by_kempe_chains(graph: Graph, deadline: Deadline) -> list[int] | None:
    """Colour edge after edge, and recolour others where no colour fits. None if the steps run out.

    The colouring is proper all the time. An edge without a colour is a *gap*.
    """
    coloring = _PartialColoring(graph)
    at, steps = graph.incidence(), _STEPS_PER_EDGE * graph.m
    breadth_first = (h // 2 for members in components(graph)[1] for v in members for h in at[v])
    deadline.check()
    for gap in breadth_first:
        while coloring.color[gap] == _NONE and not coloring.fill(gap):
            deadline.check()
            gap, recolored = coloring.ease(gap)
            steps -= _STEPS_PER_CLASH + recolored
            if steps < 0:
                return None
    return coloring.color


class _PartialColoring:
    """A proper colouring of some of the edges."""

    def __init__(self, graph: Graph) -> None:
        self.ends, self.rng = graph.ends, random.Random(0)
        self.color = [_NONE] * graph.m
        self.edge_with = [_NONE] * (3 * graph.n)  # at vertex v, with colour c: entry 3v + c

    def fill(self, e: int) -> bool:
        """Give the edge a colour that is free at both ends, if there is one."""
        u, v, edge_with = self.ends[2 * e], self.ends[2 * e + 1], self.edge_with
        for c in _COLORS:
            if edge_with[3 * u + c] == _NONE and edge_with[3 * v + c] == _NONE:
                self._paint(e, c)
                return True
        return False

    def ease(self, gap: int) -> tuple[int, int]:
        """Work on a gap that no colour fits. Returns the gap now, and how many edges were swapped.

        Say `a` is free at one end `u`, and `b` at the other end `v`. The *chain* from `v` is the
        path whose edges have `a` and `b` in turn. Swapping its colours frees `a` at both ends,
        unless it ends at `u`. In that case change the picture, and hope for better luck next time.
        """
        u, v = self.ends[2 * gap], self.ends[2 * gap + 1]
        choose = self.rng.choice
        u, v = choose(((u, v), (v, u)))
        a, b = choose(self._free(u)), choose(self._free(v))
        chain, far_end = self._chain(v, a, b)
        if far_end == u:
            moves_the_gap = choose((True, False))
            if moves_the_gap:
                neighbour = self.edge_with[3 * v + a]
                self._erase(neighbour)
                self._paint(gap, a)
                return neighbour, 0
            a = sum(_COLORS) - a - b  # Swap the chain of `b` and the third colour instead.
            chain, _ = self._chain(v, a, b)
        self._swap(chain, a, b)
        return gap, len(chain)

    def _free(self, v: int) -> list[int]:
        return [c for c in _COLORS if self.edge_with[3 * v + c] == _NONE]

    def _chain(self, v: int, a: int, b: int) -> tuple[list[int], int]:
        """The edges of the path from `v` with the colours a, b, a, ..., and its last vertex."""
        ends, edge_with, edges = self.ends, self.edge_with, []
        while (e := edge_with[3 * v + a]) != _NONE:
            edges.append(e)
            v = ends[2 * e + 1] if v == ends[2 * e] else ends[2 * e]
            a, b = b, a
        return edges, v

    def _swap(self, chain: list[int], a: int, b: int) -> None:
        swapped = [b if self.color[e] == a else a for e in chain]
        for e in chain:
            self._erase(e)
        for e, c in zip(chain, swapped, strict=True):
            self._paint(e, c)

    def _paint(self, e: int, c: int) -> None:
        ends, edge_with = self.ends, self.edge_with
        edge_with[3 * ends[2 * e] + c] = edge_with[3 * ends[2 * e + 1] + c] = e
        self.color[e] = c

    def _erase(self, e: int) -> None:
        ends, edge_with, c = self.ends, self.edge_with, self.color[e]
        edge_with[3 * ends[2 * e] + c] = edge_with[3 * ends[2 * e + 1] + c] = _NONE
        self.color[e] = _NONE


def color_by_sat(graph: Graph, deadline: Deadline) -> list[int] | None:
    """A colour for each edge, or None. `has[e][c]` says that the edge may take the colour."""
    has = [[3 * e + c + 1 for c in _COLORS] for e in range(graph.m)]
    clauses, at = has[:], graph.incidence()
    for halves in at:
        for c in _COLORS:
            clauses += ([-has[g // 2][c], -has[h // 2][c]] for g, h in combinations(halves, 2))
            if len(halves) == 3:  # This follows from the rest, but helps the solver.
                clauses.append([has[h // 2][c] for h in halves])
    # The colours are interchangeable, so fix them at one vertex.
    at_one_vertex = next((halves for halves in at if len(halves) == 3), ())
    clauses += ([has[h // 2][c]] for c, h in enumerate(at_one_vertex))
    if (true := solution(clauses, deadline)) is None:
        return None
    return [next(c for c in _COLORS if options[c] in true) for options in has]
