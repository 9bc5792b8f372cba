"""A layout of our own: without crossings and true to the embedding, if the graph is planar."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cubaug.drawing.lines.fitting import smoothed
from cubaug.drawing.lines.wires import Wires
from cubaug.drawing.own_layout.spreading import spread_out
from cubaug.drawing.own_layout.tangled import by_distances
from cubaug.geometry.arcs import angles_on_a_grid, clear_angles, with_arcs
from cubaug.geometry.curves import Curve
from cubaug.geometry.embeddings import bundles, open_rotation, skeleton
from cubaug.geometry.layout import Layout
from cubaug.geometry.limits import GIVING_UP
from cubaug.geometry.points import Points, UnitSquare, from_pairs
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Corner, Graph, Point
from subcubic.graphs.traversal import components
from subcubic.question import Deadline

_BENDS = 4


def lay_out(
    graph: Graph, deadline: Deadline, outer: Sequence[Corner] = (), guide: Sequence[Point] = ()
) -> Layout:
    """`outer` has corners of faces that may be outermost; `guide` turns the picture to fit.

    Past the deadline it is still plane, but not yet spread out.
    """
    if not graph.m:
        row, column = np.divmod(np.arange(graph.n), int(graph.n**0.5) + 1)
        return Layout(column - 1j * row, [])
    graph = Graph(graph.n, graph.ends, None, graph.rotation, graph.shared_faces)
    if graph.rotation is None:
        groups = bundles(graph)
        thin = skeleton(graph, groups)
        thin.rotation = open_rotation(thin, deadline)
        if thin.rotation is None:
            points = by_distances(thin, deadline)
            straight = Layout(points, [Curve(points[[u, v]]) for u, v in thin.edges])
            return with_arcs(graph, groups, straight)
        thin, corner = _with_outer_face(thin, ())
    else:
        graph, (v, e) = _with_outer_face(graph, outer)
        groups = _straight_bundles(graph, bundles(graph, [(v, e)]))
        thin = skeleton(graph, groups)
        corner = v, next((i for i, group in enumerate(groups) if e in group), None)
    layout = _plane_layout(thin, corner, guide, deadline)
    try:
        angles = clear_angles(groups, layout, deadline)
    except GIVING_UP:
        angles = angles_on_a_grid(groups, layout)
    return with_arcs(graph, groups, layout, angles)


def _straight_bundles(graph: Graph, groups: list[list[int]]) -> list[list[int]]:
    """Bundles between the same two vertices must bend, so each of their edges goes by itself."""
    pairs = [frozenset(graph.ends[2 * group[0] : 2 * group[0] + 2]) for group in groups]
    count = Counter(pairs)
    straight = []
    for group, pair in zip(groups, pairs, strict=True):
        straight += [group] if count[pair] == 1 else [[e] for e in group]
    return straight


def _with_outer_face(graph: Graph, allowed: Sequence[Corner]) -> tuple[Graph, Corner]:
    """A corner of the face with the most vertices, of the allowed ones or of all.

    Components that the graph does not nest are put side by side, each with its own such face.
    """
    walks, (component, members) = Walks(graph), components(graph)
    sizes = [len({graph.ends[h] for h in cycle}) for cycle in walks.cycles] + [1] * len(walks.lone)
    for group in graph.shared_faces:
        together = sum(sizes[walks.of(corner)] for corner in group)
        for corner in group:
            sizes[walks.of(corner)] = together
    corners = sorted(allowed or walks.corners(), key=lambda corner: sizes[walks.of(corner)])
    if not graph.shared_faces and len(members) > 1:
        largest = {component[corner[0]]: corner for corner in corners}
        graph = replace(graph, shared_faces=[list(largest.values())])
    return graph, corners[-1]


def _plane_layout(
    graph: Graph, outer: Corner, guide: Sequence[Point], deadline: Deadline
) -> Layout:
    simple, routes, moved = _with_bends(graph)
    points = _turned(spread_out(simple, moved.get(outer, outer), deadline), guide)
    wires = Wires.along(points[: graph.n], graph.ends, [points[route] for route in routes])
    return Layout(points[: graph.n], smoothed(wires, range(graph.m), deadline))


def _with_bends(graph: Graph) -> tuple[Graph, list[list[int]], dict[Corner, Corner]]:
    """A simple graph, in which each parallel edge is a path; and the route of each edge.

    The first edge of a path keeps the number, so a corner at its far end is `moved` to the last.
    """
    assert graph.rotation is not None
    multiplicity = Counter(map(frozenset, graph.edges))
    ends, rotation = graph.ends[:], [list(row) for row in graph.rotation]
    routes, moved = [], dict[Corner, Corner]()
    for e, (u, v) in enumerate(graph.edges):
        count = _BENDS if multiplicity[frozenset((u, v))] > 1 else 0
        bends = range(len(rotation), len(rotation) + count)
        routes.append([u, *bends, v])
        last = e
        for w in bends:
            ends[2 * last + 1] = w
            rotation.append([last, len(ends) // 2])
            last = len(ends) // 2
            ends += (w, v)
        rotation[v][rotation[v].index(e)] = last
        moved[v, e] = v, last
    shared = [[moved.get(corner, corner) for corner in group] for group in graph.shared_faces]
    return Graph(len(rotation), ends, rotation=rotation, shared_faces=shared), routes, moved


def _turned(points: Points, guide: Sequence[Point]) -> Points:
    """Rotated to match the guide, or else to lie wide."""
    points = points - points.mean()
    wanted = from_pairs(guide)
    if len(set(guide)) > 1:
        wanted = UnitSquare.around(wanted).into(wanted)
        angle = np.angle(np.vdot(points[: len(guide)], wanted - wanted.mean()))
    else:
        angles = np.radians(np.arange(0, 180, 0.5))
        angle = min(angles, key=lambda angle: np.ptp((points * np.exp(1j * angle)).imag))
    return np.asarray(points * np.exp(1j * angle))
