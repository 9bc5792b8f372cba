"""Collects a graph whose vertices have names, for every format that gives names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import isfinite, nan

from subcubic.errors import InputError
from subcubic.formats.bends import Route, bends_of
from subcubic.formats.source import LineError, Source, excerpt
from subcubic.graphs.graph import Graph, Point, check_size

INTEGER = re.compile(r"-?[0-9]{1,18}")


class NamedGraph:
    """Vertices by name and edges as listed, each with its line (0 if that is not known)."""

    def __init__(self) -> None:
        self.notes: list[tuple[int | None, str]] = []
        self.number: dict[str, int] = {}
        self.ends: list[int] = []
        self.lines: list[int] = []
        self.labels: dict[int, str] = {}
        self.positions: dict[int, Point] = {}
        self.routes: dict[int, Route] = {}  # by the number of the edge
        self.other_directions: list[tuple[int, int, Route]] = []  # of the edges that were merged
        self.drawing_problem: str | None = None

    def vertex(self, name: str) -> int:
        v = self.number.get(name)
        if v is None:
            v = self.number[name] = len(self.number)
            check_size(v + 1)
        return v

    def edge(self, line: int, first: str, second: str, route: Route | None = None) -> None:
        if first == second:
            cause = f"vertex {excerpt(first)} has a loop; only loopless graphs are allowed"
            raise LineError(line, cause)
        if route is not None:
            self.routes[len(self.lines)] = route
        self.ends += (self.vertex(first), self.vertex(second))
        self.lines.append(line)
        check_size(0, len(self.lines))

    def declare(self, line: int, name: str, label: str | None = None) -> None:
        """For formats that list each vertex once, before its edges."""
        if name in self.number:
            raise LineError(line, f"vertex {excerpt(name)} is declared twice")
        self.labels[self.vertex(name)] = name if label is None else label

    def join(self, line: int, first: str, second: str, route: Route | None = None) -> None:
        """An edge between vertices that are declared."""
        for name in (first, second):
            if name not in self.number:
                raise LineError(line, f"an edge ends at {excerpt(name)}, which is not declared")
        self.edge(line, first, second, route)

    def line_of(self, name: str) -> int:
        """That of its first edge."""
        v = self.number[name]
        return self.lines[self.ends.index(v) // 2] if v in self.ends else 1

    def renamed(self, new_names: dict[str, str]) -> "NamedGraph":
        """Vertices that get the same name become one."""
        result, names = NamedGraph(), [new_names.get(name, name) for name in self.number]
        for name in names:
            result.vertex(name)
        for line, u, v in zip(self.lines, self.ends[::2], self.ends[1::2], strict=True):
            result.edge(line, names[u], names[v])
        return result

    def place(self, line: int, name: str, point: Sequence[object], is_meant: bool = True) -> None:
        """If the values need not be meant as a position, bad ones harm only a fixed question."""
        try:
            x, y = (float(str(c)) for c in point)
        except ValueError:
            x = y = nan
        if isfinite(x) and isfinite(y):
            self.positions[self.vertex(name)] = x, y
            return
        shown = excerpt(", ".join(map(str, point)))
        cause = f"vertex {excerpt(name)} has the position {shown}, which is not two finite numbers"
        if is_meant:
            raise LineError(line, cause)
        self.drawing_problem = self.drawing_problem or cause

    def merge_directions(self, expected: bool = False) -> None:
        """Count a-b and b-a as one edge if all edges come so; refuse if only some do."""
        arcs = list(zip(self.ends[::2], self.ends[1::2], strict=True))
        count = Counter(arcs)
        both = next((e for e, (u, v) in enumerate(arcs) if (v, u) in count), None)
        if both is None:
            return
        for e, (u, v) in enumerate(arcs):
            if count[u, v] != count[v, u]:
                raise LineError(
                    self.lines[e],
                    f"{self._edge_name(e)} is not listed equally often in both directions, though "
                    f"{self._edge_name(both)} comes in both; list every edge in both directions "
                    "or in one, and parallel edges in the same direction",
                )
        kept = [e for e, (u, v) in enumerate(arcs) if u < v]
        if routes := self.routes:
            dropped = (e for e, (u, v) in enumerate(arcs) if u > v)
            self.other_directions = [(*arcs[e], routes.get(e, Route([]))) for e in dropped]
            self.routes = {new: routes[e] for new, e in enumerate(kept) if e in routes}
        self.ends = [v for e in kept for v in arcs[e]]
        self.lines = [self.lines[e] for e in kept]
        if not expected:
            self.notes.append((None, "every edge is listed in both directions; each counts once"))

    def note_repeats(self) -> None:
        seen = set()
        for e, arc in enumerate(zip(self.ends[::2], self.ends[1::2], strict=True)):
            if arc in seen:
                message = f"{self._edge_name(e)} is listed again; repeats count as parallel edges"
                self.notes.append((self.lines[e], message))
                return
            seen.add(arc)

    def note_lookalikes(self) -> None:
        first: dict[str, str] = {}
        for name in self.number:
            plain = unicodedata.normalize("NFKC", name).strip("\0\u200b \t").casefold().lstrip("+0")
            if first.setdefault(plain, name) != name:
                self.notes.append((None, f"{first[plain]!a} and {name!a} are different vertices"))
                return

    def _edge_name(self, e: int) -> str:
        names = list(self.number)
        return "the edge " + "-".join(excerpt(names[v]) for v in self.ends[2 * e : 2 * e + 2])

    def sort_numbers(self) -> None:
        """If all names are integers, put the vertices in their order."""
        if all(map(INTEGER.fullmatch, self.number)):
            ordered = {name: v for v, name in enumerate(sorted(self.number, key=int))}
            new = [ordered[name] for name in self.number]
            self.number, self.ends = ordered, [new[v] for v in self.ends]

    def graph(self, source: Source) -> Graph:
        for line, message in self.notes:
            source.note(line, message)
        names = list(map(str, self.number))
        labels = [self.labels.get(v, name) for v, name in enumerate(names)]
        are_distinct = len(set(labels)) == len(names)
        return self.drawn(Graph(len(names), self.ends, labels if are_distinct else names))

    def drawn(self, graph: Graph) -> Graph:
        """With the positions and bends. A fault in them harms only a fixed question."""
        try:
            if self.drawing_problem:
                raise InputError(self.drawing_problem)
            if not self.positions:
                return graph
            for v in range(graph.n):
                if v not in self.positions:
                    raise InputError(f"vertex {graph.name(v)} has no position, though others do")
            positions = [self.positions[v] for v in range(graph.n)]
            bends = bends_of(graph, positions, self.routes, self.other_directions)
        except InputError as error:
            return replace(graph, embedding_problem=str(error))
        return replace(graph, positions=positions, bends=bends)
