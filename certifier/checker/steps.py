"""The logic of a refutation: unit propagation and counting. It knows nothing of graphs."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .graphs import need

Literal = tuple[tuple[str, int, int], bool]  # a statement, and whether it holds
Clause = Sequence[Literal]


class Bound(NamedTuple):
    """At least `least` of the literals hold, or else `unless` does. A clause has the defaults."""

    literals: Clause
    least: int = 1
    unless: Literal | None = None


def opposite(literal: Literal) -> Literal:
    return literal[0], not literal[1]


def check_step(derived: Clause, reasons: Iterable[Bound], summed: Iterable[Bound]) -> None:
    """Suppose that the derived clause is false. Then each of the reasons forces some literals,
    and with these the summed bounds cannot all be met. So the supposition fails.
    """
    false = set(derived)
    for literals, least, unless in reasons:
        forced = [literal for literal in literals if literal not in false]
        if unless is None or unless in false:
            need(len(forced) == least, "a step uses a clause that is no unit")
        else:
            need(len(forced) < least, "a step denies the condition of a bound that can be met")
            forced = [unless]
        known = len(false)
        false.update(map(opposite, forced))
        need(len(false) > known, "a step derives a unit twice")  # This bounds the time.
    needed = 0
    times: Counter[Literal] = Counter()
    for literals, least, unless in summed:
        need(unless is None or unless in false, "a step ends in a bound that need not apply")
        needed += least
        times.update(literal for literal in literals if literal not in false)
    # A statement and its opposite never both hold, so only the more frequent one counts.
    statements = {said for said, _ in times}
    most = sum(max(times[said, True], times[said, False]) for said in statements)
    need(most < needed, "a step does not end in a conflict")
