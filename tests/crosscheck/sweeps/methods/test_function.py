"""`crosscheck.run(method=f)`, and `only`."""

import copy

import igraph
import networkx as nx
import numpy
import pytest
from helpers import cli

import crosscheck
import cubaug

SMALL = {"exhaustive": 5, "engines": ["exact"], "k": 2, "induced": False}


def ours(graph, question):
    return cubaug.augment(graph.graph.get("plane", graph), **question)


def as_embedding(answer):
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(answer.augmentation.neighbours())))
    return embedding


@pytest.mark.parametrize(
    "reply",
    [
        bool,
        lambda answer: numpy.bool_(bool(answer)),
        lambda answer: answer,
        lambda answer: answer.verdict,
        lambda answer: answer.to_networkx() if answer else "no",
        lambda answer: as_embedding(answer) if answer else False,
    ],
)
def test_each_kind_of_right_reply(reply):
    report = crosscheck.run(**SMALL, embeddings=True, method=lambda *a: reply(ours(*a)))
    answers = report.summary()["answers"]
    assert report.disagreements == 0 and answers["method"] == answers["exact"] > 40


def test_it_may_skip_and_the_question_has_attributes():
    report = crosscheck.run(**SMALL | {"k": [1, 2]}, method=lambda _, q: q.k == 1 or "skip", jobs=2)
    assert (report.disagreements, report.summary()["answers"]["method"]) == (0, 20)


def test_a_copy_of_the_question_can_be_changed():
    def weakened(_, question):
        weaker = copy.deepcopy(question)
        weaker.k -= 1
        return (question.k, weaker["k"]) == (1, 0)

    assert crosscheck.run(**SMALL | {"k": 1}, method=weakened).disagreements == 0


@pytest.mark.parametrize(
    ("method", "complaint", "order"),
    [
        (lambda *_: True, "method says yes", 5),
        (lambda *_: 1, "not a verdict", 0),
        (lambda graph, _: graph, "H is not", 0),
        (lambda *_: nx.complete_graph(4), "H lacks a vertex", 5),
        (lambda graph, _: len(graph) < 2 or cubaug.augment(7), "InputError", 2),
    ],
)
def test_a_wrong_function_is_caught_shrunk_and_repeatable(method, complaint, order, here):
    graph = nx.complete_bipartite_graph(2, 3)
    graph.add_edge(2, "leaf")
    (failure,) = crosscheck.run([graph], k=2, method=method, failures=here).failures
    assert complaint in failure.message and failure.graph["n"] == order
    again = failure.command.replace("<lambda>", "method")
    assert eval(again).disagreements == 1


def test_a_mirrored_h_does_not_extend_the_embedding():
    def mirrored(graph, question):
        embedding = nx.PlanarEmbedding()
        embedding.set_data({v: row[::-1] for v, row in graph.graph["embedding"].items()})
        return embedding if len(graph) == 4 and graph.size() == 6 else "skip"

    report = crosscheck.run(**SMALL, embeddings=True, fixed=True, method=mirrored)
    assert "changes the rotation" in report.failures[0].message


@pytest.mark.parametrize(
    ("only", "edges"), [((), 0), ("connected", 3), (["simple", "2-connected"], 4)]
)
def test_a_counterexample_stays_in_the_class(only, edges):
    found = crosscheck.run([nx.cycle_graph(9)], k=2, method=lambda g, _: len(g) < 4, only=only)
    graph = found.failures[0].graph
    assert (graph["n"], len(graph["edges"])) == (4, edges)


def test_bad_arguments():
    with pytest.raises(cubaug.InputError, match="takes a function"):
        crosscheck.run(exhaustive=2, method="sat")
    assert "unknown class" in cli("crosscheck", "--exhaustive", 2, "--only", "odd").err
    assert "add --command" in cli("crosscheck", "--exhaustive", 2, "--only", "simple").err


def test_h_may_be_a_graph_of_igraph():
    k4 = igraph.Graph.Full(4)
    assert not crosscheck.run([nx.path_graph(3)], k=3, induced=False, method=lambda *_: k4).failures
    report = crosscheck.run([nx.path_graph(3)], k=3, induced=True, method=lambda *_: k4)
    assert [failure.kind for failure in report.failures] == ["witness"]
