"""An embedded subcubic graph as three slots a vertex: the form that all engines work on."""

from collections.abc import Iterator, Sequence
from typing import Any, Self

from subcubic.graphs.graph import Corner, Graph
from subcubic.graphs.traversal import DisjointSets, Table, components, filled, identity


def trace_faces(mate: Table) -> tuple[Table, list[list[int]]]:
    """The walk of each slot and the slots of each walk. A stub is in the walk of its face.

    After `s` comes the slot that follows `mate[s]`. Backwards, that step needs no arithmetic.
    """
    before = mate[:]
    before[::3], before[1::3], before[2::3] = mate[2::3], mate[::3], mate[1::3]
    face = filled(-1, len(mate))
    walks: list[list[int]] = []
    for s, known in enumerate(face):
        if known < 0:
            f, walk, t = len(walks), [], before[s]
            while face[t] < 0:
                face[t] = f
                walk.append(t)
                t = before[t]
            walk.reverse()
            walks.append(walk)
    return face, walks


class Plane:
    """Vertex `v` has the slots 3v, 3v + 1, 3v + 2 in clockwise order.

    To *flip* a vertex is to reverse its slots, so every embedding with every choice of faces for
    the stubs is a set of flips of this one. Nothing changes a plane once it is made.

    - `half[s]` is the half-edge in the slot `s`, or -1 for a stub, and `slot[h]` is its inverse.
    - `mate[s]` is the slot at the other end of the edge, and `s` itself for a stub.
    - A walk that leaves by `s` next leaves by the slot after `mate[s]`. So it lists each stub that
      lies in its face. `walks[face[s]]` is the walk of `s`.
    - The one stub of a vertex of degree 2 is in its last slot, which a flip leaves alone.
    - A stub is `pinned` if the other corner of its vertex is closed. It lies in the open one, and
      no engine may flip it.

    The triangle with the edges 0-1, 1-2 and 2-0, and the rotation [[0, 2], [0, 1], [1, 2]]:

        slot    0  1  2   3  4  5   6  7  8
        half    0  5 -1   1  2 -1   3  4 -1      walks: [0, 4, 7, 2] and [1, 8, 6, 5, 3]
        mate    3  7  2   0  6  5   4  1  8

    So the stub of vertex 0 lies in one face, and the stubs of 1 and 2 in the other.
    """

    __slots__ = ("_components", "blocks", "face", "graph", "half", "mate", "slot", "walks")

    def __init__(self, graph: Graph, half: list[int]) -> None:
        self.graph = graph
        self._components: tuple[Table, list[list[int]]] | None = None
        self.blocks: Any = None  # `blocks_of` keeps those of a small graph here
        self.half = half
        self.slot = slot = filled(0, len(graph.ends) + 1)  # Stubs write to the last entry.
        for s, h in enumerate(half):
            slot[h] = s
        self.mate = mate = identity(len(half))
        for s, t in self.edge_slots():
            mate[s], mate[t] = t, s
        self.face, self.walks = trace_faces(self.mate)

    @classmethod
    def from_rotation(cls, graph: Graph, rotation: Sequence[Sequence[int]]) -> Self:
        ends = graph.ends
        half = [-1] * (3 * graph.n)
        for v, row in enumerate(rotation):
            s = 3 * v
            for e in row:
                half[s] = 2 * e if ends[2 * e] == v else 2 * e + 1
                s += 1
        for v, edge in graph.closed:
            if len(rotation[v]) == 2 and half[3 * v + 1] >> 1 == edge:  # The stub lies in there.
                half[3 * v], half[3 * v + 1] = half[3 * v + 1], half[3 * v]
        return cls(graph, half)

    def pinned(self) -> set[int]:
        half = self.half
        return {3 * v + 2 for v, _ in self.graph.closed if half[3 * v + 2] < 0 <= half[3 * v + 1]}

    def edge_slots(self) -> Iterator[tuple[int, int]]:
        """The two slots of each edge."""
        return zip(self.slot[::2], self.slot[1::2], strict=False)

    def rotation(self) -> list[list[int]]:
        half = self.half
        return [[h >> 1 for h in half[s : s + 3] if h >= 0] for s in range(0, len(half), 3)]

    def flipped(self, vertices: Sequence[int]) -> "Plane":
        if not vertices:
            return self
        plane = Plane.__new__(Plane)
        plane.graph, plane._components, plane.blocks = self.graph, self._components, None
        half, slot, mate = plane.half, plane.slot, plane.mate = (
            self.half[:],
            self.slot[:],
            self.mate[:],
        )
        for v in vertices:
            s, t = 3 * v, 3 * v + 1
            half[s], half[t] = half[t], half[s]
            for here, there in ((s, mate[t]), (t, mate[s])):
                if there // 3 == v:
                    mate[here] = here
                else:
                    mate[here], mate[there], slot[half[here]] = there, here, here
        plane.face, plane.walks = trace_faces(mate)
        return plane

    @property
    def component_count(self) -> int:
        return (len(self.walks) - self.graph.m + self.graph.n) // 2  # Euler's formula

    def components(self) -> tuple[Table, list[list[int]]]:
        self._components = self._components or components(self.graph)
        return self._components

    def corner_slot(self, corner: Corner) -> int:
        """A slot in the walk of the corner, wherever the stubs lie."""
        v, e = corner
        if e is None:
            return 3 * v
        far_end = 2 * e + 1 if self.graph.ends[2 * e] == v else 2 * e
        return self.slot[far_end]

    def shared_slots(self) -> list[int]:
        """A slot of each walk that bounds a face together with another component."""
        groups = self.graph.shared_faces
        return [self.corner_slot(corner) for group in groups if len(group) > 1 for corner in group]

    def whole_faces(self, walk_of: Table) -> DisjointSets:
        """The walks of these slots, merged where several components bound one face."""
        faces = DisjointSets(max(walk_of, default=-1) + 1)
        for group in self.graph.shared_faces:
            for corner in group[1:]:
                faces.union(walk_of[self.corner_slot(group[0])], walk_of[self.corner_slot(corner)])
        return faces

    def cubic_component(self) -> list[int] | None:
        """The vertices of a component without stubs, if there are several components."""
        if self.component_count > 1:
            half = self.half
            for members in self.components()[1]:
                if all(min(half[3 * v : 3 * v + 3]) >= 0 for v in members):
                    return members
        return None
