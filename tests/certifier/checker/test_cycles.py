"""The facts of version 2 hold in true augmentations, and fail there without their conditions."""

import json
import random
import re
from collections import Counter
from functools import cache
from itertools import islice, product

import pytest
from helpers import EVERYTHING, ROOT
from models import as_checked, is_met, is_right, meaning, mirrored, planted
from switches import CONDITIONS

import cubaug
from certifier.checker.certificate import Variables
from certifier.checker.cycles import NEW_RULES, CycleFacts
from certifier.checker.graphs import WrongError
from certifier.checker.records import check_record


@cache
def yeses():
    return list(islice(planted(0), 1000 if EVERYTHING else 150))


def random_path(facts, rng):
    """It may meet itself, and now and then it turns back."""
    path = [rng.choice(list(facts.mate))]
    for _ in range(9):
        entry = facts.mate[path[-1]]
        onward = [s for s in slots_at(entry) if s in facts.mate and s != entry]
        path.append(rng.choice(onward) if onward and rng.random() < 0.95 else entry)
    return path


def slots_at(s):
    return range(s - s % 3, s - s % 3 + 3)


def random_stretches(facts, slots, rng):
    pairs = [rng.choice(slots)]
    for _ in range(rng.randint(1, 4)):
        leaving = rng.choice(slots_at(pairs[-1]) if rng.random() < 0.7 else slots)
        jumps = leaving not in facts.mate or rng.random() < 0.1
        pairs += [leaving, rng.choice(slots) if jumps else facts.mate[leaving]]
    return pairs if rng.random() < 0.1 else pairs[:-1]


def candidates(facts, rng):
    """Facts that are right or nearly so. Those about cycles come once these have numbers."""
    n = facts.g.n
    slots = range(3 * n)
    walks = [random_path(facts, rng) for _ in range(15 if facts.mate else 0)]
    paths = sorted({tuple(walk[:end]) for walk in walks for end in range(1, 11)})
    closed = [path for path in paths if facts.mate[path[-1]] // 3 == path[0] // 3]
    yield from (["cycle", list(path)] for path in closed)
    for number, cycle in enumerate(facts.cycles):
        yield ["occupied", number]
        yield from ([rule, number, s] for rule in ("company", "three") for s in cycle.entry)
        ears = (path for path in paths if {path[0], facts.mate[path[-1]]} <= cycle.entry.keys())
        yield from (["ear", number, list(path)] for path in ears)
    parts = [facts.component(v) for v in range(n)] + [[s // 3 for s in path] for path in closed]
    for part in [[], list(range(n)), *parts]:
        yield ["enclosed", part]
        yield ["enclosed", [v for v in range(n) if v not in part]]
    for _ in range(30):
        yield ["follow", random_stretches(facts, slots, rng)]
        yield ["reverse", rng.choice(slots), rng.choice(slots)]
    yield from (["closed", s, t] for s in slots for t in slots_at(s))


def accepted_facts(answers):
    """Each with its bound, and whether that is met in the H of its answer."""
    rng = random.Random(1)
    for answer in answers:
        holds, facts = meaning(answer, rng), CycleFacts(*as_checked(answer), {})
        for fact in candidates(facts, rng):
            try:
                bound = facts.bound(fact)
            except WrongError:
                continue
            yield answer, fact, bound, is_met(bound, holds)


def test_every_fact_that_the_checker_accepts_holds_in_a_true_h():
    accepted, seen = Counter(), set()
    for answer, fact, _, met in accepted_facts(yeses()):
        assert met, (answer.graph, answer.augmentation, answer.question, fact)
        accepted[fact[0]] += 1
        if fact[0] == "cycle":
            seen |= {("length", len(fact[1])), ("k", answer.question.k)}
    assert {("length", 2), ("length", 7), *product(["k"], range(4))} <= seen
    # `enclosed` is a contradiction by itself, so no yes may admit it.
    assert set(accepted) == set(NEW_RULES) - {"enclosed", "mirror", "means"}
    assert min(accepted.values()) >= 10


# These conditions keep out what has no meaning. The next tests attack that of `mirror`.
ABOUT_FORM = "its rule takes|known other end|no count|no cycle of|not off the|needs two|mirrored"
ABOUT_TRUTH = [
    c for c in CONDITIONS if c.module == "cycles" and not re.search(ABOUT_FORM, c.complaint)
]


@pytest.mark.parametrize("condition", ABOUT_TRUTH, ids=str)
def test_without_any_one_condition_a_false_fact_is_accepted(condition, monkeypatch):
    condition.switch_off(monkeypatch)
    assert not all(met for *_, met in accepted_facts(yeses()))


def with_random_counts(answer, rng):
    """Variables whose counts repeat, oppose and nest their literals, and what each means."""
    g, _ = as_checked(answer)
    variables, plain, counts = Variables(g, may_count=True), meaning(answer, rng), {}
    for _ in range(2):
        s = rng.randrange(3 * g.n)
        for name in ("turn", "reach", "exit"):
            variables.add(name, s, rng.choice([t for t in slots_at(s) if t != s]))

    def holds(name, s, t):
        return counts[s] if name == "count" else plain(name, s, t)

    for number in range(7, 13):
        terms = rng.choices([x for x in range(1 - number, number) if x], k=rng.randrange(7))
        least = rng.randint(0, len(terms))
        variables.add("count", least, terms)
        true = [holds(*said) == value for said, value in variables.literals(terms)]
        counts[number] = sum(true) >= least
    return variables, holds


def test_a_count_means_what_it_says_in_the_image_that_mirror_chooses():
    rng, chosen = random.Random(2), Counter()
    for answer in yeses():
        s = rng.randrange(3 * answer.graph.n)
        mirror = ["mirror", s, rng.choice([t for t in slots_at(s) if t != s])]
        images = [answer] if answer.question.fixed else [answer, mirrored(answer)]
        seed, fitting = rng.random(), []
        for image in filter(is_right, images):
            variables, holds = with_random_counts(image, random.Random(seed))
            facts = CycleFacts(*as_checked(image), variables.meanings)
            for literal in (sign * number for number in range(7, 13) for sign in (1, -1)):
                assert is_met(facts.bound(["means", literal]), holds)
            if not answer.question.fixed:
                fitting.append(is_met(facts.bound(mirror), holds))
            with pytest.raises(WrongError, match="mirrored"):
                facts.bound(mirror)
        chosen[tuple(fitting)] += 1
    assert set(chosen) == {(), (True, False), (False, True)}


def documented():
    text = (ROOT / "docs" / "certificates.md").read_text("utf-8")
    return [json.loads(block) for block in re.findall(r'(?s)```json\n(\{"format".*?)```', text)]


def test_the_examples_in_the_specification():
    assert [record["certificate"]["version"] for record in documented()] == [2, 2]
    for record in documented():
        assert check_record(record) and cubaug.verify(record)
        easier = record | {"question": record["question"] | {"k": 1}}
        with pytest.raises(WrongError):
            check_record(easier)
