"""Closed corners, into which no new edge may start (docs/mathematics.md, Closed corners).

A vertex of degree 2 between two different faces is *free*. An *assignment* is one corner of each
free vertex. To ask for it is to close the other ones.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from subcubic.errors import InputError
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Question


def check_corners(graph: Graph, corners: Sequence[Corner], what: str) -> None:
    """InputError unless the graph has each of them."""
    degrees = graph.degrees() if corners else []
    for v, e in corners:
        if e is None:
            exists = 0 <= v < graph.n and degrees[v] == 0
        else:
            exists = 0 <= e < graph.m and v in graph.ends[2 * e : 2 * e + 2]
        if not exists:
            raise InputError(
                f"{what} has [{v}, {'null' if e is None else e}], which is no corner; a corner is "
                "a vertex with the number of one of its edges, or with null if it has none"
            )


def check_posed(graph: Graph, question: Question) -> None:
    if graph.closed and not question.fixed:
        raise InputError(
            "this graph has closed corners, which belong to its embedding; ask with --fixed, "
            "or fixed=True"
        )


def with_closed(graph: Graph, corners: Iterable[Corner]) -> Graph:
    """With these closed as well."""
    return replace(graph, closed=list(dict.fromkeys([*graph.closed, *corners])))


def corners_at(graph: Graph, v: int) -> list[Corner]:
    assert graph.rotation is not None
    return [(v, e) for e in sorted(graph.rotation[v])] or [(v, None)]


def other_corner(graph: Graph, corner: Corner) -> Corner:
    """At a vertex of degree 2."""
    first, second = corners_at(graph, corner[0])
    return second if corner == first else first


def shut_in_vertex(graph: Graph) -> int | None:
    """One that lacks an edge, and has no open corner for it."""
    closed = set(graph.closed)
    for v, _ in graph.closed:
        if len(corners := corners_at(graph, v)) < 3 and closed.issuperset(corners):
            return v
    return None


def corner_taken(g: Graph, h: Graph, v: int) -> Corner:
    """Where the new edge of H starts, at a vertex that has degree 2 in G."""
    assert h.rotation is not None
    row = h.rotation[v]
    return v, next(row[i - 1] for i in range(3) if row[i] >= g.m)
