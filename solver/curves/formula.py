"""The facts that the engine has found, each with its clause. docs/certificates.md has the rules."""

from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import NamedTuple

from solver.curves.window import Window
from subcubic.embedding.slots import next_slot
from subcubic.question import Question

GIVEN = 0
"""In the place of a literal: a turn that the fixed embedding gives."""


class WindowFact(NamedTuple):
    """A fact of the certificate. The slots are the window's; but `exit` and `shared` have one of
    G, which may lie outside.

    A `walk` may go through several vertices: after its first two slots come all by which it leaves.
    """

    rule: str
    slots: tuple[int, ...]


class Formula:
    """What the thetas or the given turns say is built into the variables, and is no clause.

    `unflipped[v]` is the variable which says that vertex `v` is not flipped, or `GIVEN`. Variable
    `i + 1` belongs to the vertices `rigid_sets[i]`, and `named` has the other variables.
    """

    def __init__(self, window: Window, question: Question) -> None:
        self.window = window
        self.facts: dict[WindowFact, None] = {}
        self.clauses: list[list[int]] = []
        self.named: dict[tuple[str, int, int], int] = {}
        self.rigid_sets = self._with_stubs() if question.fixed else list(window.rigid_sets())
        self.unflipped = [GIVEN] * len(window.vertices)
        for x, members in enumerate(window.deadline.paced(self.rigid_sets), 1):
            for v in members:
                self.unflipped[v] = x
        if question.k >= 1 and window.plane.component_count > 1:
            (self._leave_shared_walks if question.fixed else self._leave_components)()

    def add(self, fact: WindowFact, clause: list[int]) -> None:
        self.window.deadline.check()
        if fact not in self.facts:
            self.facts[fact] = None
            self.clauses.append(clause)

    def turn(self, s: int, t: int) -> int:
        x = self.unflipped[s // 3]
        return x if t == next_slot(s) else -x

    def variable(self, name: str, s: int, t: int) -> int:
        return self.named.setdefault((name, s, t), len(self.rigid_sets) + len(self.named) + 1)

    def reach(self, start: int, leaving: Sequence[int]) -> int:
        """The variable for the end of a walk that enters by `start`, with the clauses on its way.

        One clause goes on for as long as the turns are the same literal. It stops early at a slot
        that has a variable already, so that walks from one start share their clauses.
        """
        entering = [start, *(self.window.mate[s] for s in leaving[:-1])]
        turns = list(map(self.turn, entering, leaving))
        first, so_far, turn = 0, 0, GIVEN
        for end, s in enumerate(leaving, 1):
            turn = turn or turns[end - 1]
            goes_on = end < len(turns) and (turn == GIVEN or turns[end] in (turn, GIVEN))
            if not goes_on or ("reach", start, s) in self.named:
                reached = self.variable("reach", start, s)
                clause = [*(-x for x in (so_far, turn) if x), reached]
                self.add(WindowFact("walk", (start, entering[first], *leaving[first:end])), clause)
                first, so_far, turn = end, reached, GIVEN
        return so_far

    def _with_stubs(self) -> list[list[int]]:
        """In a fixed embedding, only the vertices with a stub can flip, each on its own."""
        window = self.window
        pinned = {s // 3 for s in window.plane.pinned()}
        vertices = window.deadline.paced(range(len(window.vertices)))
        movable = (v for v in vertices if window.vertices[v] not in pinned)
        return [[v] for v in movable if any(window.is_stub[3 * v : 3 * v + 3])]

    def _leave_components(self) -> None:
        component, members = self.window.plane.components()
        for c in sorted({component[v] for v in self.window.vertices}):
            self._some_exit(
                WindowFact("exit", (3 * members[c][0],)), ((v, None) for v in members[c])
            )

    def _leave_shared_walks(self) -> None:
        window, plane = self.window, self.window.plane
        mate = plane.mate
        in_sight = {plane.face[s] for s in window.slots}
        for group in plane.graph.shared_faces:
            for v, e in group if len(group) > 1 else ():
                leaving = plane.corner_slot((v, e))
                if plane.face[leaving] not in in_sight:
                    continue
                if e is None:
                    self._some_exit(WindowFact("exit", (3 * v,)), [(v, None)])
                else:
                    entering = (mate[s] for s in plane.walks[plane.face[leaving]] if mate[s] != s)
                    corners = ((s // 3, s) for s in entering)
                    self._some_exit(WindowFact("shared", (mate[leaving],)), corners)

    def _some_exit(self, fact: WindowFact, corners: Iterable[tuple[int, int | None]]) -> None:
        """The corners are those of G. The fact is left out unless the window has their stubs."""
        local, is_stub, half = self.window.local, self.window.is_stub, self.window.plane.half
        candidates = []
        for v, edge in corners:
            if min(half[3 * v : 3 * v + 3]) >= 0:
                continue
            if (first := local.get(3 * v)) is None:
                return
            self.window.deadline.check()
            for t, s in permutations(range(first, first + 3), 2):
                if is_stub[s] and (edge is None or is_stub[t] or t == local[edge]):
                    candidates.append((t, s))
        exits = [self.variable("exit", t, s) for t, s in self.window.deadline.paced(candidates)]
        self.add(fact, exits)
        for (t, s), x in zip(candidates, exits, strict=True):
            if (turn := self.turn(t, s)) != GIVEN:
                self.add(WindowFact("exit_turn", (t, s)), [-x, turn])
            elif s != next_slot(t):  # That corner is closed.
                self.add(WindowFact("exit_turn", (t, s)), [-x])
