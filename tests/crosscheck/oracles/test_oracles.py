"""Oracle sets."""

import json
import os
import random
import re
import subprocess
from collections import Counter
from dataclasses import asdict, replace
from itertools import pairwise, product

import networkx as nx
import pytest
from helpers import COLUMNS, CUBAUG, ROOT, cli, entries, sampled, truth
from wrong_algorithms import CATALOGUE, QUESTIONS, Wrong, exposed, first_failure

import crosscheck.oracles.records
import cubaug
from certifier.checker.records import check_record
from crosscheck.generators.polyhedra import padded
from crosscheck.oracles.assignments import Assignments, any_of
from crosscheck.oracles.label_words import needed, supply
from crosscheck.oracles.patterns import _Patterns
from exact.labels import label_set
from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import RingTree
from subcubic.embedding.prepare import embed
from subcubic.embedding.rotations import check_embedding
from subcubic.formats.records import record_from_object
from subcubic.question import Question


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


def test_the_same_arguments_give_the_same_bytes(request):
    options = ["oracles", "--count", 12, "-k", 3, "--size", 25, "--family", "gadgets,reduction"]
    first = cli(*options)
    assert {record["oracle"]["family"] for record in first.records} == {"gadgets", "reduction"}
    request.getfixturevalue("embedded_by_networkx")
    assert cli(*options).data == first.data != cli(*options, "--seed", 1).data


def test_the_bytes_do_not_depend_on_the_order_of_sets():
    """That order is the same throughout one process, so it takes two."""
    command = [*CUBAUG, "oracles", "--count", "12", "-k", "3", "--fixed"]
    first, second = (
        subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    )
    assert first == second and len(first.splitlines()) == 12


MANUAL = (ROOT / "docs" / "testing.md").read_text("utf-8")


def promised(question):
    """From the manual: the wrong algorithms that apply, and those that 20 records expose."""
    start = f"| {replace(question, fixed=False)}; fixed |"
    (row,) = (line for line in MANUAL.splitlines() if line.startswith(start))
    _, applying, early, by_all = row.strip("| ").split(" | ")
    assert by_all == "all"
    return [int(cell.split("; ")[question.fixed]) for cell in (applying, early)]


@pytest.mark.parametrize("key", sampled(list(QUESTIONS)[::-1], 8))
def test_a_default_set_exposes_every_wrong_algorithm_as_the_manual_says(key):
    places = exposed(key, 100, seed=0)
    applying, early = promised(QUESTIONS[key])
    assert len(places) == applying and None not in places.values(), places
    assert sum(place <= 20 for place in places.values()) >= early, places


def test_the_catalogue_is_as_large_as_the_manual_says_and_a_right_algorithm_passes():
    assert f"a catalogue of {len(CATALOGUE)} wrong algorithms" in MANUAL
    for wrong in CATALOGUE.values():
        assert set(wrong.questions.split()) & QUESTIONS.keys()
    claims = list(map(record_from_object, cubaug.oracles(20, k=3, fixed=True)))
    for engine in ("exact", "sat"):
        assert first_failure(Wrong("", engine, lambda _: None), claims) is None


def test_each_record_says_what_it_tests_and_some_come_in_pairs():
    records = cubaug.oracles(60, k=3, fixed=True)
    texts = [record["oracle"]["tests"] for record in records]
    assert len(set(texts)) > 50 and any("two arcs" in text for text in texts)
    pairs = [
        (no, yes) for no, yes in pairwise(records) if "record before" in yes["oracle"]["tests"]
    ]
    assert pairs
    for no, yes in pairs:
        assert (no["verdict"], yes["verdict"]) == ("no", "yes")
        assert 0 <= no["graph"]["n"] - yes["graph"]["n"] <= 6
    for record in records:
        assert record["verdict"] == "yes" or "curves" in record["oracle"]["confirmed_by"]
        assert check_record(record)


@pytest.mark.parametrize(("size", "least", "most"), [(8, 4, 14), (300, 250, 350)])
def test_the_size_is_kept(size, least, most):
    records = cubaug.oracles(12, size=size, k=3, families=["border", "factors"])
    assert all(least <= record["graph"]["n"] <= most for record in records)


def test_all_assignments_at_once_give_the_known_answers():
    compared = Counter()
    for name, fixed in (("simple.tsv", False), ("plane.jsonl", True)):
        for (graph, expected), column in product(truth(name)[::7], ("k2", "k3", "k3_induced")):
            plane, (k, induced) = embed(graph), COLUMNS[column]
            if not plane.cubic_component():
                every = Assignments(Blocks(plane), RingTree(Blocks(plane)))
                patterns = _Patterns(every, plane, Question(k, fixed, induced))
                bad = any_of(pattern.table for pattern in patterns if pattern.forbidden)
                assert (bad != every.everything) == expected[column]
                compared[fixed, expected[column]] += 1
    assert len(compared) == 4 and min(compared.values()) >= 100, compared


def test_padding_changes_no_answer():
    rng = random.Random(0)
    for graph, expected in truth("plane.jsonl")[::5]:
        larger = padded(graph, 40, rng)
        check_embedding(larger)
        assert larger.n > 30 or 3 not in graph.degrees()
        for column, (k, induced) in COLUMNS.items():
            assert bool(cubaug.augment(larger, k, fixed=True, induced=induced)) == expected[column]


def test_a_share_that_cannot_be_met_is_an_error(here):
    result = cli("oracles", "-k", 0, "--yes-share", 0.5, "--family", "thinned", "-o", "set.jsonl")
    assert result.status == 2 and "no further no" in result.err and not list(here.iterdir())
    assert all(record["verdict"] == "yes" for record in cubaug.oracles(3, k=0))


def test_a_second_method_that_disagrees_stops_the_set(monkeypatch):
    monkeypatch.setattr(crosscheck.oracles.records, "holds", lambda *_: True)
    with pytest.raises(cubaug.InternalError, match="disagree"):
        cubaug.oracles(10)


@pytest.mark.parametrize(
    ("only", "question", "size", "seed"),
    sampled(
        [
            ("simple,2-connected", Question(3), (8, 40), 1),
            ("connected", Question(2, fixed=True), None, 1),
            (["simple"], Question(2), None, 3),  # Few sets of this size have parallel edges.
            ("simple, connected", Question(3, induced=True), 30, 1),
        ],
        4,
    ),
)
def test_only_keeps_the_whole_set_in_the_class(only, question, size, seed):
    def outside(records):
        for record in records:
            graph = nx.empty_graph(record["graph"]["n"], nx.MultiGraph)
            graph.add_edges_from(map(tuple, record["graph"]["edges"]))
            if (
                ("simple" in only and nx.Graph(graph).size() < graph.size())
                or ("connected" in only and not nx.is_connected(graph))
                or ("2-connected" in only and not nx.is_biconnected(graph))
            ):
                yield record

    options = {"size": size, "seed": seed, **asdict(question)}
    records = cubaug.oracles(26, only=only, **options)
    assert [record["verdict"] for record in records].count("yes") == 13
    assert not list(outside(records))
    assert list(outside(cubaug.oracles(26, **options)))


def test_a_class_without_a_no():
    records = cli("oracles", "--count", 4, "-k", 1, "--only", "connected").records
    assert [record["verdict"] for record in records] == ["yes"] * 4
    with pytest.raises(cubaug.InputError, match="no further no for k = 1 among connected graphs"):
        cubaug.oracles(4, size=8, k=1, families=["nested"], yes_share=0.5, only="connected")
    with pytest.raises(cubaug.InputError, match="unknown class 'planar'"):
        cubaug.oracles(4, only="planar")


def test_labels_are_put_in_words():
    texts = [record["oracle"]["tests"] for record in cubaug.oracles(30, families=["labels"])]
    assert not any(re.search(r"label set|\b[01]{2}\b", text) for text in texts)
    assert (
        "yes, only if a piece behind a 2-cut is flipped the right way round and supplies just one "
        "side; its choices are just one side, or both sides"
    ) in texts
    one_side = label_set([(0, 1), (1, 0)])
    assert "flip" not in needed(supply((0, 1), one_side.occupied, False), one_side, False)


@pytest.mark.parametrize(
    ("size", "least", "most"), [((4, 8), 4, 8), ((30, 31), 30, 31), (16, 12, 20)]
)
def test_every_graph_has_the_size_that_was_asked_for(size, least, most):
    orders = [record["graph"]["n"] for record in cubaug.oracles(14, size=size)]
    assert len(orders) == 14 and least <= min(orders) < max(orders) <= most


def test_a_record_says_how_to_make_its_set_again():
    records = cubaug.oracles(6, size=(8, 14), k=3, seed=4, only="simple", families=["rings"])
    about, question = records[-1]["oracle"], records[-1]["question"]
    assert about["cubaug"] == cubaug.__version__
    assert cubaug.oracles(**about["options"], **question) == records
