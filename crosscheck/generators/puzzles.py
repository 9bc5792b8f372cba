"""Small plane graphs that are built so that one rule is likely to decide them.

Each starts from a polyhedron, the *host*. It has only one embedding, so we know which faces a stub
can go into. The chances below were tuned against the catalogue of wrong algorithms. They must not
change, and neither may the order of the draws, since a seed must keep its meaning.
"""

import random
from collections.abc import Callable

from crosscheck.generators.polyhedra import LONE_VERTEX, NO_STUB, PIECES, Sketch, polyhedron
from subcubic.embedding.plane import trace_faces
from subcubic.question import Question

# Their inner faces cannot use their stubs, so these go to one side, and to both.
_ONE_SIDE = "p:uyl l:px x:lyq y:pqx q:xyv"
_BOTH_SIDES = PIECES[2,]

_CHANCE_TO_OCCUPY_BY_A_LONE_VERTEX = 0.7
# labels
_CHANCE_OF_A_READY_MADE_PIECE = 0.6
_CHANCE_OF_A_READY_MADE_PIECE_FOR_K_3 = 0.3
_CHANCE_OF_A_PIECE_WITHIN_A_PIECE = 0.25
# rings
_CHANCE_TO_BEGIN_ON_THE_LEFT = 0.5
_CHANCE_OF_AN_UNUSUAL_PIECE = 0.15
# factors
_CHANCE_OF_A_STEM = 0.5
_CHANCE_TO_AVOID_A_PARALLEL_STUB = 0.7
_CHANCE_TO_OCCUPY_THE_FIRST_FACE = 0.7
_CHANCE_OF_A_USELESS_BRIDGE = 0.2
# tight
_CHANCE_OF_A_MISPLACED_STUB = 0.6
_CHANCE_OF_A_MISSING_STUB = 0.3
_MOST_STUBS_IF_TIGHT = 14


class _Host:
    """A polyhedron whose faces are known, so that stubs can be forced into them."""

    def __init__(self, rng: random.Random, n: int, question: Question) -> None:
        self.sketch = polyhedron(rng, n)
        self.rng, self.question = rng, question
        self.face, self.walks = trace_faces(self.sketch.mate)
        self.across = [self.face[t] for t in self.sketch.mate]  # the face beyond each slot's edge
        self.used: set[int] = set()  # the faces that some stub can reach

    def force(self, f: int) -> int | None:
        """If there is room, a stub that must go into `f`, as its other face has nothing else."""
        calm = [s for s in self.walks[f] if self.across[s] not in self.used]
        if not calm:
            return None
        s = self.rng.choice(calm)
        self.used.add(self.across[s])
        return self.sketch.subdivide(s)

    def add_lone_vertex(self, f: int) -> None:
        self.sketch.lodgers.append((self.walks[f][0], LONE_VERTEX))

    def occupy(self, f: int) -> None:
        """With a lone vertex, or with a leaf; only a leaf stays there in a variable embedding."""
        if self.question.fixed and self.rng.random() < _CHANCE_TO_OCCUPY_BY_A_LONE_VERTEX:
            self.add_lone_vertex(f)
        elif (stub := self.force(f)) is not None:
            self.sketch.add_leaf(stub)

    def edge_between_needs(self, chance_to_occupy: float) -> int:
        """An edge whose two faces get a few stubs in any case, and may be occupied."""
        s = self.sketch.random_edge()
        sides = self.face[s], self.across[s]
        self.used.update(sides)
        for f in sides:
            for _ in range(self._draw_forced_stubs()):
                self.force(f)
            if self.rng.random() < chance_to_occupy:
                self.occupy(f)
        return s

    def _draw_forced_stubs(self) -> int:
        """Fewer than a face can do with, so that it needs the help of the edge."""
        if self.question.k < 3:
            return self.rng.choice((0, 1))
        return self.rng.choice((0, 1, 1, 2) if self.question.induced else (0, 1, 1))


def label_puzzle(rng: random.Random, question: Question) -> Sketch:
    """One or two pieces on an edge of a polyhedron, at a place where just one label fits."""
    host = _Host(rng, rng.choice((8, 10)), question)
    chance_to_occupy = rng.choice((0, 0.5))
    if question.k < 3 and not question.fixed:  # There each block is answered by itself.
        chance_to_occupy = 0
    s, sketch = host.edge_between_needs(chance_to_occupy), host.sketch
    ready_made = (
        _CHANCE_OF_A_READY_MADE_PIECE if question.k < 3 else _CHANCE_OF_A_READY_MADE_PIECE_FOR_K_3
    )
    piece_count = rng.choice((1, 1, 1, 2))
    for _ in range(piece_count):
        if rng.random() < ready_made:
            piece = rng.choice([*PIECES.values(), _ONE_SIDE])
            either_way_round = rng.choice((s, sketch.mate[s]))
            sketch.insert(either_way_round, piece)
        else:
            _random_piece(sketch, s, depth=2, chance_of_a_leaf=chance_to_occupy / 4)
    return sketch


def _random_piece(sketch: Sketch, s: int, depth: int, chance_of_a_leaf: float) -> None:
    """A double edge or a diamond, with stubs and further pieces on its edges."""
    rng, first_new_slot = sketch.rng, len(sketch.mate)
    add_frame = rng.choice((sketch.add_digon, sketch.add_diamond))
    add_frame(s)
    inner = [t for t in range(first_new_slot, len(sketch.mate)) if sketch.mate[t] >= first_new_slot]
    for t in rng.choices(inner, k=rng.randint(1, 4)):
        if depth > 0 and rng.random() < _CHANCE_OF_A_PIECE_WITHIN_A_PIECE:
            _random_piece(sketch, t, depth - 1, chance_of_a_leaf)
        elif rng.random() < chance_of_a_leaf:
            sketch.add_leaf(sketch.subdivide(t))
        else:
            sketch.subdivide(t)


def ring_puzzle(rng: random.Random, question: Question) -> Sketch:
    """A ring of up to seven pieces, most of which can supply only one given side."""
    host = _Host(rng, rng.choice((6, 8)), question)
    chance_to_occupy = rng.choice((0, 0, 0.5))
    s, sketch = host.edge_between_needs(chance_to_occupy), host.sketch
    length = rng.randint(2, 6)  # The rest of the host is one more piece.
    change_count = min(length, rng.choice((0, 1, 1, 2, 2, 3, 4)))
    changes_of_side = set(rng.sample(range(length), change_count))
    on_the_left = rng.random() < _CHANCE_TO_BEGIN_ON_THE_LEFT
    usual = rng.choice(("one side", "one side", "leaf", "stub"))
    pieces = {"one side": _ONE_SIDE, "both sides": _BOTH_SIDES, "no side": NO_STUB}
    for i in range(length):
        if i in changes_of_side:
            on_the_left = not on_the_left
        slot = s if on_the_left else sketch.mate[s]
        unusual = rng.choice(("both sides", "no side", "one side", "leaf", "stub"))
        kind = unusual if rng.random() < _CHANCE_OF_AN_UNUSUAL_PIECE else usual
        if kind == "stub":
            sketch.subdivide(s)
        elif kind == "leaf":
            sketch.add_leaf(sketch.subdivide(slot))
        else:
            sketch.insert(slot, pieces[kind])
    return sketch


def factor_puzzle(rng: random.Random, question: Question) -> Sketch:
    """The faces and stubs form a connected graph with few cycles, and some faces are occupied."""
    face_count = rng.randint(2, 8)
    host = _Host(rng, 2 * face_count + rng.choice((0, 2)), question)
    faces, stub_edges = _tree_of_faces(host, face_count)
    host.used.update(faces)
    stub_edges += _edges_that_close_cycles(host, faces, stub_edges)
    occupied = _faces_to_occupy(host, faces)
    if question.fixed or question.k == 3:
        for f in dict.fromkeys(occupied):
            host.occupy(f)
            for _ in range(rng.randrange(max(1, question.k))):  # fewer than it needs
                host.force(f)
    for s in stub_edges:
        host.sketch.subdivide(s)
    if question.k == 1 and rng.random() < _CHANCE_OF_A_USELESS_BRIDGE:
        host.sketch.hang_block(host.walks[rng.choice(occupied)][0], NO_STUB)
    return host.sketch


def _tree_of_faces(host: _Host, count: int) -> tuple[list[int], list[int]]:
    """Faces, and a slot of each edge by which one was reached. Long paths are favoured."""
    rng = host.rng
    faces, edges = [rng.randrange(len(host.walks))], []
    while len(faces) < count:
        latest_or_any = rng.choice((faces[-1], rng.choice(faces)))
        s = rng.choice(host.walks[latest_or_any])
        if host.across[s] not in faces:
            faces.append(host.across[s])
            edges.append(s)
    return faces, edges


def _edges_that_close_cycles(host: _Host, faces: list[int], tree: list[int]) -> list[int]:
    rng, mate = host.rng, host.sketch.mate
    # Keeping the first face off the cycles puts it at the end of a stem.
    has_stem = rng.random() < _CHANCE_OF_A_STEM and len(faces) > 3
    on_cycles = faces[1:] if has_stem else faces
    between = [s for s, f in enumerate(host.face) if f in on_cycles and host.across[s] in on_cycles]
    unused = [s for s in between if s not in tree and mate[s] not in tree]
    count = rng.choice((0, 1, 1, 2, 2, 3))
    more_if_induced = rng.randrange(len(faces))
    if host.question.induced:  # There a face cannot do with two stubs.
        count += more_if_induced
    edges = []
    for _ in range(count):
        if unused and rng.random() < _CHANCE_TO_AVOID_A_PARALLEL_STUB:
            edges += rng.sample(unused, 1)
        elif between:
            edges += rng.sample(between, 1)
    return edges


def _faces_to_occupy(host: _Host, faces: list[int]) -> list[int]:
    """Few; but for k = 1, where no other face needs anything, all or all but one."""
    rng = host.rng
    few = [faces[0]] if rng.random() < _CHANCE_TO_OCCUPY_THE_FIRST_FACE else []
    few += rng.sample(faces, rng.choice((0, 0, 1, 2)))
    if host.question.k != 1:
        return few
    left_out = rng.choice((0, 0, 1))
    return rng.sample(faces, max(1, len(faces) - left_out))


def tight_puzzle(rng: random.Random, question: Question) -> Sketch:
    """Some faces are occupied, and have just enough stubs between them; or one is off."""
    host = _Host(rng, rng.choice((4, 6, 8)), question)
    k = max(1, question.k)
    face_count = rng.randint(2, min(len(host.walks), _MOST_STUBS_IF_TIGHT // k))
    faces = rng.sample(range(len(host.walks)), face_count)
    shared = [[s for s in host.walks[f] if host.across[s] in faces] or host.walks[f] for f in faces]
    stubs_per_face = k if question.fixed else k - 1  # A leaf's bridge counts as one.
    slots = [rng.choice(edges) for edges in shared for _ in range(stubs_per_face)]
    if slots and rng.random() < _CHANCE_OF_A_MISPLACED_STUB:
        elsewhere = rng.choice(rng.choice(shared))
        slots[rng.randrange(len(slots))] = elsewhere
    missing = 1 if rng.random() < _CHANCE_OF_A_MISSING_STUB else 0
    for s in rng.sample(slots, max(0, len(slots) - missing)):
        host.sketch.subdivide(s)
    host.used.update(faces)
    for f in faces:
        if question.fixed:
            host.add_lone_vertex(f)
        else:
            host.occupy(f)
    return host.sketch


PUZZLES: dict[str, Callable[[random.Random, Question], Sketch]] = {
    "labels": label_puzzle,
    "rings": ring_puzzle,
    "factors": factor_puzzle,
    "tight": tight_puzzle,
}
