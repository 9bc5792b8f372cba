"""Changes to a graph that carry its embedding along."""

import random
from collections.abc import Mapping
from dataclasses import replace

from subcubic.graphs.graph import Corner, Graph


def without_embedding(graph: Graph) -> Graph:
    return Graph(graph.n, graph.ends, graph.labels)


def _renumbered(graph: Graph, vertices: list[int], edges: list[int]) -> Graph:
    """Keep these vertices and edges, in this order. Nothing that is kept may refer to the rest."""
    vertex = {old: new for new, old in enumerate(vertices)}
    edge: Mapping[int | None, int] = {old: new for new, old in enumerate(edges)}
    result = Graph(len(vertices), [vertex[v] for e in edges for v in graph.ends[2 * e : 2 * e + 2]])
    if graph.rotation is not None:
        result.rotation = [[edge[e] for e in graph.rotation[v]] for v in vertices]
        result.shared_faces = [
            [(vertex[v], edge.get(e)) for v, e in group] for group in graph.shared_faces
        ]
        result.closed = [(vertex[v], edge.get(e)) for v, e in graph.closed] or ()
    return result


def relabelled(graph: Graph, rng: random.Random) -> Graph:
    """The same graph with its vertices, its edges and their ends in random order."""
    ends = [v for edge in graph.edges for v in (edge if rng.random() < 0.5 else edge[::-1])]
    vertices, edges = (rng.sample(range(count), count) for count in (graph.n, graph.m))
    return _renumbered(replace(graph, ends=ends), vertices, edges)


def with_stubs_shuffled(graph: Graph, rng: random.Random) -> Graph:
    """The same embedding. The order of the two edges at a vertex no longer hints at a solution."""
    assert graph.rotation is not None
    rows = [row[::-1] if len(row) == 2 and rng.random() < 0.5 else row for row in graph.rotation]
    return replace(graph, rotation=rows)


def mirrored(graph: Graph) -> Graph:
    if (rotation := graph.rotation) is None:
        return graph

    def reflected(v: int, e: int | None) -> Corner:
        row = rotation[v]
        return v, None if e is None else row[(row.index(e) + 1) % len(row)]

    groups = [[reflected(*corner) for corner in group] for group in graph.shared_faces]
    closed = [reflected(*corner) for corner in graph.closed] or ()
    rows = [row[::-1] for row in rotation]
    return Graph(graph.n, graph.ends, rotation=rows, shared_faces=groups, closed=closed)


def smoothed(graph: Graph, v: int) -> Graph | None:
    """The graph with one edge for the two at `v`; None unless `v` has just two neighbours."""
    halves = [h for h, w in enumerate(graph.ends) if w == v]
    far = [graph.ends[h ^ 1] for h in halves]
    if len(far) != 2 or far[0] == far[1]:
        return None
    kept, dropped = (h >> 1 for h in halves)
    changed = replace(graph, ends=graph.ends[:])
    changed.ends[halves[0]] = far[1]
    if graph.rotation is not None:
        changed.rotation = [[kept if e == dropped else e for e in row] for row in graph.rotation]
        moved: dict[Corner, Corner] = {
            (v, dropped): (far[0], kept),
            (v, kept): (far[1], kept),
            (far[1], dropped): (far[1], kept),
        }
        changed.shared_faces = [[moved.get(c, c) for c in group] for group in graph.shared_faces]
        changed.closed = [moved.get(corner, corner) for corner in graph.closed if corner[0] != v]
    vertices = [w for w in range(graph.n) if w != v]
    return _renumbered(changed, vertices, [e for e in range(graph.m) if e != dropped])
