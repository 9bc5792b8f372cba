"""Wrong methods of many kinds, of which none may pass; and right ones in unusual forms."""

import json
import random
import shlex
import sys
from dataclasses import replace

import networkx as nx
import pytest
from helpers import K23, cli, sampled

import crosscheck
import cubaug

SMALL = {"exhaustive": 5, "k": 3, "induced": False}
PRISM = nx.circular_ladder_graph(3)


def ours(graph, question):
    return cubaug.augment(graph.graph.get("plane", graph), **question)


def h_or_no(change):
    """A method with the right verdicts, whose H is changed."""

    def method(graph, question):
        answer = ours(graph, question)
        return change(answer) if answer else False

    return method


def changed_networkx(change):
    def of_answer(answer):
        h = nx.MultiGraph(answer.to_networkx())
        return change(h) or h

    return h_or_no(of_answer)


def forgets_to_run(graph, question):
    yield bool(ours(graph, question))


def empties_the_case(graph, question):
    graph.graph["plane"].ends.clear()
    graph.graph["plane"].n = 0
    return nx.complete_graph(4)


def asks_itself_less(graph, question):
    question.k = 2
    return ours(graph, question)


def twisted(answer):
    embedding = nx.PlanarEmbedding()
    rows = answer.augmentation.neighbours()
    embedding.set_data(dict(enumerate([rows[0][::-1], *rows[1:]])))
    return embedding


def with_links_in_a_circle(answer):
    """The neighbours of vertex 0 never lead back to the first, so networkx lists them for ever."""
    embedding = nx.PlanarEmbedding()
    embedding.set_data(dict(enumerate(answer.augmentation.neighbours())))
    *_, before_last, last = embedding.neighbors_cw_order(0)
    embedding[0][last]["cw"] = before_last
    return embedding


FIXED = {"embeddings": True, "fixed": True}
WRONG_FUNCTIONS = {
    "None for no": (lambda g, q: ours(g, q) or None, {}, 'False for a no, and "skip"'),
    "a generator": (forgets_to_run, {}, "not a verdict"),
    "a pair": (lambda g, q: (bool(ours(g, q)), None), {}, "not a verdict"),
    "a dict": (lambda g, q: {"verdict": ours(g, q).verdict}, {}, "not a verdict"),
    "a count": (lambda g, q: int(bool(ours(g, q))), {}, "not a verdict"),
    "a word": (lambda g, q: str(bool(ours(g, q))), {}, "not a verdict"),
    "a colouring": (lambda g, _: cubaug.color(g), {}, "not a verdict"),
    "an exit": (lambda *_: sys.exit(0), {}, "SystemExit"),
    "an empty H": (h_or_no(lambda _: nx.Graph()), {}, "H is not connected"),
    "a loop": (changed_networkx(lambda h: h.update([(0, 0)])), {}, "loop at vertex 0"),
    "a spare K4": (changed_networkx(lambda h: h.update(nx.complete_graph("abcd"))), {}, "connec"),
    "a lone vertex": (changed_networkx(lambda h: h.add_node("spare")), {}, "at vertex spare"),
    "directed": (changed_networkx(nx.DiGraph), {}, "directed"),
    "not planar": (h_or_no(lambda _: nx.petersen_graph()), {"exhaustive": 2}, "not planar"),
    "a twisted rotation": (h_or_no(twisted), {}, "not planar"),
    "links in a circle": (h_or_no(with_links_in_a_circle), {}, "other neighbours"),
    "other names": (changed_networkx(lambda h: nx.relabel_nodes(h, "v{}".format)), {}, "lacks a"),
    "another graph's answer": (h_or_no(lambda _: cubaug.augment(PRISM, 3)), {}, "H lacks the edge"),
    "a weaker answer": (h_or_no(lambda a: cubaug.augment(a.graph, 1)), {}, "-connected: deleting"),
    "a changed question": (asks_itself_less, {}, "H is not 3-connected"),
    "a changed case": (empties_the_case, FIXED, "H lacks a vertex"),
    "a broken Graph": (h_or_no(lambda a: replace(a.augmentation, n=2)), {}, "only 2 vertices"),
    "a mistyped Graph": (h_or_no(lambda a: replace(a.augmentation, n="4")), {}, "malformed"),
    "not induced": (
        lambda g, q: ours(g, q) and cubaug.augment(g, 3),
        {"induced": True},
        "is not induced",
    ),
    "where no named engine answers": (
        lambda g, q: bool(cubaug.augment(g, 3)),
        {"induced": None, "engines": ["exact"], "exhaustive": 4},
        "sat says no, method says yes",
    ),
    "beyond the brute force": (
        lambda g, q: len(g) > 10 or ours(g, q),
        {"exhaustive": None, "random": 8, "size": 30, "engines": ["brute"], "fixed": False},
        "method says yes",
    ),
}


@pytest.mark.parametrize(
    ("method", "options", "complaint"), WRONG_FUNCTIONS.values(), ids=WRONG_FUNCTIONS
)
def test_a_wrong_function_does_not_pass(method, options, complaint):
    report = crosscheck.run(**SMALL | options, method=method)
    assert report.disagreements and any(complaint in x.message for x in report.failures), report


@pytest.mark.parametrize("k", sampled([2, 0, 1, 3], 3))
def test_an_h_without_an_embedding_is_held_to_that_of_g(k):
    options = {"k": k, "induced": False, "fixed": True, "random": 30, "size": 12, "seed": k}
    right = crosscheck.run(**options, method=h_or_no(lambda answer: answer.to_networkx()))
    assert right.disagreements == 0 and right.summary()["method"]["checked"] > 5, right

    def for_any_embedding(answer):
        return cubaug.augment(cubaug.Graph(answer.graph.n, answer.graph.ends), k).to_networkx()

    wrong = crosscheck.run(**options, method=h_or_no(for_any_embedding))
    assert "H changes the" in wrong.failures[0].message


def replying(expression):
    """A program that has our own H as `h`."""
    loop = (
        "import sys, json, random, cubaug\n"
        "for asked in map(json.loads, sys.stdin):\n"
        "    record = json.loads(cubaug.augment(asked['graph'], **asked['question']).to_json())\n"
        "    h = record.get('augmentation')\n"
        f"    print(json.dumps({expression}) if h else 'no', flush=True)"
    )
    return shlex.join([sys.executable, "-c", loop])


WRONG_PROGRAMS = {
    "{'verdict': 'yes', 'H': asked['graph']}": 'unknown key "H"',
    "{'verdict': 'yes', 'Augmentation': {}}": "unknown key",
    "{'verdict': 'yes', 'augmentation': []}": "malformed",
    "{'verdict': 'yes', 'augmentation': {}}": "malformed",
    "{'verdict': 'skip', 'augmentation': h}": "is no yes",
    "{'verdict': True}": '"verdict" is not',
    "{'augmentation': h}": '"verdict" is not',
    "{'verdict': 'yes', 'augmentation': h | {'rotation': [[0]] * h['n']}}": "rotation at vertex",
}


@pytest.mark.parametrize(("reply", "complaint"), sampled(list(WRONG_PROGRAMS.items()), 4))
def test_a_wrong_program_does_not_pass(reply, complaint):
    report = crosscheck.run([cubaug.Graph(0, [])], k=2, induced=False, command=replying(reply))
    assert complaint in report.failures[0].message


def test_the_edges_of_a_program_may_come_in_any_order():
    shuffled = "[edge[::-1] for edge in random.Random(0).sample(h['edges'], len(h['edges']))]"
    reply = f"{{'verdict': 'yes', 'augmentation': {{'n': h['n'], 'edges': {shuffled}}}}}"
    report = crosscheck.run(random=20, size=10, k=[1, 3], command=replying(reply))
    assert report.disagreements == 0 and report.summary()["command"]["checked"] > 80, report


def test_a_rotation_is_renumbered_with_its_edges():
    def shuffled(answer):
        h = answer.augmentation
        order = random.Random(0).sample(range(h.m), h.m)
        rotation = [[order.index(e) for e in row] for row in h.rotation]
        return cubaug.Graph(h.n, [v for e in order for v in h.edges[e]], rotation=rotation)

    options = {"exhaustive": 4, "multigraphs": True, "disconnected": True, "induced": False}
    report = crosscheck.run(**options, **FIXED, method=h_or_no(shuffled))
    assert report.disagreements == 0 and report.summary()["method"]["checked"] > 100, report


def test_the_failure_keeps_the_h_of_the_method_and_names_its_fault(here):
    bridged = nx.Graph()
    for a, b, c, d, e in ("abcde", "vwxyz"):
        bridged.add_edges_from([a + b, a + c, b + d, b + e, c + d, c + e, d + e])
    bridged.add_edge("a", "v")
    report = crosscheck.run([nx.Graph()], k=2, method=lambda *_: bridged, failures=here)
    (failure,), (file,) = report.failures, here.iterdir()
    assert "deleting its edge a-v disconnects it" in failure.message
    assert "its H: 10 vertices, and the edges a-b a-c" in str(report) and "Our H" not in str(report)
    saved = json.loads(file.read_text())["failure"]["wrong_augmentation"]
    assert nx.utils.edges_equal(cubaug.to_networkx(saved).edges, bridged.edges)


def test_the_closing_line_says_what_the_method_was_tested_on():
    report = crosscheck.run(**SMALL, only="2-connected", method=ours)
    assert str(report).splitlines()[-1] == (
        "20 graphs, 0 disagreements, 0 unknown; "
        "method answered 8 questions on 8 graphs and skipped 0, with 6 H checked"
    )


def test_a_used_up_stream_of_graphs_tests_nothing():
    with pytest.warns(UserWarning, match="not tested"):
        assert "0 disagreements" not in str(crosscheck.run(iter([]), method=ours))


def test_the_embeddings_of_a_large_graph_cost_no_more_than_their_number():
    assert crosscheck.run([nx.circular_ladder_graph(30)], k=2, **FIXED).summary()["embeddings"] == 2
    tree = nx.to_graph6_bytes(nx.balanced_tree(2, 6))
    refused = cli("crosscheck", "--embeddings", "-k", 2, given=tree + K23.encode())
    assert refused.status == 2 and "over 1,000,000 embeddings" in refused.err
