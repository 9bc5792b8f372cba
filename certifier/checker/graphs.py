"""Graphs from untrusted JSON, and the faces of their drawings."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

Corner = tuple[int, int | None]  # the angle at v from the edge e clockwise; None at a lone vertex


class WrongError(Exception):
    """The record is malformed, or its evidence does not hold.

    Its arguments are the complaint, and the vertices that go into the braces of that.
    """

    def __str__(self) -> str:
        complaint, *named = self.args
        return str(complaint.format(*named) if named else complaint)


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise WrongError(complaint)


def forbid(offenders: Iterable[object], complaint: str) -> None:
    for offender in offenders:
        raise WrongError(complaint, *(offender if type(offender) is tuple else [offender]))


def field(owner: Any, key: str, kind: type, default: Any = None) -> Any:
    """The value of a key, of exactly this type. A missing key, or null, gives the default."""
    need(type(owner) is dict, f'"{key}" is not within an object')
    value = default if owner.get(key) is None else owner[key]
    need(type(value) is kind, f'"{key}" is missing or has the wrong type')
    return value


def lists(rows: Any, what: str, width: int | None = None) -> Sequence[Any]:
    need(type(rows) in (list, tuple), f"{what} is no list")
    need(set(map(type, rows)) <= {list, tuple}, f"{what} has an entry that is no list")
    need(width is None or set(map(len, rows)) <= {width}, f"{what} has a list of the wrong length")
    return rows  # type: ignore[no-any-return]


def numbers(rows: Any, what: str, below: int, least: int = 0) -> list[int]:
    """All entries of a list of lists, which must be whole numbers in the range."""
    values = list(chain.from_iterable(lists(rows, what)))
    need(set(map(type, values)) <= {int}, f"{what} has something that is no whole number")
    need(not values or least <= min(values), f"{what} has a number that is too small")
    need(not values or max(values) < below, f"{what} has a number that is too large")
    return values


class Question(NamedTuple):
    k: int
    fixed: bool
    induced: bool


class Graph(NamedTuple):
    """Edge `e` has the half-edges `2e` and `2e + 1`; `ends[h]` is the vertex of half-edge `h`."""

    n: int
    ends: list[int]
    rotation: Sequence[Sequence[int]] | None  # the edges at each vertex, clockwise
    shared_faces: Sequence[Sequence[Corner]]  # groups of corners that lie in one face
    closed: Sequence[Corner] = ()  # No new edge starts into these.


def read_graph(value: Any, name: str) -> Graph:
    n = field(value, "n", int)
    need(0 <= n < 10**8, f"the order of {name} is out of range")
    edges = lists(value.get("edges"), f"the edge list of {name}", 2)
    ends = numbers(edges, f"the edge list of {name}", n)
    forbid((u for u, v in edges if u == v), f"{name} has a loop at vertex {{}}")
    if (rotation := value.get("rotation")) is not None:
        numbers(rotation, f"the rotation of {name}", len(edges))
    what = f"shared_faces of {name}"
    groups = lists(() if value.get("shared_faces") is None else value["shared_faces"], what)
    _read_corners(list(chain.from_iterable(groups)), what, n, len(edges))
    closed = () if value.get("closed") is None else value["closed"]
    _read_corners(closed, f"closed of {name}", n, len(edges))
    return Graph(n, ends, rotation, groups, closed)


def _read_corners(corners: Any, what: str, n: int, m: int) -> None:
    numbers([[v for v, _ in lists(corners, what, 2)]], what, n)
    numbers([[e for _, e in corners if e is not None]], what, m)


class Classes:
    """Equivalence classes on 0..count-1 (union-find)."""

    def __init__(self, count: int) -> None:
        self.above = list(range(count))

    def root(self, x: int) -> int:
        above = self.above
        while above[x] != x:
            above[x] = above[above[x]]
            x = above[x]
        return x

    def merge(self, x: int, y: int) -> bool:
        """False if they were one class already."""
        x, y = self.root(x), self.root(y)
        self.above[x] = y
        return x != y


class Drawing:
    """A rotation that is confirmed to be planar, by Euler's formula.

    `face[h]` is the boundary walk through the corner from half-edge `h` clockwise.
    """

    def __init__(self, graph: Graph, name: str) -> None:
        self.graph, self.name = graph, name
        need(graph.rotation is not None, f"{name} has no rotation")
        self.rotation = rotation = graph.rotation or ()
        need(len(rotation) == graph.n, f"the rotation of {name} lacks one list for each vertex")
        ends = graph.ends
        # From each corner to the next of its walk, one edge further. The last entry is a spare.
        onward = [-1] * (len(ends) + 1)
        foreign = []
        for v, row in enumerate(rotation):
            before = -1
            for e in row:
                h = 2 * e
                if ends[h] == v:
                    onward[before], before = h + 1, h
                else:
                    onward[before], before = h, h + 1
                    if ends[before] != v:
                        foreign.append(v)
            onward[before] = onward[-1]
        onward.pop()
        forbid(foreign, f"the rotation of {name} lists a foreign edge at vertex {{}}")
        self.degrees = degrees = list(map(len, rotation))
        complete = sum(degrees) == len(ends) and -1 not in onward
        need(complete, f"the rotation of {name} does not list each edge once at both ends")

        # A component is searched walk by walk: across each edge lies another walk of it.
        self.face = face = [-1] * len(ends)
        self._roots: list[int] = []  # for each walk, the vertex where its search began
        for start, known in enumerate(face):
            if known < 0:
                across = [start]
                while across:
                    h = across.pop()
                    if face[h] < 0:
                        f = len(self._roots)
                        self._roots.append(ends[start])
                        while face[h] < 0:
                            across.append(h ^ 1)
                            face[h], h = f, onward[h]
        self.faces, lone = len(self._roots), degrees.count(0)
        self.components = len(set(self._roots)) + lone
        euler = graph.n - len(ends) // 2 + self.faces + lone
        need(euler == 2 * self.components, f"the rotation of {name} is not planar")

    def component(self, v: int) -> int:
        """One vertex stands for each component."""
        row = self.rotation[v]
        return self._roots[self.face[2 * row[0]]] if row else v

    def half_edge(self, v: int, e: int) -> int:
        return 2 * e + (self.graph.ends[2 * e] != v)

    def check_corners(self, corners: Iterable[Corner], what: str) -> None:
        for v, e in corners:
            exists = not self.rotation[v] if e is None else e in self.rotation[v]
            need(exists, f"{what} has a corner that does not exist")

    def check_nesting(self) -> None:
        """The corners of `shared_faces` exist, and they join the components to a tree."""
        what = f"shared_faces of {self.name}"
        tied, joins = Classes(self.graph.n), 0
        for group in self.graph.shared_faces:
            self.check_corners(group, what)
            for v, _ in group[1:]:
                new = tied.merge(self.component(group[0][0]), self.component(v))
                need(new, f"{what} joins two components twice")
                joins += 1
        need(joins >= self.components - 1, f"{what} does not place every component")
