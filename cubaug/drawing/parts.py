"""Cuts a graph that is too large to be shown down to the part that matters."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from cubaug.drawing.scene import CUT_OFF, OBSTRUCTION, Subject
from cubaug.geometry.embeddings import MOST_VERTICES, SECONDS_TO_EMBED, any_rotation
from cubaug.geometry.limits import has_time_for
from subcubic.answer import NamedFace
from subcubic.embedding.rotations import subgraph
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

MOST_EDGES = 2 * MOST_VERTICES
_SAMPLE = 600
_SURROUNDINGS = 40
_AROUND_HUB = 150
_MOST_TANGLED = 800


def visible_part(subject: Subject, deadline: Deadline) -> Subject:
    """All of it, or what its argument is about, or else a sample; the caption says which."""
    graph = subject.graph
    most = _most_vertices(graph, deadline)
    if graph.n <= most and graph.m <= MOST_EDGES:
        return subject
    near = graph.neighbours()
    focus = _focus(subject)
    # The next vertices show which of those in focus lack an edge.
    ring = {w for v in focus for w in near[v][:_SURROUNDINGS]}.union(focus)
    if focus and len(ring) <= max(most, _MOST_TANGLED):
        kept = _grown(near, [*focus, *sorted(ring)], max(len(ring), len(focus) + _SURROUNDINGS))
        which = "that the argument is about"
    else:
        start = focus[0] if focus else 0
        kept = _grown(near, [start], min(most, _SAMPLE), then=focus or range(graph.n))
        which = f"around vertex {graph.name(start)}"
    caption = (
        f"Too large to show: this is the part {which}, {len(kept):,} of {graph.n:,} vertices. "
        "Grey ones have more edges."
    )
    return replace(_restricted(subject, sorted(kept)), caption=caption)


def _most_vertices(graph: Graph, deadline: Deadline) -> int:
    """Far fewer can be told apart around a hub or in a tangle, unless the user has placed them."""
    if graph.positions is None and graph.n > _AROUND_HUB:
        if (degree := max(graph.degrees())) > _AROUND_HUB:
            return _AROUND_HUB
        if graph.rotation is None and _MOST_TANGLED < graph.n <= MOST_VERTICES:
            # With higher degrees, it takes long to learn whether it is tangled.
            has_no_time = degree > 3 and not has_time_for(deadline, SECONDS_TO_EMBED * graph.n)
            if has_no_time or graph.m > MOST_EDGES or any_rotation(graph) is None:
                return _MOST_TANGLED
    return MOST_VERTICES


def _focus(subject: Subject) -> list[int]:
    """The vertices that the argument speaks of, or else those of the obstruction."""
    ends = subject.graph.ends
    focus = list(subject.marked_vertices)
    focus += (ends[2 * e + side] for e in subject.marked_edges for side in (0, 1))
    focus += (ends[h] for face in subject.faces for h in face.cycle)
    obstruction = [v for v, style in enumerate(subject.vertices) if style == OBSTRUCTION]
    if not focus or len(obstruction) <= _SAMPLE:
        focus += obstruction
    return list(dict.fromkeys(focus))


def _grown(
    near: list[list[int]], seeds: Sequence[int], count: int, then: Iterable[int] = ()
) -> list[int]:
    """The vertices nearest to the seeds. If their components run out, `then` has more seeds."""
    found = list(dict.fromkeys(seeds))
    seen, spare = set(found), iter(then)
    for v in found:
        if len(found) >= count:
            break
        fresh = [w for w in dict.fromkeys(near[v]) if w not in seen]
        if not fresh and v == found[-1]:
            fresh = next(([w] for w in spare if w not in seen), [])
        seen.update(fresh)
        found += fresh
    return found[:count]


def _restricted(subject: Subject, vertices: list[int]) -> Subject:
    graph, given = subject.graph, subject.given
    new_vertex = {v: i for i, v in enumerate(vertices)}
    edges = [e for e, (u, v) in enumerate(graph.edges) if u in new_vertex and v in new_vertex]
    del edges[MOST_EDGES:]
    new_edge = {e: i for i, e in enumerate(edges)}
    part = subgraph(graph, vertices, edges)
    old = [v for v in vertices if v < given.n]
    given_part = subgraph(given, old, [e for e in edges if e < given.m])
    given_part.labels = [given.name(v) for v in old]
    before, after = graph.degrees(), part.degrees()
    styles = [subject.vertices[v] for v in vertices]
    for i, v in enumerate(vertices):
        if after[i] < before[v] and styles[i] != OBSTRUCTION:
            styles[i] = CUT_OFF
    faces = [
        NamedFace(face.name, [2 * new_edge[h >> 1] + (h & 1) for h in face.cycle])
        for face in subject.faces
        if all(h >> 1 in new_edge for h in face.cycle)
    ]
    return Subject(
        subject.title,
        given_part if graph is given else part,
        given_part,
        styles,
        [subject.edges[e] for e in edges],
        faces,
        [new_vertex[v] for v in subject.marked_vertices if v in new_vertex],
        [new_edge[e] for e in subject.marked_edges if e in new_edge],
    )
