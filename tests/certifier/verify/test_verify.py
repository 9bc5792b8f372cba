"""What `verify` adds to the checker: a time limit, and obstructions."""

import json
import time
from itertools import count

import networkx as nx
import pytest
from forgeries import K4, LINES, certified, graph
from helpers import DATA, K23, cli

import cubaug
from certifier.deciding.witness import passes_checker
from certifier.evidence.drat import replay
from certifier.verify import records as verify
from subcubic.answer import Record
from subcubic.formats.records import record_from_object
from subcubic.question import Deadline


def solved(*options, given=K23):
    (record,) = cli("solve", "--json", *options, given=given).records
    return record


def only(key, record):
    """The record with no other evidence than this."""
    return record | dict.fromkeys({"certificate", "proof", "obstruction"} - {key})


@pytest.fixture
def clock(monkeypatch):
    """Each look at the clock takes a second."""
    monkeypatch.setattr(time, "monotonic", count().__next__)


@pytest.mark.parametrize(
    ("option", "key"),
    [("--certify", "certificate"), ("--proof", "proof"), ("--explain", "obstruction")],
)
def test_wherever_the_time_runs_out_the_record_is_unchecked(option, key, request):
    record = only(key, solved(option))
    request.getfixturevalue("clock")
    limits = [*range(20), *(round(20 * 1.2**i) for i in range(35))]
    outcomes = [cubaug.verify(record, time_limit=limit) for limit in limits]
    assert outcomes == sorted(outcomes) and not outcomes[10] and outcomes[-1]


def test_the_command_out_of_time():
    records = json.dumps(solved("--certify")) + "\n" + json.dumps(solved(given="Bw"))
    result = cli("verify", "--time-limit", 0, given=records)
    assert result.status == 3 and "0 verified, 2 unchecked, 0 wrong" in result.err
    assert "line 2: unchecked: the time limit ran out" in result.err
    assert "--certify" not in result.err
    assert cli("verify", "--time-limit", 0, "--strict", given=records).status == 1
    assert cli("verify", "--time-limit", 600, "--strict", given=records).status == 0


def test_a_time_limit_must_be_a_number_of_seconds():
    with pytest.raises(cubaug.InputError, match="time limit"):
        cubaug.verify(solved(), time_limit=-1)


def test_the_time_limit_holds_within_one_step_of_a_certificate(clock):
    sums = certified(graph(5, K4), version=2, refutation=[[[], [[0] * 1000]]])
    assert passes_checker(record_from_object(sums), Deadline(2000))
    with pytest.raises(cubaug.UnknownVerdictError):
        passes_checker(record_from_object(sums), Deadline(500))


CHAIN = [[-x, x + 1] for x in range(1, 1000)]
LONG_STEPS = {
    "one propagation": ([*CHAIN, [-1, -1000]], [-1]),
    "the resolvents of one clause": ([[-1, -2, x] for x in range(3, 1002)], [1, 2]),
}


@pytest.mark.parametrize(("formula", "clause"), LONG_STEPS.values(), ids=LONG_STEPS)
def test_the_time_limit_holds_within_one_step_of_a_drat_proof(formula, clause, clock):
    with pytest.raises(cubaug.CheckError, match="ends too soon"):
        replay(formula, [(False, clause)], Deadline(5000))
    with pytest.raises(cubaug.UnknownVerdictError):
        replay(formula, [(False, clause)], Deadline(len(formula) + 500))


def with_obstruction(vertices, edges, *options):
    """K(2,3) on the vertices 0 to 4 and the edges 0 to 5, with one more edge, and a vertex."""
    g = graph(7, [*nx.complete_bipartite_graph(2, 3).edges, [4, 5]])
    obstruction = {"vertices": [*vertices], "edges": [*edges]}
    return solved(*options, given=json.dumps(g)) | {"obstruction": obstruction}


@pytest.mark.parametrize("options", [(), ("--certify",), ("--proof",)])
@pytest.mark.parametrize(
    ("vertices", "edges", "complaint"),
    [
        (range(5), range(5), "has an augmentation"),
        (range(6), range(6), "not minimal"),
        (range(6), range(7), "not minimal"),
        (range(7), range(7), "not minimal"),
    ],
)
def test_a_false_obstruction_is_wrong_beside_true_evidence(options, vertices, edges, complaint):
    with pytest.raises(cubaug.CheckError, match=complaint):
        cubaug.verify(with_obstruction(vertices, edges, *options))


def test_an_obstruction_is_certified_only_if_the_verdict_rests_on_it(monkeypatch):
    certified_orders = []
    monkeypatch.setattr(
        verify, "checked_certificate", lambda record, _: certified_orders.append(record.graph.n)
    )
    assert cubaug.verify(with_obstruction(range(5), range(6), "--certify"))
    assert certified_orders == []
    assert cubaug.verify(with_obstruction(range(5), range(6)))
    assert certified_orders == [5]


def test_an_obstruction_that_is_no_by_counting():
    result = cli("verify", "--strict", DATA / "crowded-obstruction.jsonl")
    assert result.status == 0 and "1 verified" in result.err


def test_an_obstruction_is_not_verified_by_an_engines_word(monkeypatch):
    """Every engine's answer is turned into a no here, so only the certificate stands in the way."""
    refusal = cubaug.augment(nx.complete_bipartite_graph(2, 3))
    monkeypatch.setattr(
        verify,
        "checked_answer",
        lambda g, *_: Record(g, refusal.question, "no", "", reason=refusal.reason),
    )
    cycle = solved(given="Cl") | {"verdict": "no", "augmentation": None}
    cycle["obstruction"] = {"vertices": [0, 1, 2, 3], "edges": [0, 1, 2, 3]}
    with pytest.raises(cubaug.InternalError, match="its evidence fails"):
        cubaug.verify(cycle)


@pytest.mark.parametrize(("complaint", "line"), LINES, ids=[complaint for complaint, _ in LINES])
def test_verify_passes_no_forgery_of_the_checker(complaint, line):
    result = cli("verify", "--strict", given=line)
    if complaint == "H has no rotation":  # `verify` finds one, and this H is right.
        assert result.status == 0
    else:
        assert result.status in (1, 2) and "0 verified" in result.err


@pytest.mark.parametrize("evidence", ["certify", "proof", "explain"])
@pytest.mark.parametrize("kind", ["nonplanar", "cubic_component", "degree", "time_limit", "odd"])
def test_a_false_reason_beside_any_true_evidence(evidence, kind):
    answer = cubaug.augment(nx.complete_bipartite_graph(2, 3), **{evidence: True})
    record = json.loads(answer.to_json())
    if evidence == "explain":
        del record["certificate"]
    assert cubaug.verify(record | {"my own key": 1})
    with pytest.raises(cubaug.CheckError):
        cubaug.verify(record | {"reason": {"kind": kind}})


def test_the_no_of_a_graph_whose_rotation_is_left_open_can_be_verified():
    star = cubaug.Graph(5, [0, 1, 0, 2, 0, 3, 0, 4], embedding_problem="it is ambiguous")
    answer = cubaug.augment(star, fixed=True, certify=True)
    assert not answer and cubaug.verify(answer.to_json())
