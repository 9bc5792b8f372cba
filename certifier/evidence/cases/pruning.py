"""Takes out of a short step what it can do without.

A conflict blames every edge that has been kept from its face, though it may need only some.
"""

from collections.abc import Collection, Sequence

from exact.proofs.claims import Claim, Step, as_far_as_forced
from exact.proofs.senses import Case

_MOST_STEPS = 16


def pruned(lemma: Claim, choices: Collection[int]) -> Claim:
    """Only claims with a sense and literals about the `choices` go: the embedding stays settled."""
    if not isinstance(lemma.proof, Step) or len(lemma.proof.conflict) > 1:
        return lemma
    literals, (reasons, (conflict,)) = list(lemma.literals), lemma.proof
    told = [reason for reason in reasons if reason.sense is not None]
    if len(told) > _MOST_STEPS:
        return lemma
    for idle in reversed(told):
        fewer = _working(literals, [r for r in reasons if r is not idle], conflict)
        reasons = reasons if fewer is None else fewer
    supposed = lemma.sense.supposed if isinstance(lemma.sense, Case) else 0
    for x in [x for x in literals if abs(x) in choices and x != -supposed]:
        rest = [y for y in literals if y != x]
        if (fewer := _working(rest, reasons, conflict)) is not None:
            literals, reasons = rest, fewer
    return Claim(literals, Step(reasons, [conflict]), lemma.sense)


def _working(literals: list[int], reasons: Sequence[Claim], conflict: Claim) -> list[Claim] | None:
    """The reasons that force something, if they still lead to the conflict."""
    step = as_far_as_forced(literals, [*reasons, conflict])
    return step.reasons if step.conflict == [conflict] else None
