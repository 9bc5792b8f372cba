"""Every engine gives every known answer. `augment` checks each witness."""

import pytest
from helpers import COLUMNS, DATA, check_with_networkx, sampled, truth

import cubaug
from crosscheck.brute.verdicts import brute_force
from subcubic.graphs.traversal import bridgeless_parts
from subcubic.question import Deadline, Question

FILES = ["simple.tsv", "multigraphs.tsv", "plane.jsonl"]


def is_block(graph):
    return len(set(bridgeless_parts(graph))) == 1


def wrong_answers(name, engine, step):
    fixed = name == "plane.jsonl"
    return [
        (graph.edges, column)
        for graph, expected in sampled(truth(name), step)
        for column, (k, induced) in COLUMNS.items()
        if (engine != "exact" or k < 3 or (not induced and (fixed or is_block(graph))))
        and bool(cubaug.augment(graph, k, fixed=fixed, induced=induced, engine=engine))
        != expected[column]
    ]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("engine", ["exact", "sat"])
def test_engine(name, engine):
    assert wrong_answers(name, engine, step=3) == []


@pytest.mark.parametrize("name", FILES[:2])
def test_the_embeddings_of_networkx_give_the_same_answers(name, embedded_by_networkx):
    assert wrong_answers(name, "exact", step=5) == []


@pytest.mark.parametrize("name", FILES)
def test_cpsat(name):
    assert wrong_answers(name, "cpsat", step=19) == []


@pytest.mark.parametrize("name", FILES)
def test_curves_with_certificates(name):
    for graph, expected in sampled(truth(name), 17):
        for column, (k, induced) in COLUMNS.items():
            options = {"fixed": name == "plane.jsonl", "induced": induced, "certify": True}
            answer = cubaug.augment(graph, k, engine="curves", **options)
            assert bool(answer) == expected[column]
            assert answer or answer.certificate or answer.reason.vertices


@pytest.mark.parametrize("engine", ["exact", "sat", "curves"])
def test_the_border(engine):
    for claim in sampled(list(cubaug.read_answers(DATA / "truth" / "border.jsonl")), 3):
        answer = cubaug.augment(claim.graph, 3, fixed=claim.question.fixed, engine=engine)
        assert answer.verdict == claim.verdict


@pytest.mark.parametrize("name", FILES)
def test_brute_force(name):
    fixed = name == "plane.jsonl"
    for graph, expected in sampled([case for case in truth(name) if case[0].n <= 12][::3], 3):
        for column, (k, induced) in COLUMNS.items():
            assert brute_force(graph, Question(k, fixed, induced), Deadline()) == expected[column]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("engine", ["exact", "sat", "curves"])
def test_k0_is_yes_and_induced_changes_nothing_below_k3(name, engine):
    for graph, expected in sampled(truth(name)[::3], 3):
        for k, answer in enumerate([True, expected["k1"], expected["k2"]]):
            options = {"fixed": name == "plane.jsonl", "engine": engine}
            assert bool(cubaug.augment(graph, k, induced=True, **options)) == answer
        assert cubaug.augment(graph, 0, **options)


@pytest.mark.parametrize("name", FILES)
def test_networkx_agrees_that_the_witnesses_are_right(name):
    for graph, _ in truth(name)[::17]:
        for k in range(4):
            if answer := cubaug.augment(graph, k, fixed=name == "plane.jsonl"):
                check_with_networkx(answer)
