"""Unit propagation that remembers why, with case distinctions."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from exact.proofs.claims import Claim, Step, clause, opposites
from exact.proofs.senses import Case
from subcubic.question import Deadline


class _Forcing(NamedTuple):
    claim: Claim
    causes: list[int]  # the true literals that made the claim force something


class _Watch:
    """A claim, or a family of claims, that is looked at when few of its literals are left."""

    __slots__ = ("claim", "few", "left", "literals", "unmade")

    def __init__(self, literals: Sequence[int], few: int, claim: Claim | None) -> None:
        self.literals, self.few, self.claim = literals, few, claim
        self.left = len(literals)  # how many are not false
        self.unmade: dict[int, Callable[[], Claim]] = {}


class Deduction:
    """What follows from some suppositions. Literals are forced breadth first, so that the chain
    of reasons for each is short.
    """

    def __init__(self, supposed: Iterable[int], deadline: Deadline) -> None:
        self.true: dict[int, _Forcing | None] = {}
        self.deadline = deadline
        self._trail: list[int] = []
        self._watches: dict[int, list[_Watch]] = defaultdict(list)  # by their literals
        self._guarded: dict[int, list[_Watch]] = defaultdict(list)  # by their `unless`
        self._waiting: deque[_Watch] = deque()
        self._added: set[Claim] = set()
        self._all: list[_Watch] = []
        self._cases: list[tuple[int, int]] = []  # the lengths of `_trail` and `_all` before each
        for x in supposed:
            self._assign(x, None)

    def is_open(self, literal: int) -> bool:
        return literal not in self.true and -literal not in self.true

    def add(self, *claims: Claim | None) -> None:
        for claim in claims:
            if claim is not None and claim not in self._added:
                self._added.add(claim)
                watch = _Watch(claim.literals, claim.least, claim)
                self._watch(watch)
                if claim.unless:
                    self._guarded[claim.unless].append(watch)

    def add_family(
        self, literals: Sequence[int], least: int, members: Mapping[int, Callable[[], Claim]]
    ) -> None:
        """Claims that say: if this literal holds, then `least` of all do. A large face has many,
        each as long as the face, so one is made only when it can force something.
        """
        watch = _Watch(literals, least, None)
        watch.unmade = dict(members)
        self._watch(watch)

    def _watch(self, watch: _Watch) -> None:
        self._all.append(watch)
        for x in watch.literals:
            self._watches[x].append(watch)
            if -x in self.true:
                watch.left -= 1
        if watch.left <= watch.few:
            self._waiting.append(watch)

    def _assign(self, x: int, forcing: _Forcing | None) -> None:
        if x in self.true:
            return
        self.true[x] = forcing
        self._trail.append(x)
        for watch in self._watches.get(-x, ()):
            watch.left -= 1
            if watch.left <= watch.few:
                self._waiting.append(watch)
        if -x in self._guarded:
            self._waiting += (w for w in self._guarded[-x] if w.left <= w.few)

    def propagate(self) -> Claim | None:
        """Force all that can be forced. Returns a claim that cannot be met, if there is one."""
        true = self.true
        while self._waiting:
            self.deadline.check()
            watch = self._waiting.popleft()
            possible = [x for x in watch.literals if -x not in true]
            claim = watch.claim
            if claim is None:
                self.add(*[watch.unmade.pop(x)() for x in possible if x in watch.unmade])
                continue
            causes = [-x for x in (*watch.literals, claim.unless) if -x in true]
            if claim.unless and -claim.unless not in true:
                possible = [claim.unless] if len(possible) < claim.least else []
            elif len(possible) < claim.least:
                return claim
            forcing = _Forcing(claim, causes)
            for x in possible:
                self._assign(x, forcing)
        return None

    def suppose(self, literal: int) -> None:
        """Open a case. All that can be forced must have been."""
        self._cases.append((len(self._trail), len(self._all)))
        self._assign(literal, None)

    def drop_case(self) -> None:
        trail_length, watch_count = self._cases.pop()
        while len(self._trail) > trail_length:
            x = self._trail.pop()
            del self.true[x]
            for watch in self._watches.get(-x, ()):
                watch.left += 1
        self._waiting = deque(w for w in self._all[watch_count:] if w.left <= w.few)

    def back_up(
        self, conflict: Claim, tidied: Callable[[Claim], Claim] = lambda lemma: lemma
    ) -> Claim | None:
        """Drop the cases that the conflict ends, and go on with the opposite of the last.

        A case that played no part has no second case. If none is left, this returns the conflict
        of the first suppositions.
        """
        while self._cases:
            start = self._cases[-1][0]
            opposite = -self._trail[start]
            literals, step = self._explain([conflict], start)
            self.drop_case()
            if opposite in literals or step.reasons:
                conflict = tidied(Claim(literals, step, Case()))
            if opposite in literals:
                causes = opposites(x for x in literals if x != opposite)
                self._assign(opposite, _Forcing(conflict, causes))
                return None
        return conflict

    def clause_of_sum(self, summed: list[Claim]) -> Claim:
        """For claims that cannot all be met now: the clause against what brought that about."""
        literals = (x for claim in summed for x in (*claim.literals, claim.unless))
        return Claim(clause(x for x in literals if -x in self.true), Step([], summed))

    def step_to_sum(self, summed: list[Claim]) -> Step:
        """Propagate, and end in the sum of these claims, unless a conflict comes sooner."""
        conflict = self.propagate()
        return self.step_to(summed if conflict is None else [conflict])

    def step_to(self, conflict: list[Claim]) -> Step:
        """From the first suppositions to the conflict, with only the reasons that it needs."""
        return self._explain(conflict, 0)[1]

    def lemma(self, conflict: Claim) -> Claim:
        """The clause against those of the first suppositions that the conflict needs."""
        return Claim(*self._explain([conflict], 0))

    def _explain(self, conflict: list[Claim], start: int) -> tuple[list[int], Step]:
        true = self.true
        needed = {-x for claim in conflict for x in (*claim.literals, claim.unless) if -x in true}
        reasons: list[Claim] = []
        for x in reversed(self._trail[start:]):
            if x in needed and (forcing := true[x]) is not None:
                needed.remove(x)
                if not reasons or reasons[-1] is not forcing.claim:
                    reasons.append(forcing.claim)
                    needed.update(forcing.causes)
        return opposites(needed), Step(reasons[::-1], conflict)


def by_cases(
    state: Deduction, literals: Sequence[int], broken: Callable[[], Claim | None] = lambda: None
) -> Step:
    """Refute the state by supposing these literals in turn. When none is left and there is no
    conflict, `broken` must know one.
    """
    place = 0
    while True:
        conflict = state.propagate()
        if conflict is None:
            while place < len(literals) and not state.is_open(literals[place]):
                place += 1
            if place < len(literals):
                state.suppose(literals[place])
                continue
            conflict = broken()
            assert conflict is not None, "what was to be refuted has a solution"
        if (conflict := state.back_up(conflict)) is not None:
            return state.step_to([conflict])
        place = 0
