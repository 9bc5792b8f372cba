"""Takes out of a short step what it can do without.

A conflict blames every edge that has been kept from its face, though it may need only some.
"""

from exact.proofs.claims import Claim, Step, as_far_as_forced

_MOST_STEPS = 16


def pruned(lemma: Claim) -> Claim:
    """Only claims with a sense go, so the embedding stays settled."""
    step = lemma.proof
    assert isinstance(step, Step)
    told = [reason for reason in step.reasons if reason.sense is not None]
    for idle in reversed(told) if len(told) <= _MOST_STEPS else ():
        others = [reason for reason in step.reasons if reason is not idle]
        fewer = as_far_as_forced(lemma.literals, [*others, *step.conflict])
        if fewer.conflict == step.conflict:
            step = fewer
    return Claim(lemma.literals, step, lemma.sense)
