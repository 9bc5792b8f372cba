"""A function or a program that replies with an assignment."""

import json
import shlex
import sys
from contextlib import suppress
from itertools import product

import pytest
from helpers import DATA, sampled

import crosscheck
import cubaug
from crosscheck.sweeps.methods.assignment import check_assignment
from subcubic.decomposition.faces import Faces
from subcubic.embedding.corners import corners_at
from subcubic.formats import jsongraph
from subcubic.question import Question

OPTIONS = {"random": 20, "size": 9, "fixed": True, "k": [2, 3], "induced": False}
# The corners [0, 0], [1, 1] and [2, 2] lie in one face.
TRIANGLE = {"n": 3, "edges": [[0, 1], [1, 2], [2, 0]], "rotation": [[0, 2], [1, 0], [2, 1]]}
ONE_QUESTION = {"k": 2, "fixed": True, "induced": False}


def first_good(graph, question):
    return next(iter(cubaug.assignments(graph.graph["plane"], question.k)), False)


def by_networkx(graph, question):
    """Its letters are those of another order of the edges."""
    good = cubaug.assignments(graph, question.k, embedding=graph.graph["embedding"])
    return next(iter(good), False)


@pytest.mark.parametrize(
    ("method", "options"),
    [
        (first_good, {"closed": True, "time_limit": 30}),
        (lambda g, q: (x := first_good(g, q)) is not False and dict(x), {}),
        (by_networkx, {"only": "simple,connected"}),
    ],
)
def test_good_assignments_pass_and_are_counted(method, options):
    report = crosscheck.run(**OPTIONS, **options, method=method)
    checked = report.summary()["method"]["checked"]
    assert report.disagreements == 0 and checked > 5, report
    assert str(report).endswith(f"with 0 H and {checked} assignments checked")


def test_just_the_good_assignments_pass():
    rows = map(json.loads, (DATA / "truth" / "closed.jsonl").read_text().splitlines())
    small = [row for row in rows if row["count_open"]["k1"] <= 16 and row["count"]["k2"]]
    total = 0
    for row in sampled(small, 12):
        graph, question = jsongraph.graph_from_object(row), Question(2, fixed=True)
        passed = 0
        for corners in product(*(corners_at(graph, v) for v in Faces.of(graph).free)):
            with suppress(cubaug.CheckError):
                check_assignment(graph, corners, question)
                passed += 1
        assert passed == row["count"]["k2"]
        total += passed
    assert total > 10


def test_a_bad_assignment_for_a_yes_fails_with_the_reason(here):
    def method(graph, _):
        return {0: "A", 1: "A", 2: "B"} if graph.size() == 3 else "skip"

    report = crosscheck.run([TRIANGLE], **ONE_QUESTION, method=method, failures=here)
    (failure,), (file,) = report.failures, here.iterdir()
    assert (failure.kind, failure.verdict) == ("witness", "yes")
    assert "face" in failure.objection and failure.objection[:30] in str(report)
    assert len(json.loads(file.read_text())["failure"]["wrong_assignment"]) == 3
    assert eval(failure.command).disagreements == 1


@pytest.mark.parametrize(
    ("assignment", "complaint"),
    [
        ({}, "gives the free vertex 0 no face"),
        ({0: "A", 1: "A"}, "gives the free vertex 2 no face"),
        ({0: "A", 1: "A", 2: "C"}, "no face is called 'C'"),
        ({0: "A", 1: "A", 2: None}, "no face is called None"),
        ({0: "A", 1: "A", 2: "A", 3: "A"}, "no vertex 3"),
        ({"verdict": "yes"}, "no vertex 'verdict'"),
    ],
)
def test_a_malformed_assignment_fails(assignment, complaint):
    def method(graph, _):
        return assignment if graph.size() == 3 else "skip"

    report = crosscheck.run([TRIANGLE], **ONE_QUESTION, method=method)
    assert complaint in report.failures[0].message


def test_an_assignment_does_not_answer_a_variable_question():
    report = crosscheck.run(exhaustive=2, k=2, method=lambda *_: {})
    assert report.disagreements == 2 and "needs the faces of a fixed" in report.failures[0].message


GOOD, OPPOSITE = [[0, 0], [1, 1], [2, 2]], [[0, 2], [1, 0], [2, 1]]
K4 = json.loads(cubaug.augment(TRIANGLE | {"closed": OPPOSITE}, 3, fixed=True).to_json())


@pytest.mark.parametrize(
    ("reply", "complaint"),
    [
        ({"assignment": GOOD}, None),
        ({"assignment": GOOD, "augmentation": K4["augmentation"]}, None),
        ({"assignment": OPPOSITE, "augmentation": K4["augmentation"]}, "closed"),
        ({"assignment": [[0, 0], [1, 1], [2, 1]]}, "no H starts"),
        ({"assignment": []}, "no face"),
        ({"assignment": [*GOOD, [0, 2]]}, "more than one corner"),
        ({"assignment": [[0, 1], [1, 1], [2, 2]]}, "which is no corner"),
        ({"assignment": {"0": "A"}}, "malformed"),
        ({"assignment": GOOD, "verdict": "no"}, "is no yes"),
        ({"Assignment": GOOD}, "unknown key"),
    ],
)
def test_the_assignment_of_a_program(reply, complaint):
    line = json.dumps({"verdict": "yes"} | reply)
    loop = f"import sys\nfor _ in sys.stdin: print({line!r}, flush=True)"
    command = shlex.join([sys.executable, "-S", "-c", loop])
    report = crosscheck.run([TRIANGLE], **ONE_QUESTION, command=command, only="2-connected,simple")
    if complaint is None:
        assert (report.disagreements, report.summary()["command"]["checked"]) == (0, 1)
    else:
        assert complaint in report.failures[0].message
