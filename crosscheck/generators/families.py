"""Random plane graphs with a mix of yes and no at every size.

A large graph with random local defects is always no. So each family builds a graph that is yes,
and then, more often than not, makes a small change that may or may not spoil it.

A seed must keep its meaning, so that a stored sweep can go on. So neither the chances nor the order
of the draws may change.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from crosscheck.generators.border import border_walk
from crosscheck.generators.choices import draw_size
from crosscheck.generators.nanotubes import TUBES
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
from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import RingTree, piece_of
from subcubic.embedding.plane import Plane, trace_faces
from subcubic.embedding.variants import relabelled, with_stubs_shuffled
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import DisjointSets
from subcubic.question import Deadline, Question

_CHANCE_TO_STAY_UNDISTURBED = 0.4
_CHANCE_TO_LEAVE_THE_BUILT_EMBEDDING = 0.25
_EDGES_TRIED_FOR_A_CALM_ONE = 12
# gadgets
_CHANCE_OF_PIECES_ON_A_POLYHEDRON = 0.4
_CHANCE_THAT_A_FACE_GETS_STUBS = 0.4
_CHANCE_OF_A_PIECE_THAT_IS_NOT_NEEDED = 0.1
_CHANCE_OF_A_LONG_THIN_POLYHEDRON = 0.7
_SHARE_DELETED_FROM_IT = 0.15
_CHANCE_TO_GROW_BY_A_DIAMOND = 0.5
# blocks
_CHANCE_TO_KEEP_A_FACE = 0.25
# nested
_CHANCE_OF_LONE_VERTICES = 0.5
_CHANCE_OF_ONE_MORE_COMPONENT = 0.5
_CHANCE_TO_DISTURB_THE_NESTING = 0.6
# planted
_CHANCE_OF_PLANTED_HUBS = 0.5
_CHANCE_OF_LEAVES = 0.5
_CHANCE_OF_A_PLANTED_YES = 0.5
# reduction
_CHANCE_OF_A_CLAUSE_ON_A_TRIANGLE = 0.4
_CHANCE_OF_ANOTHER_TRUE_LITERAL = 0.2
_CHANCE_TO_SPOIL_THE_FORMULA = 0.6
_CHANCE_OF_THE_INDUCED_REDUCTION = 0.3
_VERTICES_PER_VARIABLE = 90
_VERTICES_PER_CLAUSE = 35
# nanotubes
_KINDS_OF_NANOTUBES = ("crowded", "hungry", "leaves", "triangles", "three-clusters", "clusters")


class Case(NamedTuple):
    """A graph, and the answers that are known from how it was made."""

    graph: Graph
    known: dict[Question, bool]


def _calm_edge(sketch: Sketch) -> int:
    """An edge with few stubs on the faces beside it, where a change is likely to matter."""

    def unrest(s: int) -> int:
        return sum(not sketch.is_edge(t) for x in (s, sketch.mate[s]) for t in sketch.face(x))

    return min((sketch.random_edge() for _ in range(_EDGES_TRIED_FOR_A_CALM_ONE)), key=unrest)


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
    if rng.random() < _CHANCE_TO_STAY_UNDISTURBED:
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
    sketch = polyhedron(rng, n)
    share_deleted = rng.choice((0.03, 0.1, 0.2, 0.3))
    return Case(_disturb(sketch.thin(share_deleted)).graph(), {})


def _subdivided(rng: random.Random, n: int) -> Case:
    stub_share = rng.uniform(0.05, 0.3)
    stubs = round(n * stub_share)
    leaf_share = rng.choice((0, 0, 0.5, 1))
    sketch = polyhedron(rng, n - stubs - round(stubs * leaf_share))
    hub_sizes = rng.choice(((2,), (2, 3), (3,), (3, 4)))
    for hub in sketch.plant_hubs(stubs, hub_sizes):
        for s in hub:
            if rng.random() < leaf_share and (len(hub) > 2 or n < 30):
                sketch.add_leaf(s)
    return Case(_disturb(sketch).graph(), {})


def _label_puzzle(rng: random.Random, n: int) -> Sketch:
    """Give some faces two stubs each, and put a piece on each edge that can show them."""
    sketch = polyhedron(rng, n // 4)
    _, walks = trace_faces(sketch.mate)
    shown: set[int] = set()
    for walk in walks:
        if rng.random() < _CHANCE_THAT_A_FACE_GETS_STUBS:
            shown.update(rng.sample(walk, 2))
    slots = sketch.edges()
    counts = {s: (s in shown) + (sketch.mate[s] in shown) for s in slots}
    for s in rng.sample(slots, rng.choice((0, 0, 1, 2))):  # These may get the wrong piece.
        counts[s] = rng.choice([count for count in range(3) if count != counts[s]])
    for s, count in counts.items():
        if count or rng.random() < _CHANCE_OF_A_PIECE_THAT_IS_NOT_NEEDED:
            fitting = [option for option in PIECES if count in option]
            fewer_choices_first = [len(option) ** -2 for option in fitting]
            (chosen,) = rng.choices(fitting, fewer_choices_first)
            sketch.insert(s, PIECES[chosen])
    return sketch


def _gadgets(rng: random.Random, n: int) -> Case:
    if rng.random() < _CHANCE_OF_PIECES_ON_A_POLYHEDRON:
        return Case(_label_puzzle(rng, n).graph(), {})
    if rng.random() < _CHANCE_OF_A_LONG_THIN_POLYHEDRON:
        sketch = polyhedron(rng, n, among_last=rng.choice((2, 4, 8)))
        sketch.thin(_SHARE_DELETED_FROM_IT)  # This turns nested 3-cuts into nested 2-cuts.
    else:
        sketch = Sketch(rng)
        while sketch.n < n - 2:
            s = sketch.random_edge(rng.choice((4, None)))
            if rng.random() < _CHANCE_TO_GROW_BY_A_DIAMOND:
                sketch.add_diamond(s)
            else:
                sketch.split_face(s)
        sketch.thin(share=rng.choice((0.05, 0.15)))
    return Case(_disturb(sketch).graph(), {})


def _blocks(rng: random.Random, n: int) -> Case:
    """Keep some faces of a polyhedron whole, and only a tree of the other edges."""
    sketch = polyhedron(rng, n)
    face, walks = trace_faces(sketch.mate)
    kept = {f for f in range(len(walks)) if rng.random() < _CHANCE_TO_KEEP_A_FACE}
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
    sketch.thin(share=rng.choice((0.05, 0.15, 0.3)))
    return Case(_disturb(sketch).graph(), {})


def _nested(rng: random.Random, n: int) -> Case:
    if rng.random() < _CHANCE_OF_LONE_VERTICES:
        lone = max(1, n // rng.choice((8, 12)))
        sketch = inhabited_polyhedron(rng, n, lone, hub=rng.choice((2, 3)))
    else:  # So many edges go that it falls apart.
        sketch = polyhedron(rng, n, among_last=rng.choice((8, None)))
        sketch.thin(share=rng.uniform(0.2, 0.5))
    if rng.random() < _CHANCE_OF_ONE_MORE_COMPONENT:
        part_of_k4 = polyhedron(rng, 4).thin(share=rng.choice((0, 0.2, 0.5))).graph()
        lodger = rng.choice((LONE_VERTEX, part_of_k4))
        sketch.lodgers.append((_calm_edge(sketch), lodger))
    if rng.random() < _CHANCE_TO_DISTURB_THE_NESTING:
        _disturb(sketch)
    return Case(sketch.graph(), {})


def _planted(rng: random.Random, n: int) -> Case:
    """Known answers: a part of a polyhedron is yes, and a stub inside a diamond is no."""
    if rng.random() < _CHANCE_OF_PLANTED_HUBS:
        sketch = planted_polyhedron(rng, n, leaves=rng.random() < _CHANCE_OF_LEAVES)
    else:
        sketch = polyhedron(rng, n).thin(share=rng.uniform(0.05, 0.4))
    is_yes = rng.random() < _CHANCE_OF_A_PLANTED_YES
    if not is_yes:
        sketch.subdivide(sketch.add_diamond(sketch.random_edge()))
    ks = (0, 1, 2, 3) if is_yes else (2, 3)
    known = {Question(k, fixed): is_yes for k in ks for fixed in (False, True)}
    return Case(sketch.graph(), known)


def planar_formula(rng: random.Random, variables: int, spoil: bool) -> list[list[int]]:
    """Clauses on the corners and sides of a triangulation that a hidden assignment satisfies.

    To spoil it, a few clauses are added that the assignment violates; another may satisfy all.
    """
    sketch = polyhedron(rng, 2 * variables - 4)
    face, walks = trace_faces(sketch.mate)
    hidden = [rng.choice((-x, x)) for x in range(1, len(walks) + 1)]
    triangles = [face[s : s + 3] for s in range(0, len(face), 3)]
    sides = [[face[s], face[sketch.mate[s]]] for s in sketch.edges()]
    scopes = [x for x in triangles if rng.random() < _CHANCE_OF_A_CLAUSE_ON_A_TRIANGLE]
    scopes += rng.choices(sides, k=len(walks) * 3 // 2)
    scopes += [[f] for f in face[:: rng.randint(9, 30)]]  # a few clauses of one literal
    clauses = []
    for scope in scopes:
        surely_true = rng.randrange(len(scope))
        clause = []
        for i, f in enumerate(scope):
            is_true = i == surely_true or rng.random() < _CHANCE_OF_ANOTHER_TRUE_LITERAL
            clause.append(hidden[f] if is_true else -hidden[f])
        clauses.append(clause)
    if spoil:
        clauses += [[-hidden[f] for f in side] for side in rng.sample(sides, rng.randint(2, 6))]
    return clauses


def _reduction(rng: random.Random, n: int) -> Case:
    """The answer for k = 3 is known from a SAT solver on the formula itself."""
    from solver.session import solution

    variables = n // _VERTICES_PER_VARIABLE
    if variables >= 4:
        clauses = planar_formula(rng, variables, spoil=rng.random() < _CHANCE_TO_SPOIL_THE_FORMULA)
    else:  # Any formula on two variables is planar.
        pool = rng.choices((1, -1, 2, -2) if n > _VERTICES_PER_VARIABLE else (1, -1), k=99)
        clause_count = max(2, n // _VERTICES_PER_CLAUSE)
        clauses = [rng.sample(pool, rng.choice((1, 1, 2))) for _ in range(clause_count)]
    satisfiable = solution(clauses, Deadline()) is not None
    induced = rng.random() < _CHANCE_OF_THE_INDUCED_REDUCTION
    graph = hard_instance(clauses, max(variables, 2), induced).graph
    return Case(graph, {Question(3, induced=induced): satisfiable})


def _nanotubes(rng: random.Random, n: int) -> Case:
    make, question = TUBES[rng.choice(_KINDS_OF_NANOTUBES)]
    missing = rng.randrange(2)
    return Case(make(rng, n, missing), {question: not missing})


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
    with_rules = [q for q in questions if q.k >= 2 or (q.k == 1 and q.fixed)]
    question = rng.choice(with_rules or _ALL_QUESTIONS)
    if family in PUZZLES:
        core = PUZZLES[family](rng, question).graph()
    else:
        core = _border(rng, n, question)
    return with_stubs_shuffled(padded(core, n, rng), rng)


_ALL_QUESTIONS = [
    Question(k, fixed, induced)
    for k, induced in ((2, False), (3, False), (3, True))
    for fixed in (False, True)
]

# In the order in which a sweep takes them, so a new one goes last. None is for `_aimed_graph`.
_FAMILIES: dict[str, Callable[[random.Random, int], Case] | None] = {
    "thinned": _thinned,
    "subdivided": _subdivided,
    "gadgets": _gadgets,
    "blocks": _blocks,
    "multigraphs": _multigraphs,
    "nested": _nested,
    "planted": _planted,
    "reduction": _reduction,
    **dict.fromkeys(("border", *PUZZLES)),
    "nanotubes": _nanotubes,
}
FAMILY_NAMES = tuple(_FAMILIES)


def random_case(
    family: str, sizes: tuple[int, int], rng: random.Random, questions: Sequence[Question] = ()
) -> Case:
    """A graph of the family in random numbering."""
    n = draw_size(sizes, rng)
    if (make := _FAMILIES[family]) is None:
        return Case(relabelled(_aimed_graph(family, rng, n, questions), rng), {})
    graph, known = make(rng, n)
    if not graph.shared_faces and rng.random() < _CHANCE_TO_LEAVE_THE_BUILT_EMBEDDING:
        graph = _with_some_flips(graph, rng)
        known = {question: answer for question, answer in known.items() if not question.fixed}
    return Case(relabelled(graph, rng), known)


def _with_some_flips(graph: Graph, rng: random.Random) -> Graph:
    """Up to three, since the embedding that a graph was built in is likely to be a good one."""
    assert graph.rotation is not None
    plane = Plane.from_rotation(graph, graph.rotation)
    blocks = Blocks(plane)
    tree = RingTree(blocks)
    pieces = [piece_of(i) for i in range(1, len(tree.nodes))]
    pieces += sorted(blocks.bridges.intersection(blocks.stubs))
    turned = rng.sample(pieces, min(len(pieces), 3))
    return replace(graph, rotation=plane.flipped(tree.flips(turned)).rotation())
