"""Counting stubs with lists of literals.

A *tally* of a set of stubs is a list of literals. No solution makes more of them true than there
are stubs in the set, and one can always make that many true, up to the cap. Tallies of disjoint
sets add by concatenation, and the empty list is the constant zero.
"""

from solver.builder import Builder

Tally = list[int]

_LONG = 4


class Tallies:
    """Operations on tallies that keep them short, and so keep the model linear."""

    def __init__(self, builder: Builder, cap: int) -> None:
        self._variable = builder.variable
        self._at_least = builder.at_least
        self._cap = cap

    def short(self, tally: Tally) -> Tally:
        if len(tally) <= _LONG:
            return tally
        counters = [self._variable() for _ in range(self._cap)]
        for number, counter in enumerate(counters, 1):
            self._at_least(number, tally, [-counter])
        return counters

    def select(self, flip: int, if_kept: Tally, if_flipped: Tally) -> Tally:
        """One tally or the other, as the variable `flip` says."""
        counters = []
        for number in range(1, min(self._cap, max(len(if_kept), len(if_flipped))) + 1):
            counter = self._variable()
            self._at_least(number, if_kept, [-counter, flip])
            self._at_least(number, if_flipped, [-counter, -flip])
            counters.append(counter)
        return counters

    def all_but_each(self, tallies: list[Tally], extra: Tally) -> list[Tally]:
        """For each tally, the sum of `extra` and all the others, by prefix and suffix sums."""
        if len(tallies) == 1:
            return [extra]
        whole: Tally = []
        for tally in tallies:
            whole += tally
        whole += extra
        sums = []
        if len(whole) <= 2 * _LONG:
            start = 0
            for tally in tallies:
                end = start + len(tally)
                sums.append(whole[:start] + whole[end:])
                start = end
            return sums
        running = self.short(extra)
        for tally in tallies[:-1]:
            sums.append(running)
            running = self.short(running + tally)
        sums.append(running)
        running = []
        for i in range(len(tallies) - 1, 0, -1):
            running = self.short(running + tallies[i])
            sums[i - 1] = sums[i - 1] + running
        return sums
