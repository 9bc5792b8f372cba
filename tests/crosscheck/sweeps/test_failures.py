"""What a user gets to see of a failure, and what a sweep with their method costs."""

import json
import re
import shlex
import shutil
import sys
import warnings
from dataclasses import replace
from functools import partial
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
from helpers import DATA, cli

import crosscheck
import crosscheck.sweeps.failures.repeat
import cubaug
import exact.engine
from crosscheck.sweeps.failures.failure import distinct
from crosscheck.sweeps.failures.naming import expression_for
from subcubic.question import Refusal

PLAIN = {"k": 2, "induced": False}
K23 = nx.complete_bipartite_graph(2, 3)


def always_yes(graph, question):
    return True


def right(graph, question):
    return bool(cubaug.augment(graph.graph.get("plane", graph), **question))


def replying(word):
    loop = f"import sys\nfor _ in sys.stdin: print({word!r}, flush=True)"
    return shlex.join([sys.executable, "-c", loop])


def test_one_engine_answers_each_question_unless_more_are_named():
    answers = crosscheck.run(exhaustive=5, method=right).summary()["answers"]
    assert answers.keys() == {"exact", "sat", "method"}
    assert answers["exact"] + answers["sat"] == answers["method"] == 8 * 20
    report = crosscheck.run(exhaustive=3, k=1, command=replying("yes"))
    assert report.summary()["answers"] == {"command": 8, "exact": 8}
    report = crosscheck.run(exhaustive=3, k=1, method=right, engines=["auto", "brute", "exact"])
    assert report.summary()["answers"] == {"brute": 8, "exact": 8, "method": 8}


@pytest.mark.parametrize("sample", ["own-method-five-engines", "own-method-auto"])
def test_a_stored_sweep_goes_on_with_its_own_engines(sample, here):
    if sample == "own-method-five-engines":
        pytest.importorskip("ortools")
    shutil.copytree(DATA / "stored" / sample, "sample")
    options = {"random": 50, "size": 8, "fixed": False, "out": "sample/sweep", **PLAIN}
    report = crosscheck.run(**options, method=always_yes)
    coverage = {"method": {"graphs": 50, "answered": 50, "skipped": 0, "checked": 0}}
    assert report.summary() == json.loads((here / "sample" / "total.json").read_text()) | coverage
    assert (report.outdated, report.from_disk) == (25, 0)  # It does not say whose answers it has.
    merged = cli("crosscheck", "--merge", "sample/sweep")
    assert merged.out == f"{crosscheck.run(**options, method=always_yes)}\n"
    assert "FAILED for k = 2: " in merged.out and "50 of 50 answers came from disk" in merged.out
    if sample == "own-method-auto":
        assert all(failure.verdict == "no" and failure.argument for failure in report.failures)
    with pytest.raises(cubaug.InputError, match="other settings"):
        crosscheck.run(**options, method=always_yes, engines=["exact"])


def test_the_report_shows_the_smallest_counterexample_and_each_graph_once():
    report = crosscheck.run(random=150, size=12, fixed=False, method=always_yes, **PLAIN)
    graphs = [cubaug.to_networkx(failure.graph) for failure in report.failures]
    assert report.disagreements > len(graphs) > 1
    assert not any(nx.is_isomorphic(a, b) for a, b in combinations(graphs, 2))
    assert list(map(len, graphs)) == sorted(map(len, graphs))
    smallest, text = report.failures[0], str(report)
    assert text == repr(report) and text.count("FAILED") == 1 and str(smallest) in text
    assert "FAILED for k = 2: exact says no, method says yes" in text
    assert json.dumps(smallest.graph, separators=(",", ":")) in text
    assert "in any embedding, a subgraph of a 2-connected cubic planar graph?" in text
    assert "no, by a checked certificate; so method is wrong" in text
    assert "".join(smallest.argument.split()) in "".join(text.split())
    assert smallest.answers == {"exact": "no", "method": "yes"}
    assert not cubaug.augment(smallest.graph, **smallest.question)


def test_a_wrong_no_is_settled_by_h():
    def no_cycles(graph, question):
        return not nx.cycle_basis(graph)

    (failure,) = crosscheck.run(exhaustive=4, method=no_cycles, only="simple", **PLAIN).failures
    record = {"format": 1, "verdict": failure.verdict, "augmentation": failure.augmentation}
    record |= {"graph": failure.graph, "question": failure.question, "engine": "exact"}
    assert failure.verdict == "yes" and cubaug.verify(json.dumps(record))
    assert "H has 4 vertices, and adds the edges" in str(failure)


def test_a_right_method_is_not_blamed_for_our_bug(monkeypatch):
    monkeypatch.setattr(exact.engine, "choose", lambda *_: Refusal())
    report = crosscheck.run([nx.cycle_graph(4)], method=always_yes, **PLAIN)
    assert "yes, by a checked H; so exact is wrong, which is a bug in cubaug" in str(report)
    assert report.notes() == []


def test_without_evidence_nobody_is_blamed(monkeypatch):
    def out_of_time(*_):
        raise cubaug.UnknownVerdictError

    monkeypatch.setattr("crosscheck.sweeps.failures.settle.add_certificate", out_of_time)
    (failure,) = crosscheck.run([K23], method=always_yes, **PLAIN).failures
    assert failure.verdict is None and "not settled" in str(failure)


def test_a_crash_keeps_its_traceback_and_does_not_shrink_into_another():
    def third_degree(graph):
        return {0: 0, 1: 1, 2: 2}[max(degree for _, degree in graph.degree)]

    def fragile(graph, question):
        return third_degree(graph) >= 0

    for jobs in (1, 2):
        report = crosscheck.run([K23], method=fragile, jobs=jobs, **PLAIN)
        (failure,) = report.failures
        assert failure.message == "for k = 2: method crashes: KeyError: 3"
        frames = [line.split()[-1] for line in failure.traceback.splitlines() if "File" in line]
        assert frames == ["fragile", "third_degree"] and "in third_degree" in str(report)


@pytest.mark.parametrize(
    ("ignored", "options", "note"),
    [
        ({"fixed": False}, {"random": 40, "size": 8, **PLAIN}, "fixed questions. .* fixed=False,"),
        ({"induced": False}, {"exhaustive": 4, "k": 3}, "induced questions. .* induced=False,"),
        ({"k": 2}, {"exhaustive": 5}, "questions with k = 0, 1, 3. .* k=2,"),
        ({"fixed": False}, {"random": 60}, "fixed questions. .* pass fixed=False,"),
        (
            {"k": 2, "fixed": False},
            {"random": 40, "size": 8, "k": [2, 3], "induced": False},
            "fixed questions and on questions with k = 3. .* fixed=False, k=2,",
        ),
    ],
)
def test_a_method_for_one_kind_of_question_is_told_so(ignored, options, note):
    def narrow(graph, question):
        return right(graph, {**question, **ignored})

    report = crosscheck.run(**options, method=narrow)
    assert re.search(f"note: method fails only on {note}", str(report))
    for failure in report.failures:
        assert ("fixed" in failure.message) == failure.question["fixed"]
        assert ("induced" in failure.message) == failure.question["induced"]
    assert crosscheck.run(**options | ignored, method=narrow).disagreements == 0


def test_a_method_that_needs_an_embedding_is_told_so():
    def for_plane_graphs(graph, question):
        return bool(cubaug.augment(graph.graph["plane"], **question))

    report = crosscheck.run(exhaustive=3, embeddings=True, method=for_plane_graphs, **PLAIN)
    assert "only on variable questions. If it is not meant for them, pass fixed=True" in str(report)


def test_a_failure_on_every_kind_of_question_gets_no_excuse():
    """The variable question comes first, so the fixed one is reached only by asking on."""
    options = {"exhaustive": 5, "embeddings": True, "only": "simple,connected", **PLAIN}
    report = crosscheck.run(**options, method=lambda g, q: right(g, q) or g.size() == 6)
    assert report.disagreements and report.notes() == []


def test_a_counterexample_outside_the_usual_classes_gets_a_note():
    report = crosscheck.run([nx.cycle_graph(9)], method=lambda g, _: len(g) < 4, **PLAIN)
    assert 'not connected. If method is not meant for such graphs, pass only="connected"' in str(
        report
    )


def test_the_command_shows_and_repeats_a_failure(here):
    words = ["crosscheck", "--exhaustive", 4, "-k", 3, "--only", "simple", "-q"]
    result = cli(*words, "--command", replying("yes"))
    assert result.status == 1 and "FAILED for k = 3, induced: sat says no, command" in result.out
    assert "pass --plain, or have it skip them" in result.out
    result = cli(*words, "--command", replying("yes"), "--json")
    assert "note: command fails only on induced questions" in result.err
    again = shlex.split(result.records[0]["failure"]["command"])[1:]
    assert "--engines" not in again and cli(*again).status == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": lambda *_: "skip"}, "it skipped every question"),
        ({"method": lambda *_: "unknown"}, "it answered no question; 2 unknown"),
        ({"method": always_yes, "only": "2-connected"}, "it was never asked"),
    ],
)
def test_a_method_that_never_answers_has_not_passed(options, cause):
    with pytest.warns(UserWarning, match=cause):
        report = crosscheck.run(exhaustive=2, **options, **PLAIN)
    assert "0 disagreements" not in str(report) and f"not tested: {cause}" in str(report)


def test_a_program_that_never_answers_has_not_passed(here):
    result = cli("crosscheck", "--exhaustive", 2, "--command", replying("skip"), "--out", "s", "-q")
    assert result.status == 3 and "cubaug: note: command was not tested" in result.err
    assert cli("crosscheck", "--merge", "s").status == 3


def test_some_skipped_questions_are_counted():
    with warnings.catch_warnings(action="error"):
        report = crosscheck.run(exhaustive=3, method=lambda _, q: q.k == 0 or "skip")
    assert str(report).splitlines()[-1] == (
        "4 graphs, 0 disagreements, 0 unknown; "
        "method answered 8 questions on 4 graphs and skipped 24, with 0 H checked"
    )


def test_a_graph_that_is_skipped_does_not_count_as_answered():
    report = crosscheck.run(exhaustive=3, k=0, method=lambda g, _: len(g) == 3 or "skip")
    assert report.summary()["method"]["graphs"] == 2


def test_the_order_of_the_batches_does_not_change_the_report():
    failures = crosscheck.run([K23], method=always_yes, **PLAIN).failures
    found = [replace(failures[0], origin=f"random case {i}", case=i) for i in (10, 9, 11)]
    assert distinct(found) == distinct(found[::-1]) == [found[1]]


def test_the_repeating_line_runs_as_it_is():
    def variable_only(graph, question):
        return right(graph, {**question, "fixed": False})

    bound = partial(always_yes)
    for report in (
        crosscheck.run([K23], method=always_yes, only="connected"),
        crosscheck.run([K23], method=bound, engines=["brute"]),
        crosscheck.run([K23], method=lambda graph, _: len(graph) < 3),
        crosscheck.run([K23], command=replying("yes"), k=2),
        crosscheck.run(random=40, size=8, method=variable_only, **PLAIN),
    ):
        failure = report.failures[0]
        (again,) = eval(failure.command).failures
        assert (again.graph, again.message) == (failure.graph, failure.message)


def test_a_failure_that_does_not_recur_is_repeated_by_its_seed():
    asked = []

    def once(graph, question):
        asked.append(list(graph.edges))
        return right(graph, question) != (len(asked) == 3)

    (failure,) = crosscheck.run(random=4, size=8, fixed=False, method=once, **PLAIN).failures
    assert not failure.minimal and eval(failure.command).graphs == 1 and asked[-1] == asked[2]


def test_how_a_function_is_named():
    decoder = json.JSONDecoder()
    assert expression_for(nx.is_planar, {"nx": nx}) == "nx.is_planar"
    assert expression_for(decoder.decode, {"mine": decoder}) == "mine.decode"
    assert expression_for(right, {"_": right, "other": right}) == "other"
    assert expression_for(eval("lambda *_: True"), {}) == "<lambda>"


def test_the_smallest_is_saved_however_late_it_comes(here, monkeypatch):
    monkeypatch.setattr(crosscheck.sweeps.failures.repeat, "_FAILURES_SAVED", 1)
    graphs = [nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(1))]
    graphs.append(nx.disjoint_union(nx.MultiGraph([(0, 1)] * 3), nx.empty_graph(1, nx.MultiGraph)))
    options = {"k": 1, "command": replying("yes"), "failures": "found"}
    smallest = crosscheck.run(graphs, **options).failures[0]
    assert smallest.graph["n"] == 3 and cli(*shlex.split(smallest.command)[1:]).status == 1


def test_a_notebook_draws_the_counterexample_and_keeps_text_as_text():
    def hostile(graph, question):
        if len(graph) > 2:
            raise ValueError("</pre><script>\x1b[2J")
        return True

    report = crosscheck.run([K23], method=hostile, **PLAIN)
    for page in (report._repr_html_(), report.failures[0]._repr_html_()):
        text, picture = ElementTree.fromstring(f"<div>{page}</div>")
        assert "ValueError: </pre><script>\\x1b[2J" in text.text and picture.tag.endswith("svg")
    assert "<svg" not in crosscheck.run([K23], method=right, **PLAIN)._repr_html_()


def test_a_failure_in_one_of_all_embeddings_is_saved(here):
    options = {"exhaustive": 3, "embeddings": True, "fixed": True, "k": 2, "only": "2-connected"}
    crosscheck.run(**options, method=lambda graph, _: len(graph) < 3, failures=here)
    (file,) = here.iterdir()
    assert len(next(cubaug.read(file)).rotation) == 3
