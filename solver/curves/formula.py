"""The facts that the engine has found, each with its clause. docs/certificates.md has the rules."""

from collections.abc import Iterable, Sequence
from itertools import permutations

from solver.curves.window import Window
from subcubic.question import Question
from subcubic.slots import next_slot

Fact = tuple[str, *tuple[int, ...]]
"""A rule and its slots. A theta has its two vertices here, and whether both are flipped."""


class Formula:
    """Variable `v + 1` says that vertex `v` is not flipped. `named` has the other variables."""

    def __init__(self, window: Window, question: Question) -> None:
        self.window = window
        self.facts: dict[Fact, None] = {}
        self.clauses: list[list[int]] = []
        self.named: dict[tuple[str, int, int], int] = {}
        self._first_named = len(window.vertices) + 1
        if question.fixed:
            self._keep_rotation()
        else:
            for u, v in window.thetas():
                self.add(("theta", u, v, False), [-(u + 1), v + 1])
                self.add(("theta", u, v, True), [u + 1, -(v + 1)])
        if question.k >= 1 and window.plane.component_count > 1:
            (self._leave_shared_walks if question.fixed else self._leave_components)()

    def add(self, fact: Fact, clause: list[int]) -> None:
        if fact not in self.facts:
            self.facts[fact] = None
            self.clauses.append(clause)

    def turn(self, s: int, t: int) -> int:
        return s // 3 + 1 if t == next_slot(s) else -(s // 3 + 1)

    def variable(self, name: str, s: int, t: int) -> int:
        return self.named.setdefault((name, s, t), self._first_named + len(self.named))

    def reach(self, start: int, leaving: Sequence[int]) -> int:
        """The variable for the end of a walk that enters by `start`, with the steps to it."""
        mate = self.window.mate
        entering, so_far = start, 0
        for s in leaving:
            reached = self.variable("reach", start, s)
            clause = [-self.turn(entering, s), reached]
            self.add(("walk", start, entering, s), [-so_far, *clause] if so_far else clause)
            entering, so_far = mate[s], reached
        return so_far

    def _keep_rotation(self) -> None:
        is_stub = self.window.is_stub
        for s in range(0, len(is_stub), 3):
            if not any(is_stub[s : s + 3]):
                self.add(("given", s, s + 1), [self.turn(s, s + 1)])

    def _leave_components(self) -> None:
        for members in self.window.plane.components()[1]:
            self._some_exit("exit", 3 * members[0], [(v, None) for v in members])

    def _leave_shared_walks(self) -> None:
        plane = self.window.plane
        mate = plane.mate
        for group in plane.graph.shared_faces:
            for v, e in group if len(group) > 1 else ():
                if e is None:
                    self._some_exit("exit", 3 * v, [(v, None)])
                else:
                    leaving = plane.corner_slot((v, e))
                    entering = [mate[s] for s in plane.walks[plane.face[leaving]] if mate[s] != s]
                    self._some_exit("shared", mate[leaving], [(s // 3, s) for s in entering])

    def _some_exit(self, rule: str, slot: int, corners: Iterable[tuple[int, int | None]]) -> None:
        """The slots are those of G. The fact is left out unless all lie in the window."""
        local, is_stub = self.window.local, self.window.is_stub
        candidates = []
        for v, edge in corners:
            if (first := local.get(3 * v)) is None:
                return
            for t, s in permutations(range(first, first + 3), 2):
                if is_stub[s] and (edge is None or is_stub[t] or t == local[edge]):
                    candidates.append((t, s))
        self.add((rule, local[slot]), [self.variable("exit", t, s) for t, s in candidates])
        for t, s in candidates:
            self.add(("exit_turn", t, s), [-self.variable("exit", t, s), self.turn(t, s)])
