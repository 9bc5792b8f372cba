"""Unit propagation with watched literals, for replaying a solver's proof."""

from collections import defaultdict
from collections.abc import Iterable

from subcubic.question import Deadline


class Propagator:
    """A formula that grows by clauses which follow from it. Literals are DIMACS integers.

    Whatever holds outright is stored as a unit clause of its own, and those are never deleted.
    So no deletion can leave a literal true without a clause that says so.

    `reasons[i]` lists the clauses that derive clause `i`, in the order in which they propagate.
    One clause can take quadratic time, so the deadline is looked at for each literal.
    """

    def __init__(self, deadline: Deadline) -> None:
        self._check_time = deadline.check
        self.clauses: list[list[int]] = []
        self.reasons: dict[int, list[int]] = {}
        self.deleted: set[int] = set()
        self.empty: int | None = None  # the number of the empty clause, once it is derived
        self._watching: dict[int, list[int]] = defaultdict(list)
        self._true: dict[int, int | None] = {}  # each true literal, with the clause that forces it
        self._trail: list[int] = []  # those that are only supposed, and their consequences

    def add(self, literals: Iterable[int], reasons: list[int] | None = None) -> int:
        """Take a clause on trust, with all that it forces, and return its number."""
        true = self._true
        clause = list(dict.fromkeys(literals))
        number = self._store(clause, reasons)
        if self.empty is not None or not true.keys().isdisjoint(clause):
            return number  # It can never force anything.
        clause.sort(key=lambda x: -x in true)  # The false literals go last.
        if len(clause) > 1 and -clause[1] not in true:
            self._watching[clause[0]].append(number)
            self._watching[clause[1]].append(number)
            return number
        conflict: int | None
        if clause and -clause[0] not in true:
            self._assign(clause[0], number)
            conflict = self._propagate()
            self._keep_trail_as_units()
        else:
            conflict = number
        if conflict is not None:
            self.empty = self._store([], [*self._units_against(conflict), conflict])
        return number

    def _keep_trail_as_units(self) -> None:
        """Nothing was supposed, so all of the trail holds outright."""
        for x in self._trail:
            forcing = self._true[x]
            assert forcing is not None
            if len(self.clauses[forcing]) > 1:
                self._true[x] = self._store([x], [*self._units_against(forcing, but=x), forcing])
        self._trail.clear()

    def derive(self, literals: list[int]) -> int | None:
        """Add the clause if unit propagation shows that it follows, and return its number."""
        clause = [x for x in literals if -x not in self._true]
        reasons = self.refute(clause)
        return None if reasons is None else self.add(clause, reasons)

    def refute(self, clause: list[int]) -> list[int] | None:
        """The clauses by which the opposite of this one ends in a conflict, if it does.

        They are none if the clause holds outright.
        """
        self._check_time()
        true = self._true
        try:
            for x in clause:
                if x in true:
                    return []
                if -x not in true:
                    self._assign(-x, None)
            conflict = self._propagate()
            return None if conflict is None else self._explain(conflict)
        finally:
            for x in self._trail:
                del true[x]
            self._trail.clear()

    def delete(self, number: int) -> None:
        if len(self.clauses[number]) > 1:
            self.deleted.add(number)

    def _store(self, clause: list[int], reasons: list[int] | None) -> int:
        if reasons is not None:
            self.reasons[len(self.clauses)] = reasons
        self.clauses.append(clause)
        return len(self.clauses) - 1

    def _assign(self, x: int, forcing: int | None) -> None:
        self._true[x] = forcing
        self._trail.append(x)

    def _units_against(self, number: int, but: int = 0) -> list[int]:
        """The unit clauses that make the literals of this clause false, all but one at most."""
        found = (self._true[-x] for x in self.clauses[number] if x != but)
        return [unit for unit in found if unit is not None]

    def _propagate(self) -> int | None:
        """Follow the trail to its end. Returns a clause that is false, if there is one.

        A clause is *watched* at its first two literals, and can force nothing while neither is
        false. When one becomes false, it changes places with a later one that is not. If there is
        none, the other watched literal is forced, or else it is false too and so is the clause.
        """
        true, clauses, watching, deleted = self._true, self.clauses, self._watching, self.deleted
        for x in self._trail:
            self._check_time()
            watchers, watching[-x] = watching[-x], []
            kept = watching[-x]
            for place, number in enumerate(watchers):
                if number in deleted:
                    continue
                clause = clauses[number]
                if clause[0] == -x:  # Put the false literal second.
                    clause[0], clause[1] = clause[1], -x
                other = clause[0]
                if other in true:
                    kept.append(number)
                    continue
                for i in range(2, len(clause)):
                    if -clause[i] not in true:
                        clause[1], clause[i] = clause[i], -x
                        watching[clause[1]].append(number)
                        break
                else:
                    if -other in true:
                        kept += watchers[place:]
                        return number
                    kept.append(number)
                    self._assign(other, number)
        return None

    def _explain(self, conflict: int) -> list[int]:
        """The clauses that lead to the conflict: first the units, then the others in their order.

        Going back along the trail, `needed` has the true literals that still lack their reason.
        """
        needed = {-x for x in self.clauses[conflict]}
        chain = [conflict]
        for x in reversed(self._trail):
            if x in needed:
                needed.remove(x)
                if (forcing := self._true[x]) is not None:
                    chain.append(forcing)
                    needed.update(-y for y in self.clauses[forcing] if y != x)
        units = (self._true[x] for x in sorted(needed))
        return [unit for unit in units if unit is not None] + chain[::-1]
