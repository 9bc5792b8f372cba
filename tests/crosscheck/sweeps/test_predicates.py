"""`only=` with a function of the graph."""

import shlex
import sys
from importlib import import_module

import networkx as nx
import pytest
from helpers import truth

import crosscheck
import crosscheck.sweeps.workers.processes
import cubaug

OPTIONS = {"exhaustive": 6, "k": 2, "induced": False}


def always_yes(graph, question):
    return True


def count_of(predicate):
    """Among the graphs of OPTIONS."""
    graphs = (cubaug.to_networkx(graph) for graph, _ in truth("simple.tsv") if 0 < graph.n <= 6)
    return sum(nx.is_connected(graph) and predicate(graph) for graph in graphs)


def test_the_report_says_how_many_graphs_met_it():
    report = crosscheck.run(**OPTIONS, method=always_yes, only=nx.is_tree)
    trees = count_of(nx.is_tree)
    assert (report.disagreements, report.met_only, report.answers) == (0, trees, trees)
    assert f"only: {trees} of 48 graphs met it" in str(report)
    assert report.summary()["met_only"] == trees


def test_one_that_nothing_meets_tests_nothing():
    with pytest.warns(UserWarning, match="never asked"):
        report = crosscheck.run(**OPTIONS, method=always_yes, only=lambda _: False)
    assert report.met_only == 0 and "0 disagreements" not in str(report)


def test_the_counterexample_meets_it_and_repeats():
    report = crosscheck.run(**OPTIONS, method=lambda g, q: False, only=lambda g: len(g) == 4)
    assert {failure.graph["n"] for failure in report.failures} == {4}
    assert eval(report.failures[0].command).failures[0].graph["n"] == 4


def test_it_may_raise_on_the_trials_of_shrinking_but_not_on_a_case():
    report = crosscheck.run(**OPTIONS, method=lambda *_: False, only=nx.is_tree)
    assert report.failures[0].graph["n"] == 1  # It raises on the empty graph.
    with pytest.raises(cubaug.InputError, match="only= raised ZeroDivisionError"):
        crosscheck.run(**OPTIONS, method=always_yes, only=lambda g: 1 / (len(g) - 3))


def test_beside_names_and_a_program(here):
    program = shlex.join([sys.executable, "-Suc", "import sys\nfor _ in sys.stdin: print('no')"])
    only = ["2-connected", nx.is_bipartite]
    report = crosscheck.run(**OPTIONS, command=program, only=only, failures=here)
    assert report.met_only == count_of(lambda g: len(g) > 2 and all(x(g) for x in PROPERTIES))
    assert "only=['2-connected', nx.is_bipartite]" in report.failures[0].command
    assert eval(report.failures[0].command).disagreements == 1


PROPERTIES = (nx.is_biconnected, nx.is_bipartite)


@pytest.fixture
def classes(here, monkeypatch):
    (here / "classes.py").write_text("MOST = 4\ndef is_small(g):\n    return len(g) <= MOST\n")
    monkeypatch.syspath_prepend(here)
    yield import_module("classes")
    del sys.modules["classes"]


def test_a_changed_predicate_does_not_resume(classes):
    def sweep():
        return crosscheck.run(**OPTIONS, method=always_yes, only=classes.is_small, out="sweep")

    assert [(x.disagreements, x.from_disk) for x in (sweep(), sweep())] == [(0, 0), (0, 10)]
    classes.MOST = 5
    report = sweep()
    assert (report.disagreements, report.from_disk, report.met_only) == (2, 0, 20)
    with pytest.raises(cubaug.InputError, match="other settings"):
        crosscheck.run(**OPTIONS, method=always_yes, out="sweep")


def test_a_fresh_worker_gets_it_as_it_is_now(classes, monkeypatch):
    monkeypatch.setattr(crosscheck.sweeps.workers.processes, "is_inherited", lambda _: False)
    classes.MOST = 5
    report = crosscheck.run(**OPTIONS, method=always_yes, only=classes.is_small, jobs=2)
    assert (report.disagreements, report.met_only) == (2, 20)


@pytest.mark.parametrize("size", [None, (12, 30)])
def test_an_oracle_set_meets_it_as_it_is_written(size):
    def wanted(graph):
        return len(graph) % 4 == 1

    records = cubaug.oracles(6, size=size, only=wanted)
    assert [wanted(cubaug.to_networkx(record["graph"])) for record in records] == [True] * 6
    with pytest.raises(cubaug.InputError, match="the predicate"):
        cubaug.oracles(**records[0]["oracle"]["options"])
