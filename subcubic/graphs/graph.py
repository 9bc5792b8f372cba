"""A multigraph on half-edges, with what its source says about names and the embedding."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, count, groupby, islice
from operator import eq
from typing import Self

from subcubic.errors import InputError, LimitError

MAX_VERTICES = 5_000_000
MAX_EDGES = 15_000_000

Corner = tuple[int, int | None]
"""The angle at a vertex from one edge clockwise to the next; `None` surrounds a lone vertex."""

Point = tuple[float, float]


@dataclass(slots=True, repr=False)
class Graph:
    """A loopless multigraph on the vertices 0..n-1, of any degrees.

    Edge `e` has the half-edges `2e` and `2e + 1`, and `ends[h]` is the vertex of half-edge `h`.
    The other fields mean what they do in the JSON form; `embedding_problem` says why a source
    that usually gives an embedding did not. Nothing changes a graph once it is made.
    """

    n: int
    ends: list[int]
    labels: Sequence[Hashable] | None = None
    rotation: Sequence[Sequence[int]] | None = None
    shared_faces: Sequence[Sequence[Corner]] = ()
    positions: Sequence[Point] | None = None
    embedding_problem: str | None = None
    bends: Sequence[Sequence[Point]] | None = None
    closed: Sequence[Corner] = ()  # No new edge may start into these.
    new_from: tuple[int, int] | None = None  # in an H to be saved: its first new vertex and edge

    @classmethod
    def from_edges(cls, n: int, edges: Iterable[Sequence[int]]) -> Self:
        return cls(n, [v for edge in edges for v in edge])

    @property
    def m(self) -> int:
        return len(self.ends) // 2

    @property
    def edges(self) -> list[tuple[int, int]]:
        return list(zip(self.ends[::2], self.ends[1::2], strict=True))

    def degrees(self) -> list[int]:
        degree = [0] * self.n
        for v in self.ends:
            degree[v] += 1
        return degree

    def incidence(self) -> list[list[int]]:
        """The half-edges at each vertex."""
        at: list[list[int]] = [[] for _ in range(self.n)]
        for h, v in enumerate(self.ends):
            at[v].append(h)
        return at

    def neighbours(self) -> list[list[int]]:
        """Those of each vertex, once for each edge; clockwise, if there is a rotation."""
        ends = self.ends
        if self.rotation is None:
            return [[ends[h ^ 1] for h in halves] for halves in self.incidence()]
        rows = enumerate(self.rotation)
        # v cancels out of the exclusive or, which leaves the other end.
        return [[ends[2 * e] ^ ends[2 * e + 1] ^ v for e in row] for v, row in rows]

    def far_end(self, v: int, e: int) -> int:
        return self.ends[2 * e] + self.ends[2 * e + 1] - v

    def polyline(self, e: int) -> list[Point]:
        """The first end of edge `e`, its bends and its second end, without immediate repeats."""
        assert self.positions is not None
        first, second = (self.positions[v] for v in self.ends[2 * e : 2 * e + 2])
        bends = self.bends[e] if self.bends else ()
        return [point for point, _ in groupby((first, *bends, second))]

    def is_simple(self) -> bool:
        return len(set(map(frozenset, self.edges))) == self.m

    def name(self, v: int) -> str:
        """What a message calls vertex `v`."""
        return str(v) if self.labels is None else printable(str(self.labels[v]))

    def edge_name(self, e: int) -> str:
        return f"{self.name(self.ends[2 * e])}-{self.name(self.ends[2 * e + 1])}"

    def text_names(self) -> list[str]:
        """A different text for each vertex, though labels such as 1 and "1" print alike."""
        if self.labels is None:
            return [str(v) for v in range(self.n)]
        names = [str(label) for label in self.labels]
        taken, seen = set(names), set()
        for v, name in enumerate(names):
            if name in seen:
                while name in taken:
                    name += "'"
                taken.add(name)
                names[v] = name
            seen.add(name)
        return names

    def extended_labels(self, n: int) -> list[Hashable]:
        """The labels, followed by unused ones up to `n`: integers after integers, else `new1`."""
        labels: list[Hashable] = list(range(self.n) if self.labels is None else self.labels)
        numbers = [label for label in labels if type(label) is int]
        fresh: Iterator[Hashable] = count(max(numbers, default=-1) + 1)
        if len(numbers) < len(labels):
            taken = set(labels)
            fresh = (name for i in count(1) if (name := f"new{i}") not in taken)
        return labels + list(islice(fresh, n - self.n))

    def __repr__(self) -> str:
        return f"<Graph: {self.n} vertices, {self.m} edges>"


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def check_size(n: int, m: int = 0) -> None:
    if n > MAX_VERTICES:
        raise LimitError(f"the graph has {n:,} vertices; the limit is {MAX_VERTICES:,}")
    if m > MAX_EDGES:
        raise LimitError(f"the graph has more than {MAX_EDGES:,} edges, which is the limit")


def reject_loops(graph: Graph) -> None:
    firsts = graph.ends[::2]
    for v in compress(firsts, map(eq, firsts, graph.ends[1::2])):
        raise InputError(f"vertex {graph.name(v)} has a loop; only loopless graphs are allowed")
