"""Steps with bounds and sums, held against every assignment."""

import random
from collections import Counter
from contextlib import suppress
from itertools import product

import pytest
from models import is_met
from switches import CONDITIONS

from certifier.checker.graphs import WrongError
from certifier.checker.steps import Bound, check_step

STATEMENTS = [("turn", v, 0) for v in range(4)]
LITERALS = list(product(STATEMENTS, (False, True)))
ASSIGNMENTS = [
    lambda _name, v, _slot, values=values: values[v] for values in product((False, True), repeat=4)
]


def random_bound(rng):
    """With so few statements, many literals are repeated or opposite."""
    literals = rng.choices(LITERALS, k=rng.choice((0, 1, 2, 2, 3, 3, 4, 6)))
    least = rng.randint(0, len(literals))
    return Bound(literals, least, rng.choice(LITERALS) if rng.random() < 0.4 else None)


def is_accepted(derived, reasons, summed):
    with suppress(WrongError):
        check_step(derived, reasons, summed)
        return True
    return False


def accepted_steps(seed):
    """Random steps from formulas that have a solution, each with whether it follows.

    The reasons are grown from those that pass, so that a step gets far.
    """
    rng = random.Random(seed)
    for _ in range(150):
        hidden = rng.choice(ASSIGNMENTS)
        bounds = [bound for _ in range(12) if is_met(bound := random_bound(rng), hidden)]
        for _ in range(60):
            derived, reasons = rng.choices(LITERALS, k=rng.randrange(4)), []
            for reason in rng.choices(bounds, k=rng.randrange(6)):
                if is_accepted(derived, [*reasons, reason], [Bound([])]):
                    reasons.append(reason)
            summed = rng.choices(bounds, k=rng.randrange(4)) * rng.choice((1, 1, 2))
            if is_accepted(derived, reasons, summed):
                premises = reasons + summed
                solutions = (x for x in ASSIGNMENTS if all(is_met(bound, x) for bound in premises))
                yield reasons, summed, all(is_met(Bound(derived), x) for x in solutions)
                bounds.append(Bound(derived))


def test_each_step_that_is_accepted_follows_from_what_it_cites():
    kinds = Counter()
    for reasons, summed, follows in accepted_steps(0):
        assert follows, (reasons, summed)
        kinds["a sum"] += len(summed) > 1
        kinds["a condition in a sum"] += any(bound.unless for bound in summed)
        kinds["a condition in a reason"] += any(bound.unless for bound in reasons)
        kinds["several forced"] += any(bound.least > 1 for bound in reasons)
    assert min(kinds.values()) > 50


# That each reason tells something new only bounds the time.
ABOUT_TRUTH = [c for c in CONDITIONS if c.module == "steps" and "twice" not in c.complaint]


@pytest.mark.parametrize("condition", ABOUT_TRUTH, ids=str)
def test_without_any_one_condition_a_step_that_does_not_follow_is_accepted(condition, monkeypatch):
    condition.switch_off(monkeypatch)
    assert not all(follows for *_, follows in accepted_steps(0))


def test_a_sum_is_a_conflict_exactly_if_no_assignment_meets_it():
    rng, outcomes = random.Random(1), Counter()
    for _ in range(1500):
        derived = [(said, rng.random() < 0.5) for said in rng.sample(STATEMENTS, rng.randrange(3))]
        summed = [random_bound(rng)._replace(unless=None) for _ in range(rng.randrange(4))]
        summed += summed[:1] * rng.randrange(3)
        total = Bound(
            [literal for bound in summed for literal in bound.literals],
            sum(bound.least for bound in summed),
        )
        can_be_met = any(is_met(total, x) for x in ASSIGNMENTS if not is_met(Bound(derived), x))
        assert is_accepted(derived, [], summed) != can_be_met
        outcomes[can_be_met] += 1
    assert min(outcomes[True], outcomes[False]) > 100


def test_a_huge_sum_is_exact_to_the_last_term():
    no, yes = LITERALS[:2]
    summed = [Bound([yes] * 300, 300)] * 300 + [Bound([no] * 89_999, 0)]
    assert not is_accepted([], [], summed)
    assert is_accepted([], [], [*summed, Bound([no])])
    assert not is_accepted([], [], [*summed, Bound([no, no])])
