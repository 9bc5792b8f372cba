"""Confirms a lower bound on the new vertices of H, where it follows from counting stubs.

Each new vertex has three new edges. So s stubs that are served apart from all others need a number
of new vertices with the parity of s, and at least s / 3 if no new edge may join two of them.

New edges stay within a face of G. So two stubs are served apart if no chain of faces can lead from
one to the other (docs/evidence.md). This file finds such *parts* from the checker's own drawing,
and shares no code with the search whose bound it confirms.
"""

from collections import Counter
from collections.abc import Iterator

from certifier.checker import graphs
from certifier.deciding.witness import with_some_rotation
from subcubic.answer import Record
from subcubic.embedding.prepare import with_embedding


def has_counted_bound(record: Record) -> bool:
    """For a yes that has passed the checker: whether counting confirms its `lower_bound`."""
    return record.lower_bound is not None and record.lower_bound <= counted_bound(record)


def counted_bound(record: Record) -> int:
    """For a yes that has passed the checker: so many new vertices are in every H."""
    question = record.question
    parts = _stubs_of_each_part(_drawing_of_g(record), question.fixed)
    return sum(_fewest_vertices(stubs, question.induced) for stubs in parts)


def _fewest_vertices(stubs: int, induced: bool) -> int:
    fewest = (stubs + 2) // 3 if induced else 0
    return fewest if fewest % 2 == stubs % 2 else fewest + 1


def _drawing_of_g(record: Record) -> graphs.Drawing:
    """As it lies within H. For a fixed question, that is the given drawing."""
    g, question = record.graph, record.question
    assert record.augmentation is not None
    around_in_h = with_some_rotation(record.augmentation, question).rotation or ()
    rotation = [[e for e in row if e < g.m] for row in around_in_h[: g.n]]
    shared_faces = with_embedding(g).shared_faces if question.fixed else ()
    return graphs.Drawing(graphs.Graph(g.n, g.ends, rotation, shared_faces), "G")


def _stubs_of_each_part(drawing: graphs.Drawing, fixed: bool) -> list[int]:
    stubs_at = {v: 3 - degree for v, degree in enumerate(drawing.degrees) if degree < 3}
    if drawing.components > 1 and not fixed:  # A component may lie in any face of another.
        return [sum(stubs_at.values())]

    tied = graphs.Classes(drawing.faces + drawing.graph.n)
    first_walk = {}
    for v in stubs_at:  # A stub may go into any face at its vertex.
        walks = [_walk_at(drawing, v, e) for e in drawing.rotation[v]]
        first_walk[v] = walks[0] if walks else _walk_at(drawing, v, None)
        for walk in walks[1:]:
            tied.merge(walks[0], walk)
    for group in drawing.graph.shared_faces:
        for corner in group[1:]:
            tied.merge(_walk_at(drawing, *group[0]), _walk_at(drawing, *corner))
    if not fixed:  # A flip at a cut of two edges trades stretches of the two faces beside them.
        for left, right in _faces_that_meet_twice(drawing):
            tied.merge(left, right)

    parts: Counter[int] = Counter()
    for v, stubs in stubs_at.items():
        parts[tied.root(first_walk[v])] += stubs
    return list(parts.values())


def _walk_at(drawing: graphs.Drawing, v: int, e: int | None) -> int:
    """The boundary walk through a corner. A lone vertex is a walk of its own, after the others."""
    return drawing.faces + v if e is None else drawing.face[drawing.half_edge(v, e)]


def _faces_that_meet_twice(drawing: graphs.Drawing) -> Iterator[tuple[int, int]]:
    sides = zip(drawing.face[::2], drawing.face[1::2], strict=True)
    edges_between = Counter((min(pair), max(pair)) for pair in sides)
    return (pair for pair, edges in edges_between.items() if edges > 1)
