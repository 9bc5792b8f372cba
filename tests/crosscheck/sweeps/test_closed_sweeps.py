"""Sweeps over graphs with closed corners."""

import json
import shlex
import sys
from dataclasses import replace

import networkx as nx
import pytest
from helpers import DATA, cli, sampled

import crosscheck
import crosscheck.sweeps.cases
import cubaug
from crosscheck.generators.families import Case
from subcubic.embedding.plane import Plane
from subcubic.question import Question

RANDOM = {"random": 28, "size": 10, "closed": True, "k": 2, "induced": False}
# Its vertices 0 and 1 must start their edges into different faces, which is no for k = 2.
TRIANGLE = {
    "n": 3,
    "edges": [[0, 1], [1, 2], [2, 0]],
    "rotation": [[0, 2], [1, 0], [2, 1]],
    "closed": [[0, 0], [1, 0]],
}


def ours(graph, question):
    return cubaug.augment(graph.graph["plane"], **question)


def blind(graph, question):
    return cubaug.augment(replace(graph.graph["plane"], closed=()), **question)


def test_all_methods_agree_on_a_mix_of_verdicts():
    report = crosscheck.run(**RANDOM | {"k": [1, 2, 3], "engines": ["exact", "curves", "brute"]})
    assert report.disagreements == 0 and report.summary()["laws"]["opening"] > 10, report
    assert {question for row in report.mix.values() for question in row} == {
        f"k = {k}, fixed" for k in (1, 2, 3)
    }
    for verdict in ("yes", "no"):
        assert sum(row["k = 2, fixed"][verdict] for row in report.mix.values()) >= 5


def test_given_graphs_keep_their_corners_and_get_fixed_questions_only():
    cases = sampled(truth_with_closed_corners(), 20)
    said = []

    def method(graph, question):
        assert question.fixed
        answer = ours(graph, question)
        said.append(bool(answer))
        return answer

    report = crosscheck.run([graph for graph, _ in cases], k=2, induced=False, method=method)
    assert report.disagreements == 0 and said == [counts["k2"] > 0 for _, counts in cases]


def truth_with_closed_corners():
    rows = map(json.loads, (DATA / "truth" / "closed.jsonl").read_text().splitlines())
    return [(row, row["count"]) for row in rows if row.get("closed")]


def test_an_engine_that_ignores_them_is_noticed(monkeypatch):
    monkeypatch.setattr(Plane, "pinned", lambda _: set())
    report = crosscheck.run(**RANDOM, engines=["exact"])
    assert report.disagreements and all(x.graph["closed"] for x in report.failures)


@pytest.mark.parametrize(
    ("method", "kind"), [(lambda g, q: bool(blind(g, q)), "verdicts"), (blind, "witness")]
)
def test_a_function_that_ignores_them_fails_and_the_failure_repeats(method, kind, here):
    report = crosscheck.run(**RANDOM | {"random": 10}, method=method, failures=here)
    failure = report.failures[0]
    assert failure.kind == kind and 1 <= len(failure.graph["closed"]) <= 2
    assert "and its closed corners" in str(report) and "has closed corners" in report.notes()[0]
    assert eval(failure.command).failures[0].graph["closed"]
    for file in here.iterdir():
        assert json.loads(file.read_text())["format"] == 2 and next(cubaug.read(file)).closed


def test_a_function_sees_them_by_their_neighbours():
    def method(graph, question):
        embedding, closed = graph.graph["embedding"], graph.graph["closed"]
        bare = nx.Graph(graph.edges)
        bare.add_nodes_from(graph)
        if any(w is None for _, w in closed):
            return "skip"
        return bool(cubaug.augment(bare, question.k, embedding=embedding, closed=closed))

    report = crosscheck.run(**RANDOM, method=method, only="simple,connected")
    assert report.disagreements == 0 and report.answers > 10, report


def test_a_program_is_told_by_the_format(here):
    loop = (
        "import sys, json\n"
        "for asked in map(json.loads, sys.stdin):\n"
        "    assert asked['format'] == 1 + ('closed' in asked['graph'])\n"
        "    print('yes', flush=True)"
    )
    (here / "program.py").write_text(loop)
    program = shlex.join([sys.executable, "-S", "program.py"])
    result = cli("crosscheck", "-k", 2, "--command", program, given=json.dumps(TRIANGLE))
    assert result.status == 1 and "command says yes" in result.out and "answer: no" in result.out
    line = result.out.partition("repeat with: ")[2].splitlines()[0]
    assert "command says yes" in cli(*shlex.split(line)[1:]).out


def test_a_missed_planted_no_is_repeated_with_its_corners(monkeypatch, here):
    close = crosscheck.sweeps.cases.with_corners_closed

    def wrongly_known(case, rng):
        graph = close(case, rng).graph
        return Case(graph, {Question(0, fixed=True): False} if graph.closed else {})

    monkeypatch.setattr(crosscheck.sweeps.cases, "with_corners_closed", wrongly_known)
    result = cli("crosscheck", "--random", 2, "--closed", "-k", 0, "--engines", "exact")
    line = result.out.partition("repeat with: ")[2].splitlines()[0]
    assert "--closed" in line and "by construction" in cli(*shlex.split(line)[1:]).out


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--variable", "leave out --variable"),
        ("--embeddings", "leave out --embeddings"),
        ("--closed", "an option of --random"),
        ("--random 3 --closed --variable", "leave out --variable"),
    ],
)
def test_they_are_never_dropped(options, complaint):
    result = cli("crosscheck", *options.split(), given=json.dumps(TRIANGLE))
    assert result.status == 2 and complaint in result.err


def test_those_of_a_drawing_are_kept():
    drawn = TRIANGLE | {"positions": [[0, 0], [1, 0], [0, 1]]}
    del drawn["rotation"]
    report = crosscheck.run([drawn], k=2, method=lambda *_: True)
    assert report.failures[0].verdict == "no"
