"""The part of G in which the engine looks for facts: all of it, or some of its vertices."""

from collections.abc import Iterator, Sequence

from subcubic.plane import Plane, trace_faces
from subcubic.slots import next_slot


class Window:
    """The vertices are numbered anew, and keep the order of their slots.

    `mate[s]` is the far slot of an edge that lies on a cycle within the window. Any other slot is
    a *port*, and its own mate: a stub, a bridge, or an edge that leaves the window.
    """

    def __init__(self, plane: Plane, vertices: Sequence[int] | None = None) -> None:
        self.plane = plane
        self.vertices = range(plane.graph.n) if vertices is None else vertices
        self.slots = [s for v in self.vertices for s in (3 * v, 3 * v + 1, 3 * v + 2)]
        self.local = local = {s: i for i, s in enumerate(self.slots)}
        self.is_stub = [plane.half[s] < 0 for s in self.slots]
        mate = [local.get(plane.mate[s], i) for i, s in enumerate(self.slots)]
        face, _ = trace_faces(mate)
        self.mate = mate = [s if face[s] == face[t] else t for s, t in enumerate(mate)]
        self.face, self.walks = trace_faces(mate)
        self.ports_on_cycles = [
            s for s, t in enumerate(mate) if s == t and mate[next_slot(s)] != next_slot(s)
        ]

    def thetas(self) -> Iterator[tuple[int, int]]:
        """Pairs of vertices with three disjoint paths between them, enough to tie all such pairs.

        Walk around a face. Where it parts from a neighbouring face and where it next meets it
        again, there are the two arcs of the neighbour, and the walk itself.
        """
        mate, face = self.mate, self.face
        tied = list(range(len(self.vertices)))

        def leader(v: int) -> int:
            while tied[v] != v:
                tied[v] = tied[tied[v]]
                v = tied[v]
            return v

        for f, walk in enumerate(self.walks):
            edges = [s for s in walk if face[mate[s]] > f]
            parted = {face[mate[s]]: mate[s] // 3 for s in edges}
            for s in edges:
                u, v = parted[face[mate[s]]], s // 3
                parted[face[mate[s]]] = mate[s] // 3
                if u != v and leader(u) != leader(v):
                    tied[leader(u)] = leader(v)
                    yield u, v

    def disjoint_paths(self, u: int, v: int) -> list[list[int]]:
        """Three short paths of a theta, as the slots by which they leave their vertices.

        This is a flow. In a subcubic graph, paths without a common edge have no common vertex.
        """
        mate = self.mate
        used: set[int] = set()
        for _ in range(3):
            arrival, queue = {u: -1}, [u]
            for w in queue:
                if v in arrival:
                    break
                for s in range(3 * w, 3 * w + 3):
                    if s not in used and mate[s] // 3 not in arrival:
                        arrival[mate[s] // 3] = s
                        queue.append(mate[s] // 3)
            s = arrival[v]
            while s >= 0:
                used ^= {mate[s] if mate[s] in used else s}
                s = arrival[s // 3]
        paths = [[s] for s in range(3 * u, 3 * u + 3)]
        for path in paths:
            while (w := mate[path[-1]] // 3) != v:
                path.append(next(s for s in range(3 * w, 3 * w + 3) if s in used))
        return paths
