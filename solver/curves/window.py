"""The part of G in which the engine looks for facts: all of it, or some of its vertices."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from subcubic.embedding.plane import Plane, trace_faces
from subcubic.embedding.slots import next_slot
from subcubic.graphs.traversal import DisjointSets
from subcubic.question import Deadline


class Window:
    """The vertices are numbered anew, and keep the order of their slots.

    `mate[s]` is the far slot of an edge that lies on a cycle within the window. Any other slot is
    a *port*, and its own mate: a stub, a bridge, or an edge that leaves the window.
    """

    def __init__(
        self, plane: Plane, vertices: Sequence[int] | None = None, deadline: Deadline | None = None
    ) -> None:
        self.plane = plane
        self.deadline = deadline = deadline or Deadline()
        self.vertices = range(plane.graph.n) if vertices is None else vertices
        self.slots = [s for v in deadline.paced(self.vertices) for s in range(3 * v, 3 * v + 3)]
        self.local = local = {s: i for i, s in enumerate(deadline.paced(self.slots))}
        self.is_stub = [plane.half[s] < 0 for s in self.slots]
        mate = [local.get(plane.mate[s], i) for i, s in enumerate(deadline.paced(self.slots))]
        face, _ = trace_faces(mate)
        mate = [s if face[s] == face[t] else t for s, t in enumerate(deadline.paced(mate))]
        self.mate = mate
        self.face, self.walks = trace_faces(mate)
        self.ports_on_cycles = [
            s
            for s, t in enumerate(deadline.paced(mate))
            if s == t and mate[next_slot(s)] != next_slot(s)
        ]

    @cached_property
    def forest(self) -> list[list[int]]:
        """For each vertex, those to which `thetas` ties it."""
        tied: list[list[int]] = [[] for _ in self.vertices]
        for u, v in self.thetas():
            tied[u].append(v)
            tied[v].append(u)
        return tied

    def rigid_sets(self) -> Iterator[list[int]]:
        """The sets of vertices that flip together, as any two of one set have a theta.

        Each comes in depth-first order along the forest, so most vertices are near the next.
        """
        tied = self.forest
        seen = [False] * len(tied)
        for first in range(len(tied)):
            members, stack = [], [] if seen[first] else [first]
            while stack:
                self.deadline.check()
                members.append(v := stack.pop())
                seen[v] = True
                stack += [w for w in reversed(tied[v]) if not seen[w]]
            if members:
                yield members

    def thetas(self) -> Iterator[tuple[int, int]]:
        """Pairs of vertices with three disjoint paths between them, enough to tie all such pairs.

        Walk around a face. Where it parts from a neighbouring face and where it next meets it
        again, there are the two arcs of the neighbour, and the walk itself. Small faces come first.
        """
        mate, face, walks, deadline = self.mate, self.face, self.walks, self.deadline
        by_length: dict[int, list[tuple[int, int]]] = {}
        for f, walk in enumerate(walks):
            edges = [s for s in deadline.paced(walk) if face[mate[s]] > f]
            parted = {face[mate[s]]: mate[s] // 3 for s in edges}
            for s in edges:
                g = face[mate[s]]
                by_length.setdefault(len(walk) + len(walks[g]), []).append((parted[g], s // 3))
                parted[g] = mate[s] // 3
        tied = DisjointSets(len(self.vertices))
        for length in sorted(by_length):
            yield from (pair for pair in deadline.paced(by_length[length]) if tied.union(*pair))
