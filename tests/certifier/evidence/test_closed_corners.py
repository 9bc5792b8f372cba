"""A no with closed corners gets each kind of evidence, and an argument that names those it uses."""

import json
import random
import re
from collections import Counter
from dataclasses import replace
from functools import cache

import pencil
import pytest
from helpers import COLUMNS, closed_truth, random_graphs, sampled

import cubaug
from certifier.evidence.by_curves import refutation_by_curves
from certifier.evidence.cases.flips import refutations_by_cases
from certifier.evidence.proving import checked
from certifier.evidence.shrink import whole
from certifier.evidence.words.argument import argument
from crosscheck.brute.verdicts import brute_force
from crosscheck.generators.large_noes import FAMILIES
from exact.proofs.facts import Facts
from exact.proofs.refute import refutation
from subcubic.embedding.corners import corner_taken, other_corner
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.question import Deadline, Question

QUESTIONS = {column: Question(k, True, induced) for column, (k, induced) in COLUMNS.items()}
HEXAGON = cubaug.Graph.from_edges(6, [(v, (v + 1) % 6) for v in range(6)])
HEXAGON.rotation = [[v, (v - 1) % 6] for v in range(6)]


def asked(graph, question, **options):
    return cubaug.augment(graph, question.k, fixed=True, induced=question.induced, **options)


def known(is_yes):
    return [
        (graph, question)
        for graph, row in closed_truth()
        for column, question in QUESTIONS.items()
        if bool(row["count"][column]) == is_yes
    ]


@cache
def just_too_many_closed():
    """Noes that are yes without their last closed corner, so that no proof can do without it."""
    rng, found = random.Random(0), []
    for graph in sampled(list(random_graphs(300, (6, 30), seed=1)), 5):
        for question in (question for question in QUESTIONS.values() if asked(graph, question)):
            stubs = [v for v, row in enumerate(graph.rotation) if len(row) == 2]
            closed = []
            for v in rng.sample(stubs, len(stubs)):
                closed.append((v, rng.choice(graph.rotation[v])))
                if not asked(tighter := replace(graph, labels=None, closed=closed), question):
                    found.append((tighter, question))
                    break
    return found


def closed_in(certificate):
    return {fact[1] // 3 for fact in certificate["facts"] if fact[0] == "closed"}


def closed_in_words(text):
    (said,) = re.findall(r"(?:A closed corner|Closed corners) [^.]*", text) or [""]
    return set(map(int, re.findall(r"\b\d+", said)))


def test_known_noes_get_all_evidence_and_a_whole_argument():
    kinds = Counter()
    for graph, question in sampled(known(is_yes=False), 7):
        answer = asked(graph, question, explain=True, proof=True)
        assert answer.obstruction and cubaug.verify(json.loads(answer.to_json()))
        assert not answer.reasoning.is_summary
        pencil.check(graph, question, answer.argument)
        kinds[answer.reason.kind] += 1
        if answer.reason.kind == "no_assignment":
            assert answer.proof
            assert closed_in_words(answer.argument) == closed_in(answer.certificate)
        if len(answer.obstruction.vertices) <= 9:
            part = whole(graph).keep(answer.obstruction.vertices, answer.obstruction.edges)
            assert not brute_force(part.graph, question, Deadline())
    assert kinds["closed"] and kinds["no_assignment"] > 100


def test_known_yeses_have_no_refutation():
    for graph, question in sampled(known(is_yes=True), 7):
        facts = Facts(embed(graph), question, Deadline())
        assert refutation(facts) is None
        assert not list(refutations_by_cases(facts, range(graph.n)))


def test_each_way_to_a_proof_cites_the_corner_that_it_needs():
    seen = Counter()
    for graph, question in just_too_many_closed():
        facts, (needed, _) = Facts(embed(graph), question, Deadline()), graph.closed[-1]
        assert needed in closed_in(checked(facts, refutation_by_curves(facts)))
        from_exact = refutation(facts)
        assert from_exact or question.induced
        for found in filter(None, [from_exact, *refutations_by_cases(facts, range(graph.n))]):
            cited, text = closed_in(checked(facts, found)), argument(facts, found).text
            assert needed in cited and cited == closed_in_words(text)
            pencil.check(graph, question, text)
            seen.update([question, *["pieces"] * ("piece" in text)])
    assert seen.keys() == {*QUESTIONS.values(), "pieces"}


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("send the edge at 0 into B", "send the edge at 1 into B"),
        ("at 1, 2, 3, 4 and 5 out of", "at 1, 2, 3 and 4 out of"),
        ("5 out of B, and send the edge at 0 into B", "5 out of B"),
    ],
)
def test_the_pencil_notices_a_false_or_missing_corner(true, false):
    graph = replace(HEXAGON, closed=[(0, 5), *((v, v) for v in range(1, 6))])
    facts = Facts(embed(graph), Question(2, True), Deadline())
    text = argument(facts, refutation(facts)).text
    assert true in text
    pencil.check(graph, facts.question, text)
    with pytest.raises(AssertionError):
        pencil.check(graph, facts.question, text.replace(true, false))
    with pytest.raises(AssertionError):
        pencil.check(replace(graph, closed=graph.closed[1:]), facts.question, text)


@pytest.mark.parametrize(
    ("graph", "vertices"),
    [
        (replace(HEXAGON, closed=[(3, 2), (3, 3)]), [2, 3, 4]),
        (cubaug.Graph(2, [0, 1], rotation=[[0], [0]], closed=[(1, 0)]), [0, 1]),
        (cubaug.Graph(1, [], rotation=[[]], closed=[(0, None)]), [0]),
    ],
)
def test_a_vertex_without_an_open_corner(graph, vertices):
    answer = asked(graph, Question(0), explain=True)
    v, _ = graph.closed[0]
    assert answer.argument == f"The vertex {v} lacks an edge, and all its corners are closed."
    assert answer.obstruction.vertices == vertices and cubaug.verify(answer)


def test_an_assignment_without_an_h_is_told_why():
    assignment = {0: "A"} | dict.fromkeys(range(1, 6), "B")
    answer = cubaug.augment(HEXAGON, 2, fixed=True, assignment=assignment, explain=True)
    assert "Closed corners" in answer.argument and "The edge at 0" in answer.argument
    assert cubaug.verify(answer)


def test_a_long_proof_is_summarised_and_counts_its_corners():
    """A third of the edges of a tight graph are sent to their faces, and one is kept from it."""
    graph, question = FAMILIES["crowded-3"].make(400, twin=True), Question(3, True)
    h = asked(graph, question).augmentation
    taken = [corner_taken(graph, h, v) for v, row in enumerate(graph.rotation) if len(row) == 2]
    others = [other_corner(graph, corner) for corner in taken[1::3]]
    tight = (replace(graph, closed=[corner, *others]) for corner in taken[::3])
    noes = (Facts(embed(each), question, Deadline()) for each in tight if not asked(each, question))
    facts = next(facts for facts in noes if argument(facts, refutation(facts)).is_summary)
    text, cited = argument(facts, refutation(facts)).text, checked(facts, refutation(facts))
    (more,) = re.findall(r"\[The proof uses (\d+) more closed corners\.\]", text)
    assert len(text.split()) < 200
    assert len(closed_in_words(text)) + int(more) == len(closed_in(cited))


def test_curves_cites_closed_corners_within_a_window():
    graph, question = FAMILIES["crowded-2"].make(600, twin=True), Question(2, True)
    plane = Plane.from_rotation(graph, graph.rotation)
    walk = plane.walks[plane.face[plane.shared_slots()[0]]]
    entering = (plane.mate[s] for s in walk if plane.mate[s] != s)
    kept_empty = replace(graph, closed=[(s // 3, plane.half[s] >> 1) for s in entering])
    facts = Facts(embed(kept_empty), question, Deadline())
    found = checked(facts, refutation_by_curves(facts))
    assert closed_in(found) and len(found["facts"]) < 100
