"""Each no of `curves` becomes a certificate, which is found near its cause and grows linearly."""

import json
import random
from collections import Counter
from functools import cache

import pytest
from helpers import COLUMNS, sampled, truth

import certifier.evidence.by_curves
from certifier.evidence.by_curves import refutation_by_curves
from certifier.evidence.proving import checked
from crosscheck.generators.large_noes import polyhedron_and_vertex, subdivided_prism
from crosscheck.generators.polyhedra import LONE_VERTEX, planted_polyhedron
from exact.proofs.facts import Facts
from solver.curves.faces import Faces
from solver.curves.search import choose
from subcubic.embedding.prepare import embed
from subcubic.embedding.variants import relabelled
from subcubic.errors import UnknownVerdictError
from subcubic.question import Deadline, Question, Refusal


def certificate(graph, question, seconds=None):
    facts = Facts(embed(graph), question, Deadline(seconds))
    return checked(facts, refutation_by_curves(facts))


def test_known_noes_use_every_rule_of_the_engine():
    rules = Counter()
    for name in ("simple.tsv", "multigraphs.tsv", "plane.jsonl"):
        for graph, answers in sampled(truth(name), 7):
            for column, (k, induced) in COLUMNS.items():
                if not answers[column]:
                    found = certificate(graph, Question(k, name == "plane.jsonl", induced))
                    rules.update(rule for rule, *_ in found["facts"])
    wanted = "cycle ear given walk follow bridge cut arcs exit shared exit_turn exit_cut"
    assert set(rules) == set(wanted.split()) and rules["ear"] > 500


SMALL_CAUSES = pytest.mark.parametrize(
    ("k", "fixed"), [(1, True), (2, False), (2, True), (3, False), (3, True)]
)


@cache
def with_a_small_cause(k, fixed):
    rng = random.Random(k)
    sketch = planted_polyhedron(rng, 3000, leaves=True)
    inside = sketch.add_diamond(sketch.random_edge())
    if fixed:
        sketch.lodgers.append((inside, LONE_VERTEX))
    else:
        sketch.subdivide(inside)
    return relabelled(sketch.graph(), rng)


@SMALL_CAUSES
def test_a_small_cause_in_a_large_graph_is_found_in_a_small_window(k, fixed, monkeypatch):
    sizes, search = [], certifier.evidence.by_curves.search
    monkeypatch.setattr(
        certifier.evidence.by_curves,
        "search",
        lambda formula, *rest: sizes.append(len(formula.window.vertices)) or search(formula, *rest),
    )
    found = certificate(with_a_small_cause(k, fixed), Question(k, fixed))
    assert max(sizes) <= 256 and len(found["facts"]) < 100


def test_the_few_exits_of_a_large_component_are_found():
    assert len(certificate(polyhedron_and_vertex(3000), Question(3))["facts"]) < 500


def test_it_minds_the_time_limit():
    with pytest.raises(UnknownVerdictError):
        certificate(subdivided_prism(30), Question(2), seconds=0)


def test_the_certificate_of_a_prism_grows_like_the_prism():
    graphs = map(subdivided_prism, (120, 480))
    small, large = (len(json.dumps(certificate(graph, Question(2)))) / graph.n for graph in graphs)
    assert large < 1.5 * small


def test_a_prism_does_not_take_a_round_for_each_face(monkeypatch):
    rounds, add = [], Faces.add_broken_curves
    monkeypatch.setattr(Faces, "add_broken_curves", lambda *given: rounds.append(add(*given)))
    assert choose(embed(subdivided_prism(1500)), Question(2), Deadline()) == Refusal()
    assert len(rounds) < 250
