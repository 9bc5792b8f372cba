"""Shares the tokens out so that each group of faces gets its demand. It is a flow.

Each token is always held by one of its faces. A group that lacks one takes it from a neighbour,
which takes one from its own neighbour, and so on up to a group that has one to spare. If the search
reaches none, the groups that it has reached hold all tokens that touch them, and still lack one.
"""

from typing import NamedTuple

from solver.counting.board import Board
from subcubic.budget import Budget


class Group(NamedTuple):
    """These faces together get at least so many tokens."""

    faces: tuple[int, ...]
    demand: int


class Shortage(NamedTuple):
    """These groups demand more tokens than touch them."""

    groups: list[Group]


class Feeding:
    """The face `f` is in `group[f]`, and the token `t` is held by the face `holder[t]`."""

    def __init__(self, board: Board, budget: Budget) -> None:
        self._at, self._budget = board.at, budget
        self.group = [Group((f,), need) for f, need in enumerate(board.need)]
        self.holder: list[int] = []
        self.held = held = [0] * len(board.need)
        for (first, second), *_ in board.tokens:
            is_hungrier = board.need[second] - held[second] > board.need[first] - held[first]
            self.holder.append(second if is_hungrier else first)
            held[self.holder[-1]] += 1

    def set(self, group: Group) -> None:
        for f in group.faces:
            self.group[f] = group

    def _spare(self, group: Group) -> int:
        return sum(self.held[f] for f in group.faces) - group.demand

    def feed(self, face: int) -> Shortage | None:
        """Bring the group of this face up to its demand. No other falls below its own by that."""
        group = self.group[face]
        for _ in range(-self._spare(group)):
            if (shortage := self._fetch_one(group)) is not None:
                return shortage
        return None

    def _fetch_one(self, hungry: Group) -> Shortage | None:
        group, holder = self.group, self.holder
        gives: dict[int, tuple[int, int]] = {
            hungry.faces[0]: (-1, -1)
        }  # a token, and to which face
        reached = [hungry]
        for taker in reached:
            for f in taker.faces:
                for t in self._at[f]:
                    giver = group[holder[t]]
                    if giver.faces[0] not in gives:
                        gives[giver.faces[0]] = t, f
                        reached.append(giver)
                        if self._spare(giver) > 0:
                            self._budget.spend(len(reached))
                            self._pass_along(giver, hungry, gives)
                            return None
        self._budget.spend(len(reached))
        return Shortage(reached)

    def _pass_along(self, giver: Group, hungry: Group, gives: dict[int, tuple[int, int]]) -> None:
        while giver is not hungry:
            t, f = gives[giver.faces[0]]
            self.held[self.holder[t]] -= 1
            self.held[f] += 1
            self.holder[t] = f
            giver = self.group[f]
