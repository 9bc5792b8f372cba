"""The conflicts that only counting shows: some faces need more edges than they can get."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from certifier.evidence.cases.embedded import Embedding
from certifier.evidence.cases.lookahead import Lookahead
from exact.factor import orient
from exact.orientation import AFTER_GAIN, ANY, AT_LEAST_2, AT_LEAST_3, NOT_1, Infeasible
from exact.proofs.claims import Claim, Step, clause, opposites
from exact.proofs.deduction import Deduction
from exact.proofs.frames import Frame
from exact.proofs.senses import Blossom, Face

_PAIRS_UP_TO = 8  # faces in need


class Shortage:
    """The faces in need are the `occupied` ones, and those that hold an edge that needs three."""

    def __init__(
        self, embedding: Embedding, state: Deduction, occupied: Mapping[Face, Claim]
    ) -> None:
        self.embedding, self.state, self.occupied = embedding, state, occupied

    def conflict(self) -> Claim | None:
        """Two faces that compete are the plainest reason. Else a flow finds some that do."""
        needs = {**self.occupied, **self.embedding.needs_of_three(self.state)}
        if len(needs) <= _PAIRS_UP_TO:
            for pair in combinations(needs.values(), 2):
                if (found := self._conflict_of(pair)) is not None:
                    return found
        return self._conflict_of(self._short_of_edges(needs))

    def _short_of_edges(self, needs: dict[Face, Claim]) -> list[Claim]:
        if len(needs) <= 2:
            return []
        failure, _ = self._failure(needs, [])
        claims = list(needs.values())
        if failure is None:
            return []
        return [claims[node] for node in failure.hungry or failure.nodes if node < len(claims)]

    def _failure(
        self, needs: dict[Face, Claim], free: Sequence[Face]
    ) -> tuple[Infeasible | None, list[int]]:
        """Of the factor instance on the undecided edges, with a node for each of these faces. The
        list has, for each end of each edge, the literal that it points there.
        """
        demands = [AT_LEAST_3 if claim.least == 3 else AT_LEAST_2 for claim in needs.values()]
        demands += [*(NOT_1 for _ in free), ANY]  # The last node stands for all other faces.
        node_of: dict[int, int] = {}
        for node, face in enumerate([*needs, *free]):
            for x in self.embedding.facts.inward(face).values():
                if x in self.state.true:
                    demands[node] = AFTER_GAIN[demands[node]]
                elif -x not in self.state.true:
                    node_of[x] = node
        pointing = [y for x in dict.fromkeys(map(abs, node_of)) for y in (x, -x)]
        ends = [node_of.get(x, len(demands) - 1) for x in pointing]
        self.embedding.budget.spend(20 + 5 * len(ends))
        found = orient(demands, ends, self.embedding.budget)
        return found if isinstance(found, Infeasible) else None, pointing

    def _conflict_of(self, summed: Sequence[Claim]) -> Claim | None:
        true = self.state.true
        possible = {abs(x) for claim in summed for x in claim.literals if -x not in true}
        if len(possible) >= sum(claim.least for claim in summed):
            return None
        literals = (x for claim in summed for x in (*claim.literals, claim.unless))
        return Claim(clause(x for x in literals if -x in true), Step([], list(summed)))


class ShortageWithGroups(Shortage):
    """In a fixed embedding, the free faces count too. One that has an edge needs a second, and a
    group of empty ones may not do with the edges between them. That is how the inside of a piece
    takes an edge from the faces around it.
    """

    def __init__(
        self, embedding: Embedding, state: Deduction, occupied: Mapping[Face, Claim], frame: Frame
    ) -> None:
        super().__init__(embedding, state, occupied)
        self.frame = frame
        self._groups: dict[frozenset[int], Claim | None] = {}

    def _short_of_edges(self, needs: dict[Face, Claim]) -> list[Claim]:
        if summed := super()._short_of_edges(needs):
            return summed
        needs, free = dict(needs), []
        for face in (face for face in self.embedding.faces if face not in needs):
            stubs = self.embedding.open_slots(face)
            if not (held := [s for s, x in stubs.items() if x in self.state.true]):
                free.append(face)
            elif len(held) == 1:
                needs[face] = self.embedding.facts.company(face, held[0])
        failure, pointing = self._failure(needs, free)
        if failure is None or not failure.hungry:
            return []
        claims = list(needs.values())
        groups = [self._group(free, {abs(pointing[2 * e]) for e in es}) for es in failure.blossoms]
        return [*(claims[node] for node in failure.hungry), *filter(None, groups)]

    def _group(self, free: Sequence[Face], between: set[int]) -> Claim | None:
        """The clause that the faces of these edges get another."""
        if (key := frozenset(between)) not in self._groups:
            embedding = self.embedding
            sides = {face: list(embedding.open_slots(face).values()) for face in free}
            faces = [face for face in free if not between.isdisjoint(map(abs, sides[face]))]
            others = [x for face in faces for x in sides[face] if abs(x) not in between]
            self._groups[key] = None
            if set(others).isdisjoint(opposites(others)):
                state = Deduction(opposites(others), embedding.budget)
                for face in faces:
                    state.add(*self.frame.ties_around(face))
                    embedding.state_face(state, face, k=2)
                search = Lookahead(state, sorted(between), lambda: None)
                self._groups[key] = search.refutation(Blossom(faces))
        return self._groups[key]
