"""How much a search may do. Unlike a time limit, a budget ends at the same point in every run."""

from subcubic.question import Deadline


class OverBudgetError(Exception):
    """The work that was allowed is done."""


class Budget(Deadline):
    """A unit is roughly a microsecond. Code that takes this for a deadline pays for each look."""

    def __init__(self, deadline: Deadline, units: int) -> None:
        super().__init__()
        self._deadline, self._left = deadline, units

    def check(self) -> None:
        self.spend(2)

    def spend(self, units: int) -> None:
        self._left -= units
        if self._left < 0:
            raise OverBudgetError
        self._deadline.check()
