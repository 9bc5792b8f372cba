"""Collects a graph whose vertices have names, for every format that gives names."""

import re
from collections import Counter
from math import isfinite

from subcubic.errors import InputError
from subcubic.formats.bends import Route, first_bent
from subcubic.formats.source import LineError, Source, excerpt
from subcubic.graph import Graph, Point, check_size

INTEGER = re.compile(r"-?[0-9]{1,18}")


class NamedGraph:
    """Vertices by name and edges as listed, each with its line (0 if that is not known)."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.number: dict[str, int] = {}
        self.ends: list[int] = []
        self.lines: list[int] = []
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Point] = {}
        self.routes: list[Route] = []

    def vertex(self, name: str) -> int:
        v = self.number.get(name)
        if v is None:
            v = self.number[name] = len(self.number)
            check_size(v + 1)
        return v

    def edge(self, line: int, first: str, second: str) -> None:
        if first == second:
            cause = f"vertex {excerpt(first)} has a loop; only loopless graphs are allowed"
            raise _error(line, cause)
        self.ends += (self.vertex(first), self.vertex(second))
        self.lines.append(line)
        check_size(0, len(self.lines))

    def route(self, first: str, second: str, points: list[Point]) -> None:
        """What the file says about the way of an edge."""
        if points:
            self.routes.append((self.vertex(first), self.vertex(second), points))

    def place(self, line: int, name: str, x: object, y: object) -> None:
        try:
            point = float(str(x)), float(str(y))
        except ValueError:
            point = None
        if point is None or not all(map(isfinite, point)):
            cause = f"vertex {excerpt(name)} has the position {excerpt(f'{x}, {y}')}"
            raise _error(line, cause + ", which is not two finite numbers")
        self.positions[self.vertex(name)] = point

    def merge_directions(self, expected: bool = False) -> None:
        """Count a-b and b-a as one edge if all edges come so; refuse if only some do."""
        arcs = list(zip(self.ends[::2], self.ends[1::2], strict=True))
        count = Counter(arcs)
        both = next((e for e, (u, v) in enumerate(arcs) if (v, u) in count), None)
        if both is None:
            return
        for e, (u, v) in enumerate(arcs):
            if count[u, v] != count[v, u]:
                raise _error(
                    self.lines[e],
                    f"{self._edge_name(e)} is not listed equally often in both directions, though "
                    f"{self._edge_name(both)} comes in both; list every edge in both directions "
                    "or in one, and parallel edges in the same direction",
                )
        kept = [e for e, (u, v) in enumerate(arcs) if u < v]
        self.ends = [v for e in kept for v in arcs[e]]
        self.lines = [self.lines[e] for e in kept]
        if not expected:
            self.source.note(None, "every edge is listed in both directions; each counts once")

    def note_repeats(self) -> None:
        seen = set()
        for e, arc in enumerate(zip(self.ends[::2], self.ends[1::2], strict=True)):
            if arc in seen:
                message = f"{self._edge_name(e)} is listed again; repeats count as parallel edges"
                self.source.note(self.lines[e], message)
                return
            seen.add(arc)

    def _edge_name(self, e: int) -> str:
        names = list(self.number)
        return "the edge " + "-".join(excerpt(names[v]) for v in self.ends[2 * e : 2 * e + 2])

    def sort_numbers(self) -> None:
        """If all names are integers, put the vertices in their order."""
        if all(map(INTEGER.fullmatch, self.number)):
            ordered = {name: v for v, name in enumerate(sorted(self.number, key=int))}
            new = [ordered[name] for name in self.number]
            self.number, self.ends = ordered, [new[v] for v in self.ends]

    def graph(self) -> Graph:
        names = list(self.number)
        labels = [self.labels.get(v, name) for v, name in enumerate(names)]
        graph = Graph(len(names), self.ends, labels if len(set(labels)) == len(names) else names)
        if len(self.positions) == graph.n > 0:
            graph.positions = [self.positions[v] for v in range(graph.n)]
            if bent := self.routes and first_bent(graph.positions, self.routes):
                graph.positions = None
                graph.embedding_problem = (
                    f"the drawing has bent edges, such as {graph.name(bent[0])}-"
                    f"{graph.name(bent[1])}, and only straight ones give an embedding"
                )
        elif self.positions:
            v = next(v for v in range(graph.n) if v not in self.positions)
            graph.embedding_problem = f"vertex {graph.name(v)} has no position, though others do"
        return graph


def _error(line: int, cause: str) -> InputError:
    return LineError(line, cause) if line else InputError(cause)
