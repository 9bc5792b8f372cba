"""The faces and corners of a plane graph by name, as people read and give them.

A face is told by the cycles around it, as in an argument: bridges are left out. Those at a free
vertex also get a letter. The letters are the same for a graph and its mirror image.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from subcubic.decomposition.blocks import Blocks
from subcubic.embedding.corners import corners_at, other_corner
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import previous_slot
from subcubic.errors import InputError
from subcubic.graphs.graph import Corner, Graph
from subcubic.graphs.letters import FACE_LETTERS, letters
from subcubic.graphs.traversal import DisjointSets

Cycle = tuple[int, ...]


class Assignment(dict[Hashable, str]):
    """The name of a face for each of some vertices. `corners` has the same as in JSON."""

    corners: list[Corner]
    named_by: "Faces"


_Kind = TypeVar("_Kind", bound=Assignment)


class Faces:
    """A face is the number of one of its walks. `name` and `cycles` have those with a letter.

    With `of_blocks`, each block has faces of its own, and a bridge counts as a stub of its block.
    That is how a variable embedding sees them.
    """

    def __init__(self, plane: Plane, of_blocks: bool = False) -> None:
        self.plane, self.graph = plane, plane.graph
        self.labels = self.graph.extended_labels(self.graph.n)
        self._blocks = blocks = Blocks(plane)
        self._walk_of = blocks.face if of_blocks else plane.face
        self._shared = (
            DisjointSets(len(blocks.walks)) if of_blocks else plane.whole_faces(plane.face)
        )

        self._all_cycles: dict[int, list[Cycle]] = {}
        halves: dict[int, list[int]] = {}
        for walk in blocks.walks:
            if slots := [s for s in walk if blocks.mate[s] != s]:
                face = self.of_slot(slots[0])
                self._all_cycles.setdefault(face, []).append(_from_least([s // 3 for s in slots]))
                halves.setdefault(face, []).extend(plane.half[s] for s in slots)

        stubs = [s for s in blocks.stubs if of_blocks or s not in blocks.bridges]
        self.free = [s // 3 for s in stubs]
        named = {self.of_slot(t) for s in stubs for t in (s, previous_slot(s))}
        if of_blocks:  # A piece may flip between two faces that have no stub as it lies now.
            named = set(halves)
        in_order = sorted(named, key=lambda f: _rank(halves[f]))
        names = letters(self.graph, FACE_LETTERS, "F", len(in_order))
        self.name = dict(zip(in_order, names, strict=True))
        self.cycles = {name: self._all_cycles[f] for f, name in self.name.items()}

    @classmethod
    def of(cls, graph: Graph) -> "Faces":
        """For a graph with a whole embedding."""
        assert graph.rotation is not None
        if high := [v for v, row in enumerate(graph.rotation) if len(row) > 3]:
            raise InputError(f"vertex {graph.name(high[0])} has more than three edges")
        return cls(Plane.from_rotation(graph, graph.rotation))

    def of_slot(self, s: int) -> int:
        return self._shared.find(self._walk_of[s])

    def at(self, corner: Corner) -> int:
        return self.of_slot(self.plane.corner_slot(corner))

    def assignment(self, corners: Iterable[Corner], kind: type[_Kind] = Assignment) -> _Kind:  # type: ignore[assignment]
        taken = list(corners)
        named = kind((self.labels[v], self.name[self.at((v, e))]) for v, e in taken)
        named.corners, named.named_by = taken, self
        return named

    def cycles_by_label(self) -> dict[str, list[tuple[Hashable, ...]]]:
        labels = self.labels
        return {
            name: [tuple(labels[v] for v in cycle) for cycle in cycles]
            for name, cycles in self.cycles.items()
        }

    def definition(self, name: str) -> str:
        """Such as "A = (a b c)". The face lies to the left of each cycle."""
        rows = [list(map(self.graph.name, cycle)) for cycle in self.cycles[name]]
        joint = ", " if any(" " in text for row in rows for text in row) else " "
        return f"{name} = " + " and ".join(f"({joint.join(row)})" for row in rows)

    # What follows reads what a user gives.

    @cached_property
    def _vertex_by_label(self) -> dict[Hashable, int]:
        """The text of a label will do too, as on the command line."""
        by_label = {label: v for v, label in enumerate(self.labels)}
        return {str(label): v for label, v in by_label.items()} | by_label

    @cached_property
    def _face_by_name(self) -> dict[str, int]:
        return {name: f for f, name in self.name.items()}

    @cached_property
    def _faces_by_vertices(self) -> dict[frozenset[int], list[tuple[int, Cycle]]]:
        found: dict[frozenset[int], list[tuple[int, Cycle]]] = {}
        for face, cycles in self._all_cycles.items():
            for cycle in cycles:
                found.setdefault(frozenset(cycle), []).append((face, cycle))
        return found

    def has_vertex(self, given: Any) -> bool:
        try:
            return given in self._vertex_by_label
        except TypeError:  # It cannot be hashed.
            return False

    def vertex(self, given: Any) -> int:
        if not self.has_vertex(given):
            raise InputError(f"the graph has no vertex {given!r}")
        return self._vertex_by_label[given]

    def free_vertices(self, given: Iterable[Any]) -> list[int]:
        vertices, free = list(dict.fromkeys(map(self.vertex, given))), set(self.free)
        if others := [v for v in vertices if v not in free]:
            raise InputError(
                f"vertex {self.graph.name(others[0])} has no choice of a face; "
                "only one of degree 2 on a cycle has"
            )
        return vertices

    def face(self, given: Any) -> int:
        """By its letter, or by the vertices of a cycle around it."""
        if isinstance(given, str) and given in self._face_by_name:
            return self._face_by_name[given]
        if isinstance(given, str) or not isinstance(given, Collection):
            raise InputError(f"no face is called {given!r}; give its letter, or its vertices")
        vertices = list(map(self.vertex, given))
        fitting = self._faces_by_vertices.get(frozenset(vertices), [])
        if len(fitting) > 1 and isinstance(given, Sequence):  # the two sides of a cycle
            fitting = [x for x in fitting if x[1] == _from_least(vertices)] or fitting
        if len(fitting) != 1:
            trouble = "several faces; give its letter" if fitting else "no face"
            raise InputError(
                f"the vertices {' '.join(map(self.graph.name, vertices))} bound {trouble}"
            )
        return fitting[0][0]

    def corners(self, v: int, where: Any) -> list[Corner]:
        """Those of `v` in a face; or the one that goes clockwise from its edge to a neighbour."""
        graph, own = self.graph, corners_at(self.graph, v)
        if not self.has_vertex(where):
            face = self.face(where)
            if found := [corner for corner in own if self.at(corner) == face]:
                return found
            raise InputError(f"vertex {graph.name(v)} does not lie at the face {where!r}")
        other = self.vertex(where)
        found = [(v, e) for _, e in own if e is not None and graph.far_end(v, e) == other]
        if len(found) != 1:
            raise InputError(
                f"{len(found)} edges join {graph.name(v)} to {graph.name(other)}, so that names no "
                "corner; give its face"
            )
        return found

    def to_close(self, given: Iterable[Any]) -> list[Corner]:
        """Each is a pair of a vertex and where its corner lies, or else a whole face."""
        corners: list[Corner] = []
        faces: set[int] = set()
        for item in [given] if isinstance(given, str) else given:
            if isinstance(item, tuple | list) and len(item) == 2:
                corners += self.corners(self.vertex(item[0]), item[1])
            else:
                faces.add(self.face(item))
        lacking = (v for v, degree in enumerate(self.graph.degrees()) if degree < 3)
        every = (corner for v in lacking for corner in corners_at(self.graph, v))
        return corners + [corner for corner in every if self.at(corner) in faces]

    def taken_by(self, assignment: Mapping[Any, Any]) -> list[Corner]:
        vertices = self.free_vertices(assignment)
        if len(vertices) < len(assignment):
            raise InputError("the assignment names one vertex twice")
        places = zip(vertices, self._in_our_terms(assignment), strict=True)
        return [self.corners(v, where)[0] for v, where in places]

    def _in_our_terms(self, assignment: Mapping[Any, Any]) -> Iterable[Any]:
        """Letters follow the order of the edges, which networkx does not keep. So those of an
        `Assignment` that was made for the graph in another order go by their cycles.
        """
        theirs: Faces | None = getattr(assignment, "named_by", None)
        if theirs is None or (theirs.graph.ends, theirs.labels) == (self.graph.ends, self.labels):
            return assignment.values()
        cycles = {name: around[0] for name, around in theirs.cycles_by_label().items()}
        return [cycles.get(x, x) if isinstance(x, str) else x for x in assignment.values()]

    def not_taken(self, taken: Iterable[Corner]) -> list[Corner]:
        """To close these is to ask for the corners that are taken."""
        return [other_corner(self.graph, corner) for corner in taken]


def _from_least(cycle: list[int]) -> Cycle:
    start = cycle.index(min(cycle))
    return (*cycle[start:], *cycle[:start])


def _rank(half_edges: list[int]) -> tuple[list[int], list[int]]:
    """Only the two sides of a lone cycle have the same edges."""
    return sorted(h >> 1 for h in half_edges), sorted(half_edges)
