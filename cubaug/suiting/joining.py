"""Joins the components of a drawing where they are near, before an engine adds the rest.

An engine knows no positions. It joins components in the order of their numbers, and its edges then
wind around half the picture. So we first add short straight *links*, the shortest first, and keep
those after which the fixed question is still a yes. An H for that larger graph is one for G.

Most links can stay. So they are tried many at a time, and a batch that fails is halved. Those of a
spanning tree come first: once the drawing is connected, no further edge has far to go.
"""

from collections.abc import Sequence
from dataclasses import replace

from certifier.deciding.pipeline import checked_answer, decide
from cubaug.geometry.limits import GIVING_UP
from cubaug.suiting.links import short_links
from subcubic.embedding.geometry import faithful_drawing
from subcubic.embedding.rotations import subgraph
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import DisjointSets, components
from subcubic.question import Deadline, Question

# All trials together look at about so many vertices. Unlike seconds, that gives one H on every run.
_BUDGET = 100_000
_LEAST_TRIALS = 4
_SECONDS_FOR_TRIALS = 5  # for the induced question, on which the solver may stall

Link = tuple[int, int]


def joined_nearby(g: Graph, question: Question, engine: str, deadline: Deadline) -> Graph | None:
    """An H for a plane drawing and its fixed question, or None if no link was found in time."""
    try:
        links = short_links(g, deadline)
        drawn = links and faithful_drawing(_with_links(g, links, question.induced), deadline)
    except GIVING_UP:
        return None
    if not drawn:
        return None
    with_all = replace(drawn[0], positions=None, bends=None)
    trials = max(_LEAST_TRIALS, _BUDGET // with_all.n)
    trying = deadline.at_most(_SECONDS_FOR_TRIALS)
    tree, others = _tree_and_others(g, links)
    batches, taken = [others, tree], list[int]()
    while batches and trials and trying.remaining() != 0:
        batch = batches.pop()
        if (chosen := _fitting(g, links, taken + batch)) == taken:
            continue
        trials -= 1
        trial = _with_only(g, with_all, chosen)
        if decide(trial, question, "auto", trying, build=False).verdict == "yes":
            taken = chosen
        elif half := len(batch) // 2:
            batches += (batch[half:], batch[:half])
    if not taken:
        return None
    return checked_answer(_with_only(g, with_all, taken), question, engine, deadline).augmentation


def _tree_and_others(g: Graph, links: Sequence[Link]) -> tuple[list[int], list[int]]:
    """Places in `links`. The tree is Kruskal's, but with no more than three edges at a vertex."""
    component, members = components(g)
    joined, degrees = DisjointSets(len(members)), g.degrees()
    tree, others = [], []
    for i, (u, v) in enumerate(links):
        if degrees[u] < 3 and degrees[v] < 3 and joined.union(component[u], component[v]):
            tree.append(i)
            degrees[u] += 1
            degrees[v] += 1
        else:
            others.append(i)
    return tree, others


def _with_links(g: Graph, links: Sequence[Link], induced: bool) -> Graph:
    """Only its positions. An induced question allows no new edge within G, so there each link gets
    a vertex in its middle.
    """
    assert g.positions is not None
    ends, positions = g.ends[:], list(g.positions)
    for u, v in links:
        if induced:
            (x, y), (other_x, other_y) = positions[u], positions[v]
            ends += (u, len(positions), len(positions), v)
            positions.append((x / 2 + other_x / 2, y / 2 + other_y / 2))
        else:
            ends += (u, v)
    graph = Graph(len(positions), ends, positions=positions)
    if g.bends is not None:
        graph.bends = [*g.bends, *([] for _ in range(g.m, graph.m))]
    return graph


def _fitting(g: Graph, links: Sequence[Link], candidates: Sequence[int]) -> list[int]:
    """Of these places in `links`, each in turn whose ends still lack an edge."""
    chosen, degrees = [], g.degrees()
    for i in candidates:
        u, v = links[i]
        if degrees[u] < 3 and degrees[v] < 3:
            chosen.append(i)
            degrees[u] += 1
            degrees[v] += 1
    return chosen


def _with_only(g: Graph, with_all: Graph, chosen: Sequence[int]) -> Graph:
    """G with the chosen links, in the embedding that it has with all. Its own parts come first."""
    vertices, edges = list(range(g.n)), list(range(g.m))
    for i in chosen:
        if with_all.n > g.n:  # Each has a vertex in its middle.
            vertices.append(g.n + i)
            edges += (g.m + 2 * i, g.m + 2 * i + 1)
        else:
            edges.append(g.m + i)
    return subgraph(with_all, vertices, edges)
