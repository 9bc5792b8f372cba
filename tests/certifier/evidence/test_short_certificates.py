"""Certificates of version 1: found for every small no, and given up where they would be long."""

import json

import pytest
from helpers import COLUMNS, random_graphs, sampled, truth

import certifier.evidence.certificate
from certifier.deciding.witness import passes_checker
from certifier.evidence.certificate import find_certificate, short_certificate
from crosscheck.generators.large_noes import crowded, polyhedron_and_vertex, subdivided_prism
from solver.curves.faces import Faces
from solver.curves.search import choose
from subcubic.answer import Record
from subcubic.embedding.plane import Plane
from subcubic.embedding.prepare import embed
from subcubic.errors import UnknownVerdictError
from subcubic.question import Deadline, Question, Refusal


def check(graph, question, certificate, version=1):
    assert certificate["version"] == version
    passes_checker(Record(graph, question, "no", "", certificate=certificate))


@pytest.mark.parametrize("name", ["simple.tsv", "multigraphs.tsv", "plane.jsonl"])
def test_known_noes_need_a_fiftieth_of_the_budget(name, monkeypatch):
    module = certifier.evidence.certificate
    monkeypatch.setattr(module, "_BUDGET", module._BUDGET // 50)
    noes = 0
    for graph, answers in sampled(truth(name), 9):
        for column, (k, induced) in COLUMNS.items():
            plane, question = embed(graph), Question(k, name == "plane.jsonl", induced)
            if not answers[column] and isinstance(plane, Plane):
                check(graph, question, short_certificate(plane, question, [0], Deadline()))
                noes += 1
    assert noes > 100


def test_a_small_cause_is_found_in_a_large_graph():
    graph, question = polyhedron_and_vertex(3000), Question(3)
    found = short_certificate(embed(graph), question, [0], Deadline())
    check(graph, question, found)
    assert len(found["facts"]) < 500


def test_it_gives_up_on_a_no_by_counting():
    graph, question = crowded(600, 3), Question(3, fixed=True)
    assert short_certificate(embed(graph), question, range(graph.n), Deadline()) is None


def test_running_out_of_time_is_not_giving_up():
    with pytest.raises(UnknownVerdictError):
        short_certificate(embed(subdivided_prism(30)), Question(2), [0], Deadline(0))


def test_the_certificate_of_a_prism_grows_like_the_prism():
    per_vertex = []
    for graph in map(subdivided_prism, (120, 480)):
        found = find_certificate(embed(graph), Question(2), Deadline())
        check(graph, Question(2), found, version=2)
        per_vertex.append(len(json.dumps(found)) / graph.n)
    assert per_vertex[1] < 1.5 * per_vertex[0]


def test_a_prism_does_not_take_a_round_for_each_face(monkeypatch):
    rounds, add = [], Faces.add_broken_curves
    monkeypatch.setattr(Faces, "add_broken_curves", lambda *given: rounds.append(add(*given)))
    assert choose(embed(subdivided_prism(1500)), Question(2), Deadline()) == Refusal()
    assert len(rounds) < 250


def test_any_refutation_can_be_written_in_version_2(monkeypatch):
    monkeypatch.setattr(certifier.evidence.certificate, "_BYTES_AT_ANY_SIZE", 0)
    monkeypatch.setattr(certifier.evidence.certificate, "_BYTES_PER_VERTEX", 0)
    ears = 0
    for i, graph in enumerate(random_graphs(300, (6, 40))):
        plane, question = embed(graph), Question(3 - i % 2, i % 7 == 0, i % 5 == 0)
        if isinstance(plane, Plane) and (found := find_certificate(plane, question, Deadline())):
            check(graph, question, found, version=2)
            ears += sum(rule == "ear" for rule, *_ in found["facts"])
    assert ears > 50
