"""The fewest new vertices, by trying every way to add edges to G and some lone vertices.

It knows no hubs, and rests on the definition: the checker judges each candidate.
"""

from collections.abc import Iterator
from dataclasses import replace

from certifier.deciding.witness import check_augmentation, is_augmentation
from crosscheck.brute.verdicts import embeddings
from subcubic.embedding.left_right import planar_slots
from subcubic.errors import CheckError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

# How large a search stays quick. The open ends are the stubs and three for each new vertex. For a
# fixed embedding, each vertex that gets new edges also doubles the rotations to be tried.
_MOST_OPEN_ENDS = 24
_MOST_OPEN_ENDS_IF_FIXED = 18
_MOST_OPEN_VERTICES_IF_FIXED = 9
_FULL_VERTICES_WORTH_A_PLANARITY_TEST = 5


def plain_reach(g: Graph, question: Question) -> int:
    """The most new vertices with which this takes no more than a second or so."""
    stubs = 3 * g.n - 2 * g.m
    if not question.fixed:
        return (_MOST_OPEN_ENDS - stubs) // 3
    open_vertices = sum(degree < 3 for degree in g.degrees())
    return min(
        (_MOST_OPEN_ENDS_IF_FIXED - stubs) // 3, _MOST_OPEN_VERTICES_IF_FIXED - open_vertices
    )


def fewest_new_vertices(g: Graph, question: Question, most: int, deadline: Deadline) -> int | None:
    """None if more than `most` are needed."""
    for count in range(g.n % 2, most + 1, 2):  # A cubic graph has an even order.
        for h in _completions(g, g.n + count, question.induced):
            deadline.check()
            if _fits(g, h, question):
                return count
    return None


def _completions(g: Graph, n: int, induced: bool) -> Iterator[Graph]:
    """The planar cubic graphs on `n` vertices that come from G by adding edges.

    Each open vertex in turn gets neighbours in rising order. Of the new vertices without an edge,
    which are all alike, only the first is tried. No new edge is parallel to another, unless there
    are only two vertices.
    """
    ends = g.ends[:]
    room = [3 - degree for degree in g.degrees()] + [3] * (n - g.n)
    adjacent = set(map(frozenset, g.edges)) if n > 2 else set()

    def begin(u: int) -> Iterator[Graph]:
        """All vertices before `u` are full."""
        if u == n:
            yield Graph(n, ends[:])
        else:
            yield from extend(u, max(u + 1, g.n) if induced else u + 1)

    def extend(u: int, least: int) -> Iterator[Graph]:
        """Give `u` its other neighbours, from the vertex `least` on."""
        if not room[u]:
            is_early = room.count(0) < _FULL_VERTICES_WORTH_A_PLANARITY_TEST
            if is_early or planar_slots(Graph(n, ends)) is not None:
                yield from begin(u + 1)
            return
        for v in range(least, n):
            if room[v] and frozenset((u, v)) not in adjacent:
                ends.extend((u, v))
                room[u], room[v] = room[u] - 1, room[v] - 1
                yield from extend(u, v + 1)
                room[u], room[v] = room[u] + 1, room[v] + 1
                del ends[-2:]
            if v >= g.n and room[v] == 3:
                break

    return begin(0)


def _fits(g: Graph, h: Graph, question: Question) -> bool:
    try:
        check_augmentation(g, h, replace(question, fixed=False))
    except CheckError:
        return False
    if not question.fixed:
        return True
    drawings = embeddings(h, g.rotation or ())
    return any(is_augmentation(g, drawn, question) for drawn in drawings)
