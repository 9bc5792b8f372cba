"""Each failure of `exact` becomes a certificate that the checker accepts, and no success does."""

import json
from collections import Counter

import pytest
from helpers import COLUMNS, DATA, random_graphs, sampled, truth

from certifier.deciding.witness import passes_checker
from crosscheck.generators.large_noes import FAMILIES, nested_along_a_face
from exact.engine import choose
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from exact.proofs.writing import written
from subcubic.answer import Record
from subcubic.embedding.prepare import embed
from subcubic.errors import NotCoveredError
from subcubic.formats.jsongraph import graph_from_object
from subcubic.question import Deadline, Question, Refusal

QUESTIONS = [
    Question(k, fixed, induced) for k, induced in COLUMNS.values() for fixed in (False, True)
]


def certificate(graph, question):
    """Checked; None if there is no refutation."""
    facts = Facts(embed(graph), question, Deadline())
    if (found := refutation(facts)) is None:
        return None
    result = written(facts, found)
    assert passes_checker(Record(graph, question, "no", "", certificate=result))
    return result


def test_known_answers_in_a_fixed_embedding():
    for graph, expected in sampled(truth("plane.jsonl"), 3):
        for column, (k, induced) in COLUMNS.items():
            refuted = certificate(graph, Question(k, True, induced)) is not None
            # `exact` does not answer the induced question, but refutes it where k = 3 is no.
            assert not (refuted and expected[column])
            assert refuted or expected["k3" if induced else column]


def test_questions_close_to_the_other_verdict_use_every_rule():
    rules = Counter()
    for row in map(json.loads, (DATA / "truth" / "border.jsonl").read_text().splitlines()):
        found = certificate(graph_from_object(row["graph"]), Question(**row["question"]))
        assert (found is None) == (row["verdict"] == "yes")
        if found:
            rules.update(fact[0] for fact in found["facts"])
    wanted = "ear company three occupied enclosed follow reverse mirror means bridge cut arcs given"
    assert set(rules) >= set(wanted.split())


def test_random_graphs_wherever_exact_answers():
    noes = 0
    for graph in sampled(list(random_graphs(700, (8, 60), seed=20)), 4):
        for question in QUESTIONS:
            try:
                is_no = isinstance(choose(embed(graph), question, Deadline()), Refusal)
            except NotCoveredError:
                certificate(graph, question)  # If there is one, it is right.
                continue
            assert (certificate(graph, question) is not None) == is_no
            noes += is_no
    assert noes > 200


@pytest.mark.parametrize("name", sampled(list(FAMILIES), 4))
def test_a_certificate_grows_no_faster_than_its_family(name):
    make, questions = FAMILIES[name]
    for question in questions:
        sizes = []
        for graph in (make(300), make(1200)):
            found = certificate(graph, question)
            cited = sum(len(reasons) for _, reasons in found["refutation"])
            numbers = json.dumps(found).count(",")
            sizes.append((cited + numbers) / graph.n)
        assert sizes[1] < 1.3 * sizes[0] and sizes[1] < 200
        assert certificate(make(300, twin=True), question) is None


def test_the_sides_of_nested_pieces_are_abridged():
    found = certificate(nested_along_a_face(60), Question(3, fixed=True))
    assert max(len(terms) for name, _, terms in found["variables"] if name == "count") < 10
