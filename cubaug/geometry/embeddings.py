"""What pictures ask about embeddings. Nothing here needs a numerical library."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from cubaug.geometry.limits import check_time_for, has_time_for
from subcubic.embedding.left_right import planar_slots
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import Walks, is_fully_embedded, same_rotation, subgraph
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline

MOST_VERTICES = 12_000
"""A picture shows no more."""

SECONDS_TO_EMBED = 3e-4  # for a vertex, in the planarity test of networkx
_SECONDS_FOR_A_POINT = 1e-5  # before the sweep of a drawing first looks at the clock


def agrees(graph: Graph, drawn: Graph) -> bool:
    """Whether all that the graph says about its embedding holds in the drawing."""
    if graph.rotation is None:
        return True
    if not same_rotation(graph, drawn):
        return False
    walks = Walks(drawn)
    faces = walks.faces(drawn.shared_faces)
    return all(len({faces.find(walks.of(c)) for c in group}) < 2 for group in graph.shared_faces)


def shows(drawn: Graph, embedded: Graph, deadline: Deadline) -> bool:
    """Whether its positions are plane, and give that embedding. The arithmetic is exact."""
    from subcubic.embedding.geometry import faithful_drawing  # not at each start

    check_time_for(deadline, _SECONDS_FOR_A_POINT * (drawn.n + sum(map(len, drawn.bends or ()))))
    found = faithful_drawing(drawn, deadline)
    return found is not None and agrees(embedded, found[0])


def extends(h: Graph, drawn: Graph) -> bool:
    """Whether H, which starts with the vertices and edges of a drawing, can be added to it."""
    return is_fully_embedded(h) and agrees(subgraph(h, range(drawn.n), range(drawn.m)), drawn)


def any_rotation(graph: Graph) -> list[list[int]] | None:
    """A planar rotation, if there is one. For a subcubic graph, our own test is the faster."""
    if max(graph.degrees(), default=0) > 3:
        return planar_rotation(graph)
    slots = planar_slots(graph)
    if slots is None:
        return None
    return [[h >> 1 for h in slots[3 * v : 3 * v + 3] if h >= 0] for v in range(graph.n)]


def open_rotation(graph: Graph, deadline: Deadline) -> list[list[int]] | None:
    """A planar rotation, if there is one; and if it can be, with all vertices on one face.

    Any other would nest the squares of a ladder in each other.
    """
    if has_time_for(deadline, SECONDS_TO_EMBED * graph.n):
        spokes = [end for v in range(graph.n) for end in (v, graph.n)]
        if rotation := planar_rotation(Graph(graph.n + 1, graph.ends + spokes)):
            return [[e for e in row if e < graph.m] for row in rotation[: graph.n]]
    return any_rotation(graph)


def tied_together(graph: Graph) -> Graph:
    """A connected plane graph: new edges join the components across the faces that they share."""
    assert graph.rotation is not None
    ends, rotation = graph.ends[:], [list(row) for row in graph.rotation]
    for group in graph.shared_faces:
        for i in range(1, len(group)):  # A binary tree stays closer together than a path.
            tie = len(ends) // 2
            for v, e in (group[(i - 1) // 2], group[i]):
                rotation[v].insert(0 if e is None else rotation[v].index(e) + 1, tie)
                ends.append(v)
    return Graph(graph.n, ends, rotation=rotation)


def bundles(graph: Graph, outer: Collection[Corner] = ()) -> list[list[int]]:
    """The edges, in groups of parallel ones without bends and with nothing between them.

    Each group goes clockwise around its lower end, and does not enclose the `outer` corners.
    """
    ends = graph.ends
    straight = [not (graph.bends and graph.bends[e]) for e in range(graph.m)]
    if graph.rotation is None:
        groups: dict[object, list[int]] = {}
        for e, pair in enumerate(graph.edges):
            groups.setdefault(frozenset(pair) if straight[e] else e, []).append(e)
        return list(groups.values())
    walks = Walks(graph)
    taken = {walks.of(corner) for group in (outer, *graph.shared_faces) for corner in group}
    following = {}
    for f, walk in enumerate(walks.cycles):
        if len(walk) == 2 and f not in taken:
            e, other = (h >> 1 for h in sorted(walk, key=ends.__getitem__))
            if e != other and straight[e] and straight[other]:
                following[e] = other
    followers = set(following.values())
    found: list[list[int]] = []
    seen: set[int] = set()
    for first in sorted(range(graph.m), key=followers.__contains__):
        group, e = [], first
        while e not in seen:
            seen.add(e)
            group.append(e)
            e = following.get(e, e)
        if group:
            found.append(group)
    return found


def skeleton(graph: Graph, groups: Sequence[Sequence[int]]) -> Graph:
    """The graph with one edge for each bundle."""
    return subgraph(replace(graph, labels=None), range(graph.n), [group[0] for group in groups])
