"""Small plane graphs that are built so that one rule is likely to decide them."""

import random
from collections.abc import Callable

from crosscheck.generators.polyhedra import LONE_VERTEX, PIECES, Sketch, polyhedron
from subcubic.plane import trace_faces
from subcubic.question import Question

# Their inner faces cannot use their stubs, so these go to one side, and to both.
_ONE_SIDE = "p:uyl l:px x:lyq y:pqx q:xyv"
_BOTH_SIDES = PIECES[2,]
_NO_SIDE = PIECES[0,]


class _Host:
    """A polyhedron whose faces are known, so that stubs can be forced into them."""

    def __init__(self, rng: random.Random, n: int, question: Question) -> None:
        self.sketch = polyhedron(rng, n)
        self.rng, self.question = rng, question
        self.face, self.walks = trace_faces(self.sketch.mate)
        self.across = [self.face[t] for t in self.sketch.mate]
        self.used: set[int] = set()

    def force(self, f: int) -> int | None:
        """A stub whose other face has nothing else, so that it must go into `f`."""
        calm = [s for s in self.walks[f] if self.across[s] not in self.used]
        if not calm:
            return None
        s = self.rng.choice(calm)
        self.used.add(self.across[s])
        return self.sketch.subdivide(s)

    def occupy(self, f: int) -> None:
        """With a lone vertex, or with a leaf; only a leaf stays there in a variable embedding."""
        if self.question.fixed and self.rng.random() < 0.7:
            self.sketch.lodgers.append((self.walks[f][0], LONE_VERTEX))
        elif (stub := self.force(f)) is not None:
            self.sketch.add_leaf(stub)

    def edge_between_needs(self, occupied_share: float) -> int:
        """An edge whose two faces get a few stubs in any case, and may be occupied."""
        rng, s = self.rng, self.sketch.random_edge()
        sides = self.face[s], self.across[s]
        self.used.update(sides)
        counts = (
            (0, 1) if self.question.k < 3 else (0, 1, 1, 2) if self.question.induced else (0, 1, 1)
        )
        for f in sides:
            for _ in range(rng.choice(counts)):
                self.force(f)
            if rng.random() < occupied_share:
                self.occupy(f)
        return s


def _either_way(sketch: Sketch, s: int, piece: str) -> None:
    sketch.insert(sketch.rng.choice((s, sketch.mate[s])), piece)


def _random_piece(sketch: Sketch, s: int, depth: int, leaf_share: float) -> None:
    """A double edge or a diamond, with stubs and further pieces on its edges."""
    rng, before = sketch.rng, sketch.n
    rng.choice((sketch.add_digon, sketch.add_diamond))(s)
    inner = [t for t in range(3 * before, 3 * sketch.n) if sketch.mate[t] >= 3 * before]
    for t in rng.choices(inner, k=rng.randint(1, 4)):
        if depth and rng.random() < 0.25:
            _random_piece(sketch, t, depth - 1, leaf_share)
        elif rng.random() < leaf_share:
            sketch.add_leaf(sketch.subdivide(t))
        else:
            sketch.subdivide(t)


def label_puzzle(rng: random.Random, question: Question) -> Sketch:
    """One or two pieces on an edge of a polyhedron, at a place where just one label fits."""
    host = _Host(rng, rng.choice((8, 10)), question)
    occupied_share = rng.choice((0, 0.5)) * (question.k == 3 or question.fixed)
    s, sketch = host.edge_between_needs(occupied_share), host.sketch
    for _ in range(rng.choice((1, 1, 1, 2))):
        if rng.random() < (0.6 if question.k < 3 else 0.3):
            _either_way(sketch, s, rng.choice([*PIECES.values(), _ONE_SIDE]))
        else:
            _random_piece(sketch, s, 2, leaf_share=occupied_share / 4)
    return sketch


def ring_puzzle(rng: random.Random, question: Question) -> Sketch:
    """A ring of up to seven pieces, most of which can supply only one given side."""
    host = _Host(rng, rng.choice((6, 8)), question)
    s, sketch = host.edge_between_needs(rng.choice((0, 0, 0.5))), host.sketch
    length = rng.randint(2, 6)
    changes = set(rng.sample(range(length), min(length, rng.choice((0, 1, 1, 2, 2, 3, 4)))))
    left = rng.random() < 0.5
    ordinary = rng.choice(("piece", "piece", "leaf", "stub"))
    for i in range(length):
        left ^= i in changes
        slot = s if left else sketch.mate[s]
        odd = rng.choice(("both", "none", "piece", "leaf", "stub"))
        match odd if rng.random() < 0.15 else ordinary:
            case "stub":
                sketch.subdivide(s)
            case "leaf":
                sketch.add_leaf(sketch.subdivide(slot))
            case kind:
                sketch.insert(slot, {"both": _BOTH_SIDES, "none": _NO_SIDE}.get(kind, _ONE_SIDE))
    return sketch


def factor_puzzle(rng: random.Random, question: Question) -> Sketch:
    """The faces and stubs form a connected graph with few cycles, and some faces are occupied."""
    count = rng.randint(2, 8)
    host = _Host(rng, 2 * count + rng.choice((0, 2)), question)
    sketch, face, across = host.sketch, host.face, host.across
    reached, chosen = [rng.randrange(len(host.walks))], []
    while len(reached) < count:
        s = rng.choice(host.walks[rng.choice((reached[-1], rng.choice(reached)))])
        if across[s] not in reached:
            reached.append(across[s])
            chosen.append(s)
    host.used.update(reached)
    # Keeping the first face off the cycles puts it at the end of a stem.
    on_cycles = reached[rng.random() < 0.5 and count > 3 :]
    inside = [s for s in range(len(face)) if face[s] in on_cycles and across[s] in on_cycles]
    single = [s for s in inside if s not in chosen and sketch.mate[s] not in chosen]
    for _ in range(rng.choice((0, 1, 1, 2, 2, 3)) + question.induced * rng.randrange(count)):
        chosen += rng.sample(single if single and rng.random() < 0.7 else inside, len(inside) > 0)
    occupied = reached[:1] * (rng.random() < 0.7) + rng.sample(reached, rng.choice((0, 0, 1, 2)))
    if question.k == 1:
        occupied = rng.sample(reached, max(1, count - rng.choice((0, 0, 1))))
    for f in dict.fromkeys(occupied) if question.fixed or question.k == 3 else ():
        host.occupy(f)
        for _ in range(rng.randrange(question.k or 1)):
            host.force(f)
    for s in chosen:
        sketch.subdivide(s)
    if question.k == 1 and rng.random() < 0.2:  # a bridge that brings no stub with it
        sketch.hang_block(host.walks[rng.choice(occupied)][0], _NO_SIDE)
    return sketch


def tight_puzzle(rng: random.Random, question: Question) -> Sketch:
    """Some faces are occupied, and have just enough stubs between them; or one is off."""
    host = _Host(rng, rng.choice((4, 6, 8)), question)
    sketch, k = host.sketch, max(1, question.k)
    faces = rng.sample(range(len(host.walks)), rng.randint(2, min(len(host.walks), 14 // k)))
    shared = [[s for s in host.walks[f] if host.across[s] in faces] or host.walks[f] for f in faces]
    slots = [rng.choice(edges) for edges in shared for _ in range(k - (not question.fixed))]
    if slots and rng.random() < 0.6:
        slots[rng.randrange(len(slots))] = rng.choice(rng.choice(shared))
    for s in rng.sample(slots, max(0, len(slots) - (rng.random() < 0.3))):
        sketch.subdivide(s)
    host.used.update(faces)
    for f in faces:
        if question.fixed:
            sketch.lodgers.append((host.walks[f][0], LONE_VERTEX))
        else:
            host.occupy(f)
    return sketch


PUZZLES: dict[str, Callable[[random.Random, Question], Sketch]] = {
    "labels": label_puzzle,
    "rings": ring_puzzle,
    "factors": factor_puzzle,
    "tight": tight_puzzle,
}
