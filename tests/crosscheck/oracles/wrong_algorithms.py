"""A catalogue of plausible wrong algorithms: each is one of our engines with one rule changed.

The oracle sets know nothing of it. To measure them against it on many seeds:

    python tests/crosscheck/oracles/wrong_algorithms.py COUNT SEEDS
"""

import ast
import inspect
import sys
import textwrap
from contextlib import contextmanager
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import pytest

import cubaug
import exact.engine
import exact.fixed
import exact.skeleton
import exact.tree
import solver.model
from certifier.deciding.pipeline import holds
from exact import blossom, factor, gadgets, orientation, ring_fold
from exact.labels import FREE, label_set
from solver import ring_condition, tally
from subcubic.embedding.plane import Plane
from subcubic.formats.records import record_from_object
from subcubic.question import Deadline, Question

QUESTIONS = {
    "1": Question(1),
    "1f": Question(1, fixed=True),
    "2": Question(2),
    "2f": Question(2, fixed=True),
    "3": Question(3),
    "3f": Question(3, fixed=True),
    "3i": Question(3, induced=True),
    "3fi": Question(3, fixed=True, induced=True),
}


class Wrong(NamedTuple):
    questions: str  # those that it gets wrong on some graph
    engine: str
    plant: object


def edit(function, old, new):
    """Plants the function with a piece of its source replaced."""
    function = inspect.unwrap(function)
    source = textwrap.dedent(inspect.getsource(function))
    assert old in source, f"{function.__qualname__} no longer has {old!r}"
    module = compile(ast.parse(source.replace(old, new)), "<wrong>", "exec")
    code = next(c for c in module.co_consts if getattr(c, "co_name", "") == function.__name__)
    return lambda patch: patch.setattr(function, "__code__", code)


def after_a_bridge(demand):
    """Plants what a face still demands once it has a bridge, given what it did `before`."""
    old = "AFTER_GAIN[demands[blocks.face[s]]]"
    return edit(bridgeless, old, demand.replace("before", "demands[blocks.face[s]]"))


def put(owner, name, value):
    return lambda patch: patch.setattr(owner, name, value)


def asks(**changes):
    """It answers another question."""

    def plant(patch):
        model = solver.model.Model.__init__
        patch.setattr(
            solver.model.Model, "__init__", lambda s, b, p, q: model(s, b, p, replace(q, **changes))
        )

    return plant


def gadget_for(right, wrong, occupied=FREE):
    right, wrong = (
        label_set([tuple(map(int, x)) for x in text.split()], occupied) for text in (right, wrong)
    )
    return put(exact.skeleton, "gadget", lambda x: gadgets.gadget(wrong if x is right else x))


def two_arcs_only_if(test):
    rule = ring_condition.forbid_two_arcs
    return put(solver.model, "forbid_two_arcs", lambda b, x, y: test(len(x)) and rule(b, x, y))


Blocks, Repair, Orientation = solver.model._BlockModel, factor.Repair, orientation._Orientation
connected, bridgeless = exact.fixed.connected_instance, exact.fixed.bridgeless_instance
safe_root = Orientation._settle_from_safe_root
K3 = "3 3f 3i 3fi"

CATALOGUE = {
    # The wrong question
    "k = 0 for k = 1": Wrong("1 1f", "sat", asks(k=0)),
    "k = 2 for k = 1": Wrong("1 1f", "sat", asks(k=2)),
    "k = 1 for k = 2": Wrong("2 2f", "sat", asks(k=1)),
    "k = 3 for k = 2": Wrong("2 2f", "sat", asks(k=3)),
    "k = 2 for k = 3": Wrong(K3, "sat", asks(k=2)),
    "the embedding is ignored": Wrong("1f 2f 3f 3fi", "sat", asks(fixed=False)),
    "one embedding is tried": Wrong("2 3 3i", "sat", asks(fixed=True)),
    "induced is ignored": Wrong("3i 3fi", "sat", asks(induced=False)),
    "no edge between given vertices": Wrong("3 3f", "sat", asks(induced=True)),
    # Components
    "a cubic component may join": Wrong(
        "1 2 3 3i", "sat", put(Plane, "cubic_component", lambda _: None)
    ),
    "a cubic graph is no": Wrong("1 2 3 3i", "sat", edit(Plane.cubic_component, "> 1", "> 0")),
    "no anchors": Wrong("3", "sat", put(Blocks, "_choose_anchors", lambda _: None)),
    "an anchor in a connected graph": Wrong(
        "3", "sat", edit(Blocks.__init__, "component_count > 1", "component_count > 0")
    ),
    "every stub is an anchor": Wrong(
        "3",
        "sat",
        edit(
            Blocks._choose_anchors,
            "self.builder.clause(anchors)",
            "[self.builder.clause([x]) for x in anchors]",
        ),
    ),
    "a face with a component needs one stub less": Wrong(
        "3f", "sat", edit(Blocks._keep_embedding, "self.question.k", "self.question.k - 1")
    ),
    "a face with a component needs one stub more": Wrong(
        "2f 3f 3fi", "sat", edit(Blocks._keep_embedding, "self.question.k", "self.question.k + 1")
    ),
    "a face with a component needs no stub": Wrong(
        "2f 3f 3fi", "sat", edit(Blocks._keep_embedding, "blocks.mate[s] != s", "False")
    ),
    "k = 1 counts no stub of a tree": Wrong(
        "1f", "exact", edit(connected, "demands[plane.face[s]] = ANY", "pass")
    ),
    "k = 1 lets a stub serve both faces": Wrong(
        "1f", "exact", edit(connected, "movable.append(s)", "movable += (s, s)")
    ),
    "k = 1 takes a bridge for a stub": Wrong(
        "1f",
        "exact",
        edit(
            connected,
            "if s == t:",
            "if s != t and plane.face[s] == plane.face[t]: demands[plane.face[s]] = ANY\n"
            "        if s == t:",
        ),
    ),
    "k = 1 bars a lone stub": Wrong("1f", "exact", edit(connected, "[ANY]", "[NOT_1]")),
    "k = 1 needs a stub in every face": Wrong(
        "1f", "exact", edit(connected, "[ANY]", "[AT_LEAST_1]")
    ),
    "k = 1 serves one component of a face": Wrong(
        "1f", "exact", edit(Plane.shared_slots, "in group]", "in group[1:]]")
    ),
    # Bridges
    "a fixed bridge may move": Wrong(
        "2f 3f 3fi", "sat", edit(Blocks._keep_embedding, "if s in blocks.bridges", "if False")
    ),
    "a bridge needs one other stub": Wrong(
        "3 3f", "sat", edit(Blocks.__init__, "else blocks.bridges", "else set()")
    ),
    "a crowded stub needs three others": Wrong(
        "3 3f 3i 3fi",
        "sat",
        edit(Blocks._serve_stub, "at_least(2, beside", "at_least(2 + (s in self.crowded), beside"),
    ),
    "one bridge is content": Wrong("2f", "exact", after_a_bridge("ANY")),
    "two bridges need a stub": Wrong("2f", "exact", after_a_bridge("AT_LEAST_1")),
    "a bridge does not count for a component": Wrong(
        "2f", "exact", after_a_bridge("AT_LEAST_2 if before == AT_LEAST_2 else AFTER_GAIN[before]")
    ),
    "a bridge is no stub": Wrong("2f", "exact", after_a_bridge("before")),
    # Faces and factors
    "a lone stub is allowed": Wrong("2f", "exact", edit(bridgeless, "[NOT_1]", "[ANY]")),
    "every face needs two stubs": Wrong("2f", "exact", edit(bridgeless, "[NOT_1]", "[AT_LEAST_2]")),
    "a face takes an even number": Wrong(
        "2 2f", "exact", put(orientation, "AFTER_GAIN", (0, 2, 1))
    ),
    "an odd cycle of faces is feasible": Wrong(
        "2 2f 3f", "exact", edit(safe_root, "else 3", "else 2")
    ),
    "an even cycle of faces is not": Wrong(
        "2 2f",
        "exact",
        edit(
            safe_root,
            "if need[top] == ANY:",
            "if need[top] == ANY and need.__setitem__(top, AT_LEAST_1):",
        ),
    ),
    "a tree of faces is feasible": Wrong(
        "1f 2 2f 3f", "exact", edit(Orientation.solve_component, "return False", "return True")
    ),
    "no repair": Wrong(
        "2f 3f", "exact", put(Repair, "repair", lambda _, v: orientation.Infeasible(v, []))
    ),
    "every repair succeeds": Wrong(
        "2f 3f", "exact", edit(factor.orient, "return failure", "return head")
    ),
    "no blossoms": Wrong(
        "2f 3f", "exact", put(blossom.AlternatingTree, "form_blossom", lambda *_: None)
    ),
    "no trail ends in a blossom": Wrong(
        "2f 3f", "exact", put(Repair, "orient_alone", lambda *_: None)
    ),
    "an emptied face takes a stub": Wrong(
        "2f 3f", "exact", edit(Repair._surely_absorbs, " and not emptied", "")
    ),
    # Pieces and rings
    "no piece is flipped": Wrong(
        "2 3 3i", "sat", edit(Blocks._count_up, "not self.question.fixed", "False")
    ),
    "a fixed piece is flipped": Wrong(
        "2f 3f 3fi", "sat", edit(Blocks._count_up, "not self.question.fixed", "True")
    ),
    "a piece shows its stubs both ways": Wrong(
        "2 3 3i",
        "sat",
        edit(
            tally.Tallies.select,
            "self._at_least(number, if_kept, [-counter, flip])",
            "if_flipped = if_flipped + if_kept; flip = counter",
        ),
    ),
    "no stub counts across two 2-cuts": Wrong(
        "2 2f " + K3, "sat", edit(Blocks._count_down, "above.get(f, [])", "[]")
    ),
    "no two-arc rule": Wrong("3f 3fi", "sat", two_arcs_only_if(lambda _: False)),
    "no two-arc rule for long rings": Wrong("3f 3fi", "sat", two_arcs_only_if(lambda m: m <= 4)),
    "no two-arc rule for short rings": Wrong("3f 3fi", "sat", two_arcs_only_if(lambda m: m > 4)),
    "two arcs one way round only": Wrong(
        "3f",
        "sat",
        edit(
            ring_condition.forbid_two_arcs,
            "((lefts, rights), (rights, lefts))",
            "((lefts, rights),)",
        ),
    ),
    "the arc of the outside may wrap around": Wrong(
        "3f", "sat", edit(ring_condition._forbid_by_scan, "builder.clause([-after])", "pass")
    ),
    "four runs are two arcs": Wrong(
        "3f", "exact", edit(ring_fold._spelled, "_SAFE if len(word) == 3", "None if len(word) == 3")
    ),
    "no piece supplies both sides": Wrong(
        "3f",
        "exact",
        edit(ring_fold._spelled, "if word == _SAFE or (left and right):", "if word == _SAFE:"),
    ),
    "a piece need not supply": Wrong(
        K3, "sat", edit(Blocks._serve_ring, "builder.clause(left + right)", "pass")
    ),
    "the outside need not supply": Wrong(
        K3, "sat", edit(Blocks._serve_ring, "builder.clause(outside[0] + outside[1])", "pass")
    ),
    "two stubs in series do not count as 0": Wrong(
        "2",
        "exact",
        edit(
            ring_fold._closes,
            "is_content,",
            "lambda total, _: total in (0, 2) and max(summary[:2]) < 2 or total > 2,",
        ),
    ),
    "two stubs in series do not count as 1": Wrong(
        "2", "exact", edit(ring_fold._closes, "is_content,", "lambda total, _: total in (0, 2),")
    ),
    "a node is not tested for 11": Wrong(
        "2",
        "exact",
        edit(exact.skeleton.label_options, "if known or", "if known or label == (1, 1) or"),
    ),
    "a node is not tested for 00": Wrong(
        "2", "exact", edit(exact.skeleton.label_options, "k == 3 and label", "label")
    ),
    "a node shows one side only": Wrong(
        "2",
        "exact",
        edit(exact.skeleton.label_options, "options] if may_mirror", "options] if False"),
    ),
}

# Each of the paper's gadgets with one label more or less; 01 and 10 go together.
for present in product((0, 1), repeat=3):
    for changed in range(3):
        other = [x ^ (i == changed) for i, x in enumerate(present)]
        right, wrong = (
            " ".join(text for text, x in zip(("00", "01 10", "11"), bits, strict=True) if x)
            for bits in (present, other)
        )
        if right and wrong:
            CATALOGUE[f"the gadget for {right} is that for {wrong}"] = Wrong(
                "2", "exact", gadget_for(right, wrong)
            )


def forget():
    for module in (exact.tree, ring_fold):
        for cached in vars(module).values():
            if getattr(cached, "__module__", "") != "exact.labels" and hasattr(
                cached, "cache_clear"
            ):
                cached.cache_clear()


@contextmanager
def planted(wrong):
    try:
        with pytest.MonkeyPatch.context() as patch:
            wrong.plant(patch)
            # Only verdicts count, so it does not go on to a witness that it cannot find.
            patch.setattr(exact.tree.LabelSets, "_down", lambda _: [])
            forget()
            yield
    finally:
        forget()


def first_failure(wrong, claims):
    """The place of the first record that exposes it. A crash does not count."""
    with planted(wrong):
        for place, claim in enumerate(claims, 1):
            try:
                if holds(claim.graph, claim.question, wrong.engine, Deadline()) != bool(claim):
                    return place
            except (LookupError, ValueError):
                continue
    return None


def exposed(key, count, seed):
    """For each wrong algorithm that applies, where the set first exposes it."""
    question = QUESTIONS[key]
    options = {"k": question.k, "fixed": question.fixed, "induced": question.induced}
    claims = list(map(record_from_object, cubaug.oracles(count, seed=seed, **options)))
    return {
        name: first_failure(wrong, claims)
        for name, wrong in CATALOGUE.items()
        if key in wrong.questions.split()
    }


if __name__ == "__main__":
    count, seeds = map(int, sys.argv[1:3])
    print(len(CATALOGUE), "wrong algorithms")
    for key in sys.argv[3:] or QUESTIONS:
        runs = [exposed(key, count, seed) for seed in range(seeds)]
        worst = [
            min(sum(0 < (x or 0) <= n for x in run.values()) for run in runs) for n in (20, count)
        ]
        missed = [name for run in runs for name, place in run.items() if place is None]
        print(f"{QUESTIONS[key]}: of {len(runs[0])}, {worst} on the worst seed; missed {missed}")
