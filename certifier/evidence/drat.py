"""Reads and replays DRAT proofs.

A proof adds and deletes clauses, and ends with the empty one. A clause may be added if its opposite
leads to a conflict by unit propagation, or if that holds for each of its resolvents on its first
literal (the rule RAT). Neither can take away the last solution, so the formula has none.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from certifier.evidence.propagation import Propagator
from subcubic.errors import CheckError
from subcubic.question import Deadline

DratLine = tuple[bool, list[int]]
"""Whether it deletes its clause or adds it, and the clause."""

_LITERAL = re.compile(r"-?[1-9][0-9]{0,9}")


def parse_proof(text: str) -> list[DratLine]:
    """The steps up to the empty clause."""
    steps: list[DratLine] = []
    deletes = False
    clause: list[int] = []
    for line in text.splitlines():
        if line.lstrip().startswith("c"):
            continue
        for word in line.split():
            if word == "0":
                steps.append((deletes, clause))
                if not deletes and not clause:
                    return steps
                deletes, clause = False, []
            elif word == "d" and not deletes and not clause:
                deletes = True
            elif _LITERAL.fullmatch(word):
                clause.append(int(word))
            else:
                raise CheckError(f"the DRAT proof is malformed: {word[:20]!a} is no literal")
    raise CheckError("the DRAT proof is cut off: it never derives the empty clause")


def replay(
    formula: Iterable[Sequence[int]], steps: list[DratLine], deadline: Deadline
) -> Propagator:
    """The state at the empty clause. Raises CheckError at a step that does not follow."""
    state = Propagator(deadline)
    # A deletion names a clause by its literals. So for each clause that the proof ever deletes,
    # keep the numbers of its live copies. The number of any other goes into a list that is dropped.
    numbers: dict[frozenset[int], list[int]] = {
        frozenset(clause): [] for deletes, clause in steps if deletes
    }
    containing = _Occurrences(state)
    for given in formula:
        deadline.check()
        number = state.add(given)
        numbers.get(frozenset(given), []).append(number)
    for place, (deletes, clause) in enumerate(steps, 1):
        if state.empty is not None:
            break
        deadline.check()
        copies = numbers.get(frozenset(clause), [])
        if deletes:
            if copies:
                state.delete(copies.pop())
        elif (derived := state.derive(clause)) is not None:
            copies.append(derived)
        elif clause and _is_rat(state, clause, containing.live(-clause[0])):
            copies.append(state.add(clause))
        else:
            raise CheckError(f"the DRAT proof does not refute the formula: step {place} fails")
    if state.empty is None:
        raise CheckError("the DRAT proof does not refute the formula: it ends too soon")
    return state


def _is_rat(state: Propagator, clause: list[int], partners: list[list[int]]) -> bool:
    """Whether each resolvent on the first literal follows by unit propagation."""
    resolvents = (clause + [x for x in other if x != -clause[0]] for other in partners)
    return all(state.refute(resolvent) is not None for resolvent in resolvents)


class _Occurrences:
    """The clauses that hold a literal. Most proofs never ask, so it catches up on demand."""

    def __init__(self, state: Propagator) -> None:
        self.state = state
        self.seen = 0
        self.numbers: dict[int, list[int]] = defaultdict(list)

    def live(self, literal: int) -> list[list[int]]:
        clauses = self.state.clauses
        for number in range(self.seen, len(clauses)):
            for x in clauses[number]:
                self.numbers[x].append(number)
        self.seen = len(clauses)
        return [clauses[i] for i in self.numbers[literal] if i not in self.state.deleted]
