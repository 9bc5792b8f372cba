"""The proved checker and the one in Python say the same of every record."""

import json
import random
from collections import defaultdict
from contextlib import suppress
from functools import cache
from itertools import islice, product

import networkx as nx
import pytest
from forgeries import LINES, TRUE_RECORDS, because, graph, mutated, places
from helpers import COLUMNS, DATA, EVERYTHING, certified_in_version_1, closed_truth, truth
from models import false_by_their_corners, planted
from proved import agreed, need_built
from test_checker import paths_from
from test_cycles import candidates, documented

import cubaug
from certifier.checker import graphs
from certifier.checker.cycles import NEW_RULES, CycleFacts
from certifier.checker.facts import RULES
from certifier.evidence.by_curves import refutation_by_curves
from crosscheck.generators.large_noes import FAMILIES
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import written
from subcubic.embedding.prepare import embed
from subcubic.formats.records import record_to_object
from subcubic.question import Deadline

ALL_RULES = {"theta", *dict(RULES), *NEW_RULES}


@pytest.fixture(autouse=True)
def built():
    need_built()


def with_all_evidence(answer):
    """Its record; for a no that needs a certificate, one from `curves` and one from `exact`."""
    record = json.loads(answer.to_json())
    if answer or answer.reason.kind != "no_assignment":
        return [record]
    facts = Facts(embed(answer.graph), answer.question, Deadline())
    found = [written(facts, refutation_by_curves(facts))] if answer.graph.n <= 40 else []
    if (claim := refutation(facts)) is not None:
        found.append(written(facts, claim))
    return [record | {"certificate": json.loads(json.dumps(each))} for each in found]


@cache
def known_answers(step=7):
    found = list(certified_in_version_1())
    for name in ("simple.tsv", "multigraphs.tsv", "plane.jsonl"):
        for (g, expected), column in product(truth(name)[::step], COLUMNS):
            k, induced = COLUMNS[column]
            answer = cubaug.augment(g, k, fixed=name == "plane.jsonl", induced=induced)
            assert bool(answer) == expected[column]
            found += with_all_evidence(answer)
    for (g, row), (column, (k, induced)) in product(closed_truth()[::step], COLUMNS.items()):
        answer = cubaug.augment(g, k, fixed=True, induced=induced)
        assert bool(answer) == bool(row["count"][column])
        found += with_all_evidence(answer)
    for claim in islice(cubaug.read_answers(DATA / "truth" / "border.jsonl"), 0, None, step):
        answer = cubaug.augment(claim.graph, 3, fixed=claim.question.fixed)
        assert answer.verdict == claim.verdict
        found += with_all_evidence(answer)
    return found


@cache
def family_noes():
    return [
        record
        for make, questions in FAMILIES.values()
        for question in questions
        for record in with_all_evidence(cubaug.augment(make(150), question.k, fixed=question.fixed))
    ]


def small_noes():
    return [r for r in known_answers() if "certificate" in r and r["graph"]["n"] <= 9]


def test_the_known_answers_and_the_families_of_large_noes():
    records = known_answers(1 if EVERYTHING else 7) + family_noes() + documented()
    assert agreed(records) == {"verified": len(records)}
    used = {fact[0] for r in records for fact in r.get("certificate", {}).get("facts", ())}
    assert used == ALL_RULES


def test_the_stored_samples():
    lines = [
        line
        for file in sorted((DATA / "stored").glob("*/*.jsonl"))
        for line in file.read_bytes().splitlines()
        if b'"verdict"' in line
    ]
    outcomes = agreed(lines)
    assert outcomes["verified"] > 25 and outcomes["unchecked"] > 5 and not outcomes["wrong"]


def test_the_forgeries_and_what_they_are_made_from():
    assert agreed(TRUE_RECORDS) == {"verified": len(TRUE_RECORDS)}
    assert agreed(line for _, line in LINES) == {"wrong": len(LINES)}


def test_every_field_mutated():
    rng = random.Random(0)
    short = [r for r in small_noes() if len(r["certificate"]["facts"]) < 20]
    originals = TRUE_RECORDS + documented() + rng.sample(short, 30)
    originals += rng.sample([r for r in short if r["certificate"]["version"] == 1], 30)
    originals += rng.sample([r for r in known_answers() if r["graph"]["n"] <= 9], 30)
    changed = (mutated(record, path, rng) for record in originals for path in places(record))
    outcomes = agreed(record for record in changed if "verdict" in record)
    assert outcomes["wrong"] > 10_000 and outcomes["verified"] > 500


def test_records_that_other_closed_corners_make_false():
    assert agreed(false_by_their_corners()) == {"wrong": len(false_by_their_corners())}


def asked_otherwise(record):
    for k, fixed, induced in product(range(4), (False, True), (False, True)):
        yield record | {"question": {"k": k, "fixed": fixed, "induced": induced}}


def test_evidence_for_another_question():
    """The planted H are untidy: they have bridges, cuts, double edges and several components."""
    records = list(map(record_to_object, islice(planted(0), 200)))
    for chosen in (records, random.Random(1).sample(small_noes(), 200)):
        outcomes = agreed(other for record in chosen for other in asked_otherwise(record))
        assert min(outcomes["wrong"], outcomes["verified"]) > 400


def with_more_facts(record, more):
    """The refutation stays as it is, but for the numbers of its own steps."""
    facts, steps = record["certificate"]["facts"], record["certificate"]["refutation"]

    def moved(cited):
        if isinstance(cited, list):
            return list(map(moved, cited))
        return cited if cited < len(facts) else cited + len(more)

    steps = [[literals, moved(reasons)] for literals, reasons in steps]
    changes = {"version": 2, "facts": facts + more, "refutation": steps}
    return record | {"certificate": record["certificate"] | changes}


def with_closed_corners(record, rng):
    """A no stays one if corners are closed."""
    if not record["question"].get("fixed"):
        return record
    rows = enumerate(record["graph"]["rotation"])
    closed = [[v, e] for v, row in rows for e in row if rng.random() < 0.3]
    return record | {"format": 2, "graph": record["graph"] | {"closed": closed}}


def nearly_true_facts(record, rng):
    """Pairs of the cycles that pass, and one more fact of any rule."""
    g = graphs.read_graph(record["graph"], "G")
    facts = CycleFacts(g, graphs.Question(**record["question"]), {})
    cycles = []
    for fact in candidates(facts, rng):
        yield list(cycles), fact
        if fact[0] == "cycle":
            with suppress(graphs.WrongError):
                facts.bound(fact)
                cycles.append(fact)
    for rule in ("company", "three"):
        yield cycles, [rule, rng.randint(0, len(cycles)), rng.randrange(3 * g.n)]
    for (rule, count), _ in product([*RULES, ("mirror", 2)], range(8)):
        near = rng.randrange(3 * g.n)
        slots = [near + rng.randint(-2, 2) for _ in range(count)]
        yield [], [rule, *(s if rng.random() < 0.7 else rng.randrange(3 * g.n) for s in slots)]
    if paths := paths_from(facts, rng.randrange(g.n), 3):
        for first in rng.choices(paths, k=30):
            end = facts.mate[first[-1]] // 3
            alike = [p for p in paths if facts.mate[p[-1]] // 3 == end or rng.random() < 0.05]
            yield [], ["theta", first, *rng.choices(alike, k=2)]


def test_each_rule_has_the_same_conditions():
    rng, closing, by_rule = random.Random(2), random.Random(2), defaultdict(list)
    older = [r for r in small_noes() if r["certificate"]["version"] == 1]
    for original in rng.sample([r for r in older if len(r["certificate"]["facts"]) < 20], 100):
        record = with_closed_corners(original, closing)
        for cycles, fact in nearly_true_facts(record, rng):
            by_rule[fact[0]].append(with_more_facts(record, [*cycles, fact]))
    assert set(by_rule) == ALL_RULES - {"means"}
    for rule, records in by_rule.items():
        assert set(agreed(records[:1000])) == {"verified", "wrong"}, rule


def test_kuratowski_subgraphs_and_near_misses():
    rng, records = random.Random(3), []
    for seed in range(150):
        g = nx.random_regular_graph(rng.choice((3, 3, 4)), rng.choice((6, 8, 10, 14)), seed)
        edges = [list(edge) for edge in g.edges]
        planar, found = nx.check_planarity(g, counterexample=True)
        named = [e for e, edge in enumerate(edges) if planar or found.has_edge(*edge)]
        for chosen in (named, named[1:], [*named, rng.randrange(len(edges))]):
            records.append(because(graph(len(g), edges), "nonplanar", 0, edges=chosen))
    records.append(
        because(graph(5, [*nx.complete_graph(5).edges]), "nonplanar", edges=[*range(10)])
    )
    outcomes = agreed(records)
    assert min(outcomes["wrong"], outcomes["verified"]) > 100
