"""Walks along the border between yes and no: edit a yes a little, and keep it if it stays one."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from certifier.deciding.pipeline import holds
from crosscheck.generators.polyhedra import LONE_VERTEX, PIECES, Sketch, polyhedron
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_STEPS = 24
_MOST_STUBS = 12
_CHANCE_TO_START_FROM_THE_TRIPLE_EDGE = 0.2
_LATEST_VERTICES = 6  # A third of the edits are made there, so that they build on each other.

# The weight of each edit, by what it may lead to.
_KEEP_IT_2_CONNECTED = {
    "subdividing an edge": 6,
    "adding a detour": 2,
    "adding a chord": 2,
    "adding a diamond": 0.7,
}
_MAKE_BRIDGES = {"adding a leaf": 2, "adding a block": 0.5, "deleting an edge": 0.7}
_MAKE_COMPONENTS = {"adding a lone vertex": 1.5, "adding a component": 0.3}
_MORE_COMPONENTS_BELOW_K_2 = 4  # There a connected graph is always yes.


class Visit(NamedTuple):
    """A graph on the walk, the yes that it was made from, and the edits between them."""

    graph: Graph
    verdict: bool
    before: Graph
    edits: list[str]


def _edit(sketch: Sketch, edit: str) -> None:
    rng = sketch.rng
    s = sketch.random_edge(rng.choice((None, None, _LATEST_VERTICES)))
    match edit:
        case "subdividing an edge":
            sketch.subdivide(s)
        case "adding a detour":
            side = rng.choice(sketch.add_digon(s))
            stub_count = rng.choice((1, 1, 2))
            for _ in range(stub_count):
                sketch.subdivide(side)
        case "adding a chord":
            others = [t for t in sketch.face(s) if t != s and sketch.is_edge(t)]
            sketch.join(sketch.subdivide(s), sketch.subdivide(rng.choice(others or [s])))
        case "adding a diamond":
            sketch.add_diamond(s)
        case "adding a leaf":
            sketch.add_leaf(sketch.subdivide(s))
        case "adding a block":
            sides_supplied = rng.choice(((0, 1, 2), (0, 1, 2), (0, 2), (2,)))
            sketch.hang_block(s, PIECES[sides_supplied])
        case "adding a lone vertex":
            sketch.lodgers.append((s, LONE_VERTEX))
        case "adding a component":
            k4 = polyhedron(rng, 4)
            share_deleted = rng.choice((0, 0.2, 0.4))
            sketch.lodgers.append((s, k4.thin(share_deleted).graph()))
        case "deleting an edge" if sum(map(sketch.is_edge, range(len(sketch.mate)))) > 2:
            sketch.hide(s)


def _weights(question: Question, rng: random.Random) -> dict[str, float]:
    """Some walks stay 2-connected or connected, as rules of their own apply there."""
    if question.k > 1:
        with_bridges, with_components = rng.choice(
            ((False, False), (True, False), (False, True), (True, True))
        )
        factor = 1
    else:
        with_bridges = with_components = True
        factor = _MORE_COMPONENTS_BELOW_K_2
    weights = dict(_KEEP_IT_2_CONNECTED)
    if with_bridges:
        weights |= _MAKE_BRIDGES
    if with_components:
        weights |= {edit: factor * weight for edit, weight in _MAKE_COMPONENTS.items()}
    return weights


def border_walk(rng: random.Random, question: Question) -> Iterator[Visit]:
    """It starts from a small polyhedron or the triple edge, and ends before stubs abound."""
    if rng.random() < _CHANCE_TO_START_FROM_THE_TRIPLE_EDGE:
        sketch = Sketch(rng)
    else:
        sketch = polyhedron(rng, rng.choice((4, 4, 6, 8)))
    before, weights = sketch.graph(), _weights(question, rng)
    for _ in range(_STEPS):
        edit_count = rng.choice((1, 1, 2, 3))
        edits = rng.choices(list(weights), list(weights.values()), k=edit_count)
        trial = sketch.copy()
        for edit in edits:
            _edit(trial, edit)
        graph = trial.graph()
        verdict = holds(graph, question, "sat", Deadline())
        yield Visit(graph, verdict, before, edits)
        if verdict:
            sketch, before = trial, graph
            if graph.degrees().count(2) > _MOST_STUBS:
                return
