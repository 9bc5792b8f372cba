"""A leaf that puts exactly one edge into its two faces, or exactly two, whichever way it lies.

To the rules about faces it is then like so many vertices of degree 2, which *stand in* for it.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from itertools import combinations

from certifier.evidence.pieces.leaves import Leaf
from exact.proofs.claims import Claim, Step, opposites

_MOST_OUTER_STUBS = 3  # With more, the cases are too many to be told.


class StandIn:
    def __init__(self, leaf: Leaf, edges: int) -> None:
        self.leaf, self.facts, self.edges = leaf, leaf.facts, edges

    @property
    def has_one_stub(self) -> bool:
        """Then the vertex that stands in is the one with that stub, and nothing is lost."""
        return len(self.leaf.open_slots) == 1

    def wrong_ways(self) -> Iterator[list[int]]:
        """The least suppositions that give too many edges or too few, if it is not flipped."""
        outward = [stub.outward for stub in self.leaf.outer]
        yield from map(list, combinations(outward, self.edges + 1))
        yield from map(opposites, combinations(outward, len(outward) - self.edges + 1))

    @cached_property
    def cases(self) -> list[tuple[list[int], Claim | None]]:
        """Each of the wrong ways, with the clause against it if there is one."""
        return [(way, self.leaf.refutation(way, flipped=False)) for way in self.wrong_ways()]

    @cached_property
    def literals(self) -> list[int]:
        """For each vertex that stands in, that its edge goes into the left face. The first does
        if the leaf puts an edge there, and the second if it puts two.
        """
        if len(self._to_the_left) == 1:
            return self._to_the_left
        return [self.facts.count(least, self._to_the_left) for least in range(1, self.edges + 1)]

    @cached_property
    def _to_the_left(self) -> list[int]:
        """For each outer stub, that its side is on the left and that it goes out."""
        unflipped = self.leaf.unflipped
        both = ([unflipped, stub.outward] for stub in self.leaf.outer)
        return [
            self.facts.count(2, opposites(pair) if stub.side else pair)
            for stub, pair in zip(self.leaf.outer, both, strict=True)
        ]

    @cached_property
    def choices(self) -> list[int]:
        """These literals settle all turns along the two sides, and the `literals`."""
        return [self.leaf.unflipped, *(stub.outward for stub in self.leaf.outer)]

    @cached_property
    def claims(self) -> list[Claim | None]:
        """What unit propagation needs for that, and for ruling out the wrong ways."""
        counts = dict.fromkeys([*self._to_the_left, *self.literals])
        claims = [*self.leaf.ties(), *(self.facts.means(y) for x in counts for y in (x, -x))]
        for way in self.wrong_ways():
            for flipped, supposed in ((False, way), (True, opposites(way))):
                literals = opposites([*self.leaf.frames[flipped].chosen, *supposed])
                claims.append(Claim(literals, partial(self._refute, supposed, flipped)))
        return claims

    def _refute(self, supposed: list[int], flipped: bool) -> Step:
        found = self.leaf.refutation(supposed, flipped)
        assert found is not None
        return Step([], [found])


def stand_in_for(leaf: Leaf) -> StandIn | None:
    if len(leaf.open_slots) == len(leaf.outer) == 1:  # That stub would be alone inside.
        return StandIn(leaf, edges=1)
    if len(leaf.outer) > _MOST_OUTER_STUBS or leaf.facts.blocks.bridges & set(leaf.open_slots):
        return None
    possible = (StandIn(leaf, edges) for edges in (1, 2) if edges <= len(leaf.outer))
    return next((each for each in possible if all(claim for _, claim in each.cases)), None)
