"""Which conditions of the block and ring lemmas decide a small graph.

A *pattern* is something that an assignment can show, such as a face with two stubs. It decides a
no if it is forbidden and the graph would be yes otherwise. It decides a yes if it is allowed and
every good assignment shows it. So a program that is wrong about the pattern gets the graph wrong.
"""

from collections.abc import Iterator
from typing import NamedTuple

from crosscheck.oracles import weights
from crosscheck.oracles.assignments import Assignments, Load, Supply, any_of
from exact.fixed import shared_block_faces
from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import Ring, RingTree, is_stub
from subcubic.embedding.plane import Plane
from subcubic.question import Question

_MOST_FLIPS = 16
_STUBS = ("no stub", "one stub", "two stubs", "three stubs", "four or more stubs")
_BRIDGES: tuple[list[str], ...] = ([], ["one bridge"], ["two bridges"])
_PIECES = {2: "two", 3: "three", 4: "four", 5: "five or more"}


class _Pattern(NamedTuple):
    table: int  # the assignments that show it
    forbidden: bool
    names: dict[str, float]  # with their weights: the general one, and those by its place


def _forbidden(table: int, name: str) -> _Pattern:
    return _Pattern(table, True, {name: weights.CONDITION})


def deciding_patterns(
    plane: Plane, question: Question, verdict: bool
) -> Iterator[tuple[str, float]]:
    """For k = 2 or 3. It gives none if the graph has too many assignments."""
    blocks = Blocks(plane)
    tree = RingTree(blocks)
    if len(blocks.stubs) + len(tree.nodes) > _MOST_FLIPS + 1 or plane.cubic_component():
        return
    every = Assignments(blocks, tree)
    patterns = [pattern for pattern in _Patterns(every, plane, question) if pattern.table]
    relevant = (pattern for pattern in patterns if pattern.forbidden != verdict)
    names = {name: weight for pattern in relevant for name, weight in pattern.names.items()}
    if not verdict:
        for name, weight in names.items():
            others = any_of(p.table for p in patterns if p.forbidden and name not in p.names)
            if others != every.everything:
                yield f"no, only because this is barred: {name}", weight
        return
    good = every.everything ^ any_of(pattern.table for pattern in patterns if pattern.forbidden)
    for name, weight in names.items():
        if good & any_of(p.table for p in patterns if name in p.names) == good:
            yield f"yes, only because this is allowed: {name}", weight
    if not question.fixed:
        of_pieces = every.share_of_embeddings(good, len(every.pieces))
        of_both = every.share_of_embeddings(good, len(every.pieces) + len(every.bridges))
        few = weights.FEW_GOOD_EMBEDDINGS
        for parts in (2, 4, 8):
            if of_pieces <= 1 / parts:
                yield f"yes for at most 1 in {parts} ways to flip the pieces", few
            if of_both <= of_pieces / parts:
                yield f"yes for at most 1 in {parts} ways to place the bridges", few


class _Patterns:
    def __init__(self, every: Assignments, plane: Plane, question: Question) -> None:
        self.every, self.plane, self.question = every, plane, question
        self.lodged = set(shared_block_faces(plane, every.blocks) if question.fixed else ())
        self.ring_of = {s: ring for ring, _ in every.rings for s in ring.pieces if is_stub(s)}
        self.totals = {f: every.counts(load.values(), 4) for f, load in every.faces.items()}
        self.alone = 0  # where some face has just one stub

    def __iter__(self) -> Iterator[_Pattern]:
        every = self.every
        if self.lodged - every.faces.keys():
            yield _forbidden(every.everything, "a face with a component gets no stub")
        for f, load in every.faces.items():
            self.alone |= self.totals[f][1]
            yield from self._at_face(f, load)
        for ring, supplies in every.rings:
            if len(supplies) > 2 or not is_stub(ring.pieces[0]):
                yield from self._at_ring(supplies)
        if self.question.fixed:
            yield _forbidden(any_of(every.flip[x] for x in every.pieces), "a flipped piece")
            yield _forbidden(any_of(every.flip[x] for x in every.bridges), "a moved bridge")
        elif self.plane.component_count > 1:
            yield from self._at_components()

    def _at_face(self, f: int, load: Load) -> Iterator[_Pattern]:
        every, k = self.every, self.question.k
        bridges = every.counts((load[s] for s in every.bridges if s in load), 2)
        rings: list[Ring] = [self.ring_of[s] for s in load]
        component, _ = self.plane.components()
        apart = not self.question.fixed and self.plane.component_count > 1
        apart &= not {component[s // 3] for s in load} & {component[s // 3] for s in every.bridges}
        places = [
            place
            for place, applies in (
                ("across nested 2-cuts", self._nested(f, load)),
                ("beside a long ring", any(len(ring.pieces) > 1 for ring in rings)),
                ("out of five or more", len(load) > 4),
            )
            if applies
        ]
        for count, where in enumerate(bridges):
            inside = ["a component", *_BRIDGES[count]] if f in self.lodged else _BRIDGES[count]
            kind = f"a face with {' and '.join(inside)}" if inside else "an empty face"
            for total, table in enumerate(self.totals[f]):
                few = total == 1 or (total == 2 and k == 3 and self.question.induced)
                name = f"{kind} gets {_STUBS[total]}"
                names: dict[str, float] = {name: weights.CONDITION}
                if total > 0:
                    names |= {f"{name}, {x}": weights.CONDITION_AT_A_SPECIAL_FACE for x in places}
                if apart:
                    among = f"{name}, in a block that is one of several components"
                    names[among] = weights.CONDITION_AMONG_COMPONENTS
                yield _Pattern(where & table, total < k if inside else few, names)

    def _nested(self, f: int, load: Load) -> bool:
        """Whether one of the stubs gets there only from within a piece."""
        direct = {s for ring in self.every.at_top[f] for s in ring.pieces}
        return not direct.issuperset(load)

    def _at_ring(self, supplies: list[Supply]) -> Iterator[_Pattern]:
        """The conditions of the ring lemma. For k = 2 they do not bind, and all are allowed."""
        every, binding = self.every, self.question.k == 3
        length = f"in a ring of {_PIECES.get(min(len(supplies), 5), '')}"

        def pattern(table: int, barred: bool, name: str, *places: str) -> _Pattern:
            names: dict[str, float] = {name: weights.CONDITION}
            if binding:
                names |= {f"{name}, {x}": weights.CONDITION_AT_A_SPECIAL_PIECE for x in places}
                names[f"{name}, {length}"] = weights.CONDITION_BY_LENGTH_OF_RING
            return _Pattern(table, barred and binding, names)

        idle = [every.everything ^ (left | right) for left, right in supplies]
        spread = any_of(left for left, _ in supplies) & any_of(right for _, right in supplies)
        for i, table in enumerate(idle):
            whose = "its stubs go elsewhere" if table != every.everything else "it cannot"
            where = "within" if i else "outside"
            name = "a piece supplies neither side"
            yield pattern(table & ~spread, True, name, whose)
            spreads = f"{where} a ring that has both"
            yield pattern(table & spread, True, name, whose, spreads, f"{spreads}, and {whose}")
        both = any_of(left & right for left, right in supplies)
        one_sided = every.everything ^ (both | any_of(idle))
        lefts = [left for left, _ in supplies]
        changes = [lefts[i - 1] ^ lefts[i] for i in range(len(lefts))]  # of side, before each piece
        same, _, two, _, four = (one_sided & table for table in every.counts(changes, 4))
        yield pattern(same, False, "all pieces supply the same side")
        yield pattern(four, False, "the side changes four times around a ring")
        yield pattern(both, False, "a piece supplies both sides")
        mixed = any_of(a & ~b for a, b in supplies) & any_of(b & ~a for a, b in supplies)
        yield pattern(both & mixed, False, "a piece supplies both sides, between two arcs")
        at_an_end = changes[0] | changes[1]
        two &= ~self.alone
        yield pattern(two & at_an_end, True, "two arcs", f"{length} whose outside ends an arc")
        yield pattern(two & ~at_an_end, True, "two arcs", f"{length} whose outside is mid-arc")

    def _at_components(self) -> Iterator[_Pattern]:
        every, (component, _) = self.every, self.plane.components()
        bridged = {component[s // 3] for s in every.bridges}
        roomy: dict[int, int] = {}
        for f, load in every.faces.items():
            if load and (c := component[next(iter(load)) // 3]) not in bridged:
                roomy[c] = roomy.get(c, 0) | self.totals[f][3] | self.totals[f][4]
        for table in roomy.values():
            name = "a component has no face with three stubs, to hold the others"
            yield _Pattern(
                every.everything ^ table, self.question.k == 3, {name: weights.CONDITION}
            )
