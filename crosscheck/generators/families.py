"""Random plane graphs with a mix of yes and no at every size.

A large graph with random local defects is always no. So each family builds a graph that is yes,
and then, more often than not, makes a small change that may or may not spoil it.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from crosscheck.generators.border import border_walk
from crosscheck.generators.choices import draw_size
from crosscheck.generators.polyhedra import (
    LONE_VERTEX,
    PIECES,
    Sketch,
    inhabited_polyhedron,
    padded,
    planted_polyhedron,
    polyhedron,
)
from crosscheck.generators.puzzles import PUZZLES
from crosscheck.generators.reduction import hard_instance
from crosscheck.generators.variants import relabelled, with_stubs_shuffled
from solver.cadical import Cnf
from subcubic.blocks import Blocks
from subcubic.graph import Graph
from subcubic.plane import Plane, trace_faces
from subcubic.question import Deadline, Question
from subcubic.rings import RingTree, piece_of
from subcubic.traversal import DisjointSets


class Case(NamedTuple):
    """A graph, and the answers that are known from how it was made."""

    graph: Graph
    known: dict[Question, bool]


def _calm_edge(sketch: Sketch) -> int:
    """An edge with few stubs on the faces beside it, where a change is likely to matter."""

    def unrest(s: int) -> int:
        return sum(not sketch.is_edge(t) for x in (s, sketch.mate[s]) for t in sketch.face(x))

    return min((sketch.random_edge() for _ in range(12)), key=unrest)


def _add_random_piece(sketch: Sketch, s: int) -> None:
    """A small piece behind a 2-cut, with a few stubs: it may have any label set."""
    before = sketch.n
    inside = sketch.add_diamond(s)
    for _ in range(sketch.rng.randrange(3)):
        sketch.split_face(inside)
    for _ in range(sketch.rng.randint(1, 5)):
        sketch.subdivide(sketch.random_edge(among_last=sketch.n - before))


def _disturb(sketch: Sketch) -> Sketch:
    rng = sketch.rng
    if rng.random() < 0.4:
        return sketch
    s = _calm_edge(sketch)
    other = rng.choice([t for t in sketch.face(s) if sketch.is_edge(t)])
    match rng.randrange(12):
        case 0 | 1 | 2 | 3:
            _add_random_piece(sketch, s)
        case 4 | 5 | 6:  # a stub that no face can serve
            sketch.subdivide(sketch.add_diamond(s))
        case 7:  # a 2-cut that nothing can cross
            sketch.add_diamond(s)
        case 8:
            sketch.subdivide(s)
        case 9:
            sketch.add_leaf(sketch.subdivide(s))
        case 10:
            sketch.subdivide(s)
            sketch.subdivide(other)
        case 11:
            sketch.add_leaf(sketch.subdivide(s))
            sketch.subdivide(other)
    return sketch


def _thinned(rng: random.Random, n: int) -> Case:
    sketch = polyhedron(rng, n).thin(rng.choice((0.03, 0.1, 0.2, 0.3)))
    return Case(_disturb(sketch).graph(), {})


def _subdivided(rng: random.Random, n: int) -> Case:
    stubs = round(n * rng.uniform(0.05, 0.3))
    leaf_share = rng.choice((0, 0, 0.5, 1))
    sketch = polyhedron(rng, n - stubs - round(stubs * leaf_share))
    for hub in sketch.plant_hubs(stubs, rng.choice(((2,), (2, 3), (3,), (3, 4)))):
        for s in hub:
            if rng.random() < leaf_share and (len(hub) > 2 or n < 30):
                sketch.add_leaf(s)
    return Case(_disturb(sketch).graph(), {})


def _label_puzzle(rng: random.Random, n: int) -> Sketch:
    """Give some faces two stubs each, and put a piece on each edge that can show them."""
    sketch = polyhedron(rng, n // 4)
    _, walks = trace_faces(sketch.mate)
    shown = {s for walk in walks if rng.random() < 0.4 for s in rng.sample(walk, 2)}
    slots = [s for s, t in enumerate(sketch.mate) if s < t]
    counts = {s: (s in shown) + (sketch.mate[s] in shown) for s in slots}
    for s in rng.sample(slots, rng.choice((0, 0, 1, 2))):  # These may get the wrong piece.
        counts[s] = rng.choice([count for count in range(3) if count != counts[s]])
    for s, count in counts.items():
        if count or rng.random() < 0.1:
            fitting = [option for option in PIECES if count in option]
            sketch.insert(s, PIECES[rng.choices(fitting, [len(x) ** -2 for x in fitting])[0]])
    return sketch


def _gadgets(rng: random.Random, n: int) -> Case:
    if rng.random() < 0.4:
        return Case(_label_puzzle(rng, n).graph(), {})
    if rng.random() < 0.7:  # Deleting edges turns nested 3-cuts into nested 2-cuts.
        sketch = polyhedron(rng, n, among_last=rng.choice((2, 4, 8))).thin(0.15)
    else:
        sketch = Sketch(rng)
        while sketch.n < n - 2:
            s = sketch.random_edge(rng.choice((4, None)))
            if rng.random() < 0.5:
                sketch.add_diamond(s)
            else:
                sketch.split_face(s)
        sketch.thin(rng.choice((0.05, 0.15)))
    return Case(_disturb(sketch).graph(), {})


def _blocks(rng: random.Random, n: int) -> Case:
    """Keep some faces of a polyhedron whole, and only a tree of the other edges."""
    sketch = polyhedron(rng, n)
    face, walks = trace_faces(sketch.mate)
    kept = {f for f in range(len(walks)) if rng.random() < 0.25}
    merged = DisjointSets(len(walks))
    for s in rng.sample(range(len(face)), len(face)):
        f, g = face[s], face[sketch.mate[s]]
        if f not in kept and g not in kept and merged.union(f, g):
            sketch.hide(s)
    return Case(_disturb(sketch).graph(), {})


def _multigraphs(rng: random.Random, n: int) -> Case:
    digons = rng.choice((0, 1, 1, 1 + n // 10))
    sketch = polyhedron(rng, n - 2 * digons)
    for _ in range(digons):
        sketch.add_digon(sketch.random_edge())
    return Case(_disturb(sketch.thin(rng.choice((0.05, 0.15, 0.3)))).graph(), {})


def _nested(rng: random.Random, n: int) -> Case:
    if rng.random() < 0.5:
        sketch = inhabited_polyhedron(rng, n, max(1, n // rng.choice((8, 12))), rng.choice((2, 3)))
    else:
        sketch = polyhedron(rng, n, rng.choice((8, None))).thin(rng.uniform(0.2, 0.5))
    if rng.random() < 0.5:
        lodger = rng.choice(
            (LONE_VERTEX, polyhedron(rng, 4).thin(rng.choice((0, 0.2, 0.5))).graph())
        )
        sketch.lodgers.append((_calm_edge(sketch), lodger))
    return Case(_disturb(sketch).graph() if rng.random() < 0.6 else sketch.graph(), {})


def _planted(rng: random.Random, n: int) -> Case:
    """Known answers: a part of a polyhedron is yes, and a stub inside a diamond is no."""
    if rng.random() < 0.5:
        sketch = planted_polyhedron(rng, n, leaves=rng.random() < 0.5)
    else:
        sketch = polyhedron(rng, n).thin(rng.uniform(0.05, 0.4))
    if yes := rng.random() < 0.5:
        ks = range(4)
    else:
        ks = range(2, 4)
        sketch.subdivide(sketch.add_diamond(sketch.random_edge()))
    known = {Question(k, fixed): yes for k in ks for fixed in (False, True)}
    return Case(sketch.graph(), known)


def planar_formula(rng: random.Random, variables: int, spoil: bool) -> list[list[int]]:
    """Clauses on the corners and sides of a triangulation that a hidden assignment satisfies.

    To spoil it, a few clauses are added that the assignment violates; another may satisfy all.
    """
    sketch = polyhedron(rng, 2 * variables - 4)
    face, walks = trace_faces(sketch.mate)
    hidden = [rng.choice((-x, x)) for x in range(1, len(walks) + 1)]
    scopes = [face[s : s + 3] for s in range(0, len(face), 3) if rng.random() < 0.4]
    sides = [[face[s], face[t]] for s, t in enumerate(sketch.mate) if s < t]
    scopes += rng.choices(sides, k=len(walks) * 3 // 2) + [[f] for f in face[:: rng.randint(9, 30)]]
    clauses = [
        [hidden[f] if i == true or rng.random() < 0.2 else -hidden[f] for i, f in enumerate(scope)]
        for scope in scopes
        for true in [rng.randrange(len(scope))]
    ]
    if spoil:
        clauses += [[-hidden[f] for f in side] for side in rng.sample(sides, rng.randint(2, 6))]
    return clauses


def _reduction(rng: random.Random, n: int) -> Case:
    """The answer for k = 3 is known from a SAT solver on the formula itself."""
    variables = n // 90
    if variables >= 4:
        clauses = planar_formula(rng, variables, spoil=rng.random() < 0.6)
    else:  # Any formula on two variables is planar.
        pool = rng.choices((1, -1, 2, -2) if n > 90 else (1, -1), k=99)
        clauses = [rng.sample(pool, rng.choice((1, 1, 2))) for _ in range(max(2, n // 35))]
    cnf = Cnf()
    cnf.clauses += clauses
    satisfiable = cnf.solve(Deadline()) is not None
    induced = rng.random() < 0.3
    graph = hard_instance(clauses, max(variables, 2), induced).graph
    return Case(graph, {Question(3, induced=induced): satisfiable})


def _border(rng: random.Random, n: int, question: Question) -> Graph:
    """From the second half of a walk: a no, or the yes that it was made from."""
    while True:
        steps = list(islice(border_walk(rng, question), rng.randint(4, 16)))
        fitting = [x for x in steps if not x.verdict and x.graph.n <= max(16, 1.25 * n)]
        if fitting:
            step = rng.choice(fitting[len(fitting) // 2 :])
            if 3 in (graph := rng.choice((step.graph, step.before))).degrees():
                return graph


def _aimed_graph(family: str, rng: random.Random, n: int, questions: Sequence[Question]) -> Graph:
    """These families aim at one of the questions; of those, at one that has rules to speak of."""
    question = rng.choice([q for q in questions if q.k + q.fixed > 1] or _ALL_QUESTIONS)
    core = (
        PUZZLES[family](rng, question).graph() if family in PUZZLES else _border(rng, n, question)
    )
    return with_stubs_shuffled(padded(core, n, rng), rng)


_ALL_QUESTIONS = [
    Question(k, fixed, induced)
    for k, induced in ((2, False), (3, False), (3, True))
    for fixed in (False, True)
]

# A seed must keep its meaning for each of these, so that a stored sweep can go on.
FAMILIES: dict[str, Callable[[random.Random, int], Case]] = {
    "thinned": _thinned,
    "subdivided": _subdivided,
    "gadgets": _gadgets,
    "blocks": _blocks,
    "multigraphs": _multigraphs,
    "nested": _nested,
    "planted": _planted,
    "reduction": _reduction,
}


def random_case(
    family: str, sizes: tuple[int, int], rng: random.Random, questions: Sequence[Question] = ()
) -> Case:
    """A graph of the family in random numbering."""
    if family not in FAMILIES:
        return Case(
            relabelled(_aimed_graph(family, rng, draw_size(sizes, rng), questions), rng), {}
        )
    graph, known = FAMILIES[family](rng, draw_size(sizes, rng))
    assert graph.rotation is not None
    if not graph.shared_faces and rng.random() < 0.25:
        # Leave the embedding that the graph was built in, which is likely to be a good one.
        plane = Plane.from_rotation(graph, graph.rotation)
        blocks = Blocks(plane)
        tree = RingTree(blocks)
        pieces = [piece_of(i) for i in range(1, len(tree.nodes))] + sorted(
            blocks.bridges & {*blocks.stubs}
        )
        turned = rng.sample(pieces, min(len(pieces), 3))
        graph = replace(graph, rotation=plane.flipped(tree.flips(turned)).rotation())
        known = {question: answer for question, answer in known.items() if not question.fixed}
    return Case(relabelled(graph, rng), known)
