"""Tries which faces of a board are used, and counts at each step.

If all groups can be fed, an open token is supposed to go into one face, and then into the other.
A token that fails both ways is likely to do so whatever was supposed before. So it moves to the
front, and the search starts again; that also keeps idle cases out of the refutation.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from solver.counting.board import CROWDED, Board
from solver.counting.feeding import Feeding, Group, Shortage
from solver.counting.needs import Needs
from subcubic.budget import Budget
from subcubic.decomposition.rings import Joint


class Cases(NamedTuple):
    """For each of the two faces of a token, why it cannot go there."""

    token: int
    refutations: dict[int, "Refutation"]


Refutation = Shortage | Cases

Sharing = dict[Joint, bool]
"""A solution: whether to flip, at the joint of each token on which some face relies."""


@dataclass(slots=True)
class _Case:
    token: int
    faces: list[int]  # that it may go to, the most promising first
    place: int  # of the token in the order of the search
    groups_before: list[Group]
    refutations: dict[int, Refutation] = field(default_factory=dict)

    @property
    def face(self) -> int:
        """The one that is being tried."""
        return self.faces[len(self.refutations)]


def solve_board(board: Board, budget: Budget) -> Sharing | Refutation:
    """Raises OverBudgetError once the budget is used up."""
    return _Search(board, budget).run()


class _Search:
    def __init__(self, board: Board, budget: Budget) -> None:
        self.board, self.budget = board, budget
        self.needs = Needs(board)
        self.feeding = Feeding(board, budget)
        self.order = [t for t in range(len(board.tokens)) if self.needs.is_open(t)]
        self.moved_to_the_front: set[int] = set()
        self.cases: list[_Case] = []
        self.unfed = dict.fromkeys(range(board.outside))  # faces whose groups may lack a token
        for faces in self.needs.clusters():
            self.feeding.set(self.needs.as_group(faces))

    def run(self) -> Sharing | Refutation:
        while True:
            if (shortage := self._feed()) is not None:
                if (refutation := self._back_up(shortage)) is not None:
                    return refutation
            elif not self._open_a_case():
                return self._sharing()

    def _feed(self) -> Shortage | None:
        for f in list(self.unfed):
            if (shortage := self.feeding.feed(f)) is not None:
                return shortage
            del self.unfed[f]
        return None

    def _open_a_case(self) -> bool:
        """False if no token is open."""
        start = self.cases[-1].place if self.cases else 0
        places = (i for i in range(start, len(self.order)) if self.needs.is_open(self.order[i]))
        if (place := next(places, None)) is None:
            return False
        self.budget.spend(20 + place - start)
        token = self.order[place]
        faces = sorted(self.board.tokens[token].faces, key=self._cost_of_using)
        self.cases.append(_Case(token, faces, place, [self.feeding.group[f] for f in faces]))
        self._use(faces[0])
        return True

    def _cost_of_using(self, face: int) -> tuple[int, int]:
        """How much more its group would demand; and how little of that the face holds."""
        group = self.feeding.group[face]
        rest = self.needs.as_group(f for f in group.faces if f != face)
        return CROWDED + rest.demand - group.demand, -self.feeding.held[face]

    def _use(self, face: int) -> None:
        faces = self.feeding.group[face].faces
        self.needs.of[face] = CROWDED
        self.feeding.set(Group((face,), CROWDED))
        self.feeding.set(self.needs.as_group(f for f in faces if f != face))
        self.unfed.update(dict.fromkeys(faces))

    def _take_back(self, case: _Case) -> None:
        self.needs.of[case.face] = self.board.need[case.face]
        for group in case.groups_before:
            self.feeding.set(group)
            self.unfed.update(dict.fromkeys(group.faces))

    def _back_up(self, refutation: Refutation) -> Refutation | None:
        """Go on with the next case; or if there is none, return the refutation of the board."""
        while self.cases:
            case = self.cases[-1]
            self._take_back(case)
            if self._rests_on(refutation, case.face):
                case.refutations[case.face] = refutation
                if len(case.refutations) < len(case.faces):
                    self._use(case.face)
                    return None
                refutation = Cases(case.token, case.refutations)
                if case.token not in self.moved_to_the_front and len(self.cases) > 1:
                    self.cases.pop()
                    self._start_again_with(case)
                    return None
            self.cases.pop()
        return refutation

    def _rests_on(self, refutation: Refutation, face: int) -> bool:
        waiting = [refutation]
        for part in waiting:
            if isinstance(part, Cases):
                waiting += part.refutations.values()
            else:
                self.budget.spend(len(part.groups))
                if any(face in group.faces for group in part.groups):
                    return True
        return False

    def _start_again_with(self, failed: _Case) -> None:
        while self.cases:
            self._take_back(self.cases.pop())
        self.moved_to_the_front.add(failed.token)
        self.order.insert(0, self.order.pop(failed.place))

    def _sharing(self) -> Sharing:
        sharing, lacking = {}, self.needs.of[:]
        for token, f in zip(self.board.tokens, self.feeding.holder, strict=True):
            if lacking[f] > 0:
                lacking[f] -= 1
                if self.board.outside not in token.faces:
                    sharing[token.joint] = f != token.faces[0]
        return sharing
