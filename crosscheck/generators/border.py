"""Walks along the border between yes and no: edit a yes a little, and keep it if it stays one."""

import random
from collections.abc import Iterator
from typing import NamedTuple

from crosscheck.generators.polyhedra import LONE_VERTEX, PIECES, Sketch, polyhedron
from crosscheck.pipeline import holds
from subcubic.graph import Graph
from subcubic.question import Deadline, Question

_STEPS = 24
_MOST_STUBS = 12


class Step(NamedTuple):
    """A graph on the walk, the yes that it was made from, and the edits between them."""

    graph: Graph
    verdict: bool
    before: Graph
    edits: list[str]


def _edit(sketch: Sketch, edit: str) -> None:
    rng = sketch.rng
    s = sketch.random_edge(rng.choice((None, None, 6)))
    match edit:
        case "subdividing an edge":
            sketch.subdivide(s)
        case "adding a detour":
            side = rng.choice(sketch.add_digon(s))
            for _ in range(rng.choice((1, 1, 2))):
                sketch.subdivide(side)
        case "adding a chord":
            others = [t for t in sketch.face(s) if t != s and sketch.is_edge(t)]
            sketch.join(sketch.subdivide(s), sketch.subdivide(rng.choice(others or [s])))
        case "adding a diamond":
            sketch.add_diamond(s)
        case "adding a leaf":
            sketch.add_leaf(sketch.subdivide(s))
        case "adding a block":
            sketch.hang_block(s, PIECES[rng.choice(((0, 1, 2), (0, 1, 2), (0, 2), (2,)))])
        case "adding a lone vertex":
            sketch.lodgers.append((s, LONE_VERTEX))
        case "adding a component":
            sketch.lodgers.append((s, polyhedron(rng, 4).thin(rng.choice((0, 0.2, 0.4))).graph()))
        case "deleting an edge" if sum(map(sketch.is_edge, range(len(sketch.mate)))) > 2:
            sketch.hide(s)


def _weights(question: Question, rng: random.Random) -> dict[str, float]:
    """Some walks stay 2-connected or connected, as rules of their own apply there."""
    bridges, apart = rng.choice(((0, 0), (1, 0), (0, 1), (1, 1))) if question.k > 1 else (1, 4)
    return {
        "subdividing an edge": 6,
        "adding a detour": 2,
        "adding a chord": 2,
        "adding a diamond": 0.7,
        "adding a leaf": 2 * bridges,
        "adding a block": 0.5 * bridges,
        "deleting an edge": 0.7 * bridges,
        "adding a lone vertex": 1.5 * apart,
        "adding a component": 0.3 * apart,
    }


def border_walk(rng: random.Random, question: Question) -> Iterator[Step]:
    """It starts from a small polyhedron or the triple edge, and ends before stubs abound."""
    sketch = Sketch(rng) if rng.random() < 0.2 else polyhedron(rng, rng.choice((4, 4, 6, 8)))
    before, weights = sketch.graph(), _weights(question, rng)
    for _ in range(_STEPS):
        edits = rng.choices(list(weights), list(weights.values()), k=rng.choice((1, 1, 2, 3)))
        trial = sketch.copy()
        for edit in edits:
            _edit(trial, edit)
        graph = trial.graph()
        verdict = holds(graph, question, "sat", Deadline())
        yield Step(graph, verdict, before, edits)
        if verdict:
            sketch, before = trial, graph
            if graph.degrees().count(2) > _MOST_STUBS:
                return
