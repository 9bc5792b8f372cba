"""A proof as a graph of claims, each a fact of docs/certificates.md or derived in one step.

A literal is a number that `Facts` has given to a statement, or its negative for the opposite.
"""

from collections.abc import Callable, Iterable, Sequence
from operator import neg
from typing import Any, NamedTuple

from subcubic.question import Deadline


class Fact(NamedTuple):
    """A rule of the certificate, and what it is applied to. Slots are those of the `Plane`."""

    rule: str
    given: tuple[Any, ...]


class Step(NamedTuple):
    """Suppose the opposite of the claim. The reasons then force literals, one after another,
    until the claims in `conflict` cannot all be met. If these are several, counting shows it.
    """

    reasons: list["Claim"]
    conflict: list["Claim"]


class Claim:
    """In every H, at least `least` of the literals hold, or else `unless` does (0 for none).

    The proof may be given as a function. Many claims are stated that turn out not to be needed,
    and those are never proved. `sense` says what the claim means to a person; one without it is
    mere bookkeeping.
    """

    __slots__ = ("_proof", "least", "literals", "sense", "unless")

    def __init__(
        self,
        literals: Sequence[int],
        proof: "Fact | Step | Callable[[], Fact | Step]",
        sense: object = None,
        least: int = 1,
        unless: int = 0,
    ) -> None:
        self.literals, self.least, self.unless = literals, least, unless
        self._proof = proof
        self.sense = sense

    @property
    def proof(self) -> Fact | Step:
        if not isinstance(self._proof, tuple):
            self._proof = self._proof()
        return self._proof


def foundations(refutation: Claim, deadline: Deadline) -> list[Claim]:
    """All claims that it rests on, each after those that it cites, and last itself.

    This works out every proof that was put off, without recursion: proofs can be very deep.
    """
    done: dict[Claim, None] = {}
    stack = [refutation]
    while stack:
        deadline.check()
        if (claim := stack.pop()) in done:
            continue
        proof = claim.proof
        cited = proof.reasons + proof.conflict if isinstance(proof, Step) else ()
        if missing := [other for other in cited if other not in done]:
            for other in missing:  # A proof that waits holds on to all its surroundings.
                deadline.check()
                _ = other.proof
            stack += [claim, *reversed(missing)]
        else:
            done[claim] = None
    return list(done)


def opposites(literals: Iterable[int]) -> list[int]:
    return [-x for x in literals]


def clause(literals: Iterable[int]) -> list[int]:
    return list(dict.fromkeys(literals))


def is_tautology(literals: Sequence[int]) -> bool:
    return not set(literals).isdisjoint(opposites(literals))


def forced_by(claim: Claim, false: set[int]) -> list[int] | None:
    """The literals that the claim forces, old or new; None if it cannot be met."""
    possible = [x for x in claim.literals if x not in false]
    if claim.unless and claim.unless not in false:
        return [claim.unless] if len(possible) < claim.least else []
    if len(possible) < claim.least:
        return None
    return possible if len(possible) == claim.least else []


def as_far_as_forced(literals: Sequence[int], candidates: Iterable[Claim | None]) -> Step:
    """Suppose the opposite of this clause, and go through the candidates until one cannot be met.

    Those that force nothing new are left out. If all can be met, the step has no conflict.
    """
    false = set(literals)
    reasons: list[Claim] = []
    for claim in filter(None, candidates):
        forced = forced_by(claim, false)
        if forced is None:
            return Step(reasons, [claim])
        known = len(false)
        false.update(map(neg, forced))
        if len(false) > known:
            reasons.append(claim)
    return Step(reasons, [])


def in_order(literals: Sequence[int], candidates: Iterable[Claim | None]) -> Step:
    """The step that derives this clause from reasons whose order is known."""
    step = as_far_as_forced(literals, candidates)
    assert step.conflict, "these reasons do not prove the clause"
    return step
