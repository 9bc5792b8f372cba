"""Oracle sets."""

import json

import pytest
from helpers import cli, entries

import crosscheck.generators.oracles.records
import cubaug


@pytest.mark.parametrize(
    "question",
    [{"k": 1, "fixed": True}, {"k": 2}, {"k": 3}, {"k": 3, "fixed": True, "induced": True}],
)
def test_records_are_as_asked_and_carry_their_evidence(question):
    records = cubaug.oracles(20, size=(8, 40), yes_share=0.3, seed=3, **question)
    assert [record["verdict"] for record in records].count("yes") == 6
    assert len({json.dumps(record["graph"]) for record in records}) == 20
    for record in records:
        assert record["question"] == {"fixed": False, "induced": False, **question}
        assert ("rotation" in record["graph"]) == question.get("fixed", False)
        assert len(set(record["oracle"]["confirmed_by"])) == 2 and cubaug.verify(record)
        (entry,) = entries(json.dumps(record))
        assert cubaug.augment(entry.graph, engine="cpsat", **question).verdict == record["verdict"]


def test_the_same_arguments_give_the_same_bytes(planarity_backend, monkeypatch):
    options = ["oracles", "--count", 12, "-k", 3, "--size", 25, "--family", "gadgets,reduction"]
    first = cli(*options)
    assert {record["oracle"]["family"] for record in first.records} == {"gadgets", "reduction"}
    monkeypatch.setenv("CUBAUG_PLANARITY", "networkx")
    assert cli(*options).data == first.data != cli(*options, "--seed", 1).data


def test_a_share_that_cannot_be_met_is_an_error(here):
    result = cli("oracles", "-k", 0, "--yes-share", 0.5, "--family", "thinned", "-o", "set.jsonl")
    assert result.status == 2 and "no further no" in result.err and not list(here.iterdir())
    assert all(record["verdict"] == "yes" for record in cubaug.oracles(3, k=0))


def test_a_second_method_that_disagrees_stops_the_set(monkeypatch):
    monkeypatch.setattr(crosscheck.generators.oracles.records, "holds", lambda *_: True)
    with pytest.raises(cubaug.InternalError, match="disagree"):
        cubaug.oracles(10)
