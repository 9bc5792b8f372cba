"""Embeddings as users give them: a rotation, and the faces that components share."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from subcubic.embedding.corners import check_corners
from subcubic.errors import InputError
from subcubic.graphs.graph import Corner, Graph
from subcubic.graphs.traversal import DisjointSets, Table, components, orbits, table


class Walks:
    """The boundary walks of a graph with a rotation, as cycles of corners.

    The corner after half-edge `h` has the number `h`. A lone vertex is a walk of its own, and
    these are numbered after the others.
    """

    def __init__(self, graph: Graph) -> None:
        assert graph.rotation is not None
        self.graph = graph
        ends = table(graph.ends)
        # A walk that passes the corner after `h` leaves by the next half-edge clockwise, and so
        # comes to the corner after the other half of that edge.
        step = [0] * (len(ends) + 1)
        spare = len(ends)  # The first edge of a row is written here, for the last corner to read.
        lone = []
        for v, row in enumerate(graph.rotation):
            if not row:
                lone.append(v)
                continue
            previous = spare
            for e in row:
                here = 2 * e if ends[2 * e] == v else 2 * e + 1
                step[previous] = here ^ 1
                previous = here
            step[previous] = step[spare]
        step.pop()
        self.index, self.cycles = orbits(step)
        self.lone = {v: len(self.cycles) + i for i, v in enumerate(lone)}
        self.count = len(self.cycles) + len(lone)

    def of(self, corner: Corner) -> int:
        v, e = corner
        if e is None:
            return self.lone[v]
        return self.index[2 * e if self.graph.ends[2 * e] == v else 2 * e + 1]

    def corners(self) -> list[Corner]:
        """One corner of each walk."""
        ends = self.graph.ends
        first: list[Corner] = [(ends[cycle[0]], cycle[0] // 2) for cycle in self.cycles]
        return first + [(v, None) for v in self.lone]

    def faces(self, groups: Iterable[Sequence[Corner]]) -> DisjointSets:
        """The walks, merged where a group says that they bound one face."""
        merged = DisjointSets(self.count)
        for group in groups:
            for corner in group[1:]:
                merged.union(self.of(group[0]), self.of(corner))
        return merged

    def shared(self, face_of_walk: Iterable[int]) -> list[list[Corner]]:
        """The `shared_faces` that put each walk into the face given for it."""
        groups: dict[int, list[Corner]] = {}
        for corner, face in zip(self.corners(), face_of_walk, strict=True):
            groups.setdefault(face, []).append(corner)
        return [group for group in groups.values() if len(group) > 1]


def is_fully_embedded(graph: Graph) -> bool:
    """Whether it has a rotation, and says how its components nest if it has several."""
    return graph.rotation is not None and (
        bool(graph.shared_faces) or len(components(graph)[1]) < 2
    )


def same_rotation(first: Graph, second: Graph) -> bool:
    """A row is cyclic, so it may start at any of its edges."""
    assert first.rotation is not None and second.rotation is not None
    rows = zip(first.rotation, second.rotation, strict=True)
    return all(_successors(a) == _successors(b) for a, b in rows)


def _successors(row: Sequence[int]) -> set[tuple[int, int]]:
    return set(pairwise([*row, *row[:1]]))


def check_embedding(graph: Graph) -> None:
    """Raise InputError unless the rotation is planar and any `shared_faces` form a tree."""
    assert graph.rotation is not None
    if (v := _first_misfit(graph.rotation, graph.ends)) is not None:
        expected = [h >> 1 for h, w in enumerate(graph.ends) if w == v]
        raise InputError(
            f"the rotation at vertex {graph.name(v)} is {list(graph.rotation[v])[:9]}, "
            f"but its edges are {expected[:9]}"
        )
    component, members = components(graph)
    genus = (2 * len(members) - graph.n + graph.m - Walks(graph).count) // 2
    if genus:
        raise InputError(f"the rotation is not planar: it has genus {genus}")
    if graph.shared_faces:
        _check_nesting(graph, component, len(members))


def _first_misfit(rotation: Sequence[Sequence[int]], ends: list[int]) -> int | None:
    """A vertex whose list does not hold each of its edges once, and nothing else."""
    m = len(ends) // 2
    unlisted = table(ends[:])  # the vertex of each half-edge, or -1 once a row has listed it
    for v, row in enumerate(rotation):
        for e in row:
            if not 0 <= e < m:
                return v
            h = 2 * e if unlisted[2 * e] == v else 2 * e + 1
            if unlisted[h] != v:
                return v
            unlisted[h] = -1
    if sum(map(len, rotation)) == len(ends):
        return None
    return min(v for v in unlisted if v >= 0)


def _check_nesting(graph: Graph, component: Table, count: int) -> None:
    check_corners(graph, [c for group in graph.shared_faces for c in group], "shared_faces")
    linked = DisjointSets(count)
    for group in graph.shared_faces:
        for v, _ in group[1:]:
            if not linked.union(component[group[0][0]], component[v]):
                raise InputError(
                    f"shared_faces joins the components of vertices {group[0][0]} and {v} twice; "
                    "components and groups must form a tree"
                )
    for c in range(count):
        if linked.find(c) != linked.find(0):
            v = component.index(c)
            raise InputError(f"shared_faces does not say where the component of vertex {v} lies")


def subgraph(graph: Graph, vertices: Sequence[int], edges: Sequence[int]) -> Graph:
    """The given vertices and edges, renumbered in the order given, with their embedding."""
    new_vertex = {v: i for i, v in enumerate(vertices)}
    ends = graph.ends
    part = Graph(len(vertices), [new_vertex[ends[h]] for e in edges for h in (2 * e, 2 * e + 1)])
    if graph.labels is not None:
        part.labels = [graph.labels[v] for v in vertices]
    if graph.positions is not None:
        part.positions = [graph.positions[v] for v in vertices]
    if graph.bends is not None and any(graph.bends[e] for e in edges):
        part.bends = [graph.bends[e] for e in edges]
    if graph.rotation is None:
        return part
    rotation = graph.rotation
    new_edge = {e: i for i, e in enumerate(edges)}
    part.rotation = [[new_edge[e] for e in rotation[v] if e in new_edge] for v in vertices]

    closed: list[Corner] = []
    for v, e in graph.closed:
        row = rotation[v]
        # A deleted edge is a new one to the part, so the corners beside it must open.
        beside = [] if e is None else [e, row[(row.index(e) + 1) % len(row)]]
        if v in new_vertex and all(edge in new_edge for edge in beside):
            closed.append((new_vertex[v], None if e is None else new_edge[e]))
    part.closed = closed or ()

    # Deleting an edge merges the faces on its two sides.
    walks = Walks(graph)
    faces = walks.faces(graph.shared_faces)
    for e in range(graph.m):
        if e not in new_edge:
            faces.union(walks.index[2 * e], walks.index[2 * e + 1])

    def old_face(corner: Corner) -> int:
        v = vertices[corner[0]]
        e = next(iter(rotation[v]), None) if corner[1] is None else edges[corner[1]]
        return faces.find(walks.of((v, e)))

    part_walks = Walks(part)
    groups = part_walks.shared(map(old_face, part_walks.corners()))
    # If the graph did not say how its components nest, neither can the part.
    is_connected = walks.count == graph.m - graph.n + 2  # by Euler's formula
    if graph.shared_faces or is_connected:
        part.shared_faces = groups
    return part
