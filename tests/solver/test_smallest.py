"""The smallest H: known optima, the plain method, bounds that hold, and stopping at any time."""

import json
import random
import signal
import subprocess
from collections import Counter

import networkx as nx
import pytest
from helpers import (
    CUBAUG,
    DATA,
    RunsOutAfter,
    check_with_networkx,
    cli,
    random_graphs,
    sampled,
    truth,
)

import crosscheck
import cubaug
import solver.smallest.search
from certifier.deciding.pipeline import decide, make_smallest
from crosscheck.brute.smallest import fewest_new_vertices, plain_reach
from crosscheck.generators.polyhedra import polyhedron, scattered_polyhedron
from solver.smallest.hub_model import HubModel
from solver.smallest.walk import Walk
from subcubic.formats import nauty
from subcubic.question import Deadline, Question

KNOWN = [line.split() for line in (DATA / "truth" / "smallest.tsv").read_text().splitlines()[1:]]


def optimum(graph, k, **options):
    answer = cubaug.augment(graph, k, smallest=True, **options)
    if answer:
        assert answer.lower_bound == answer.augmentation.n - answer.graph.n
    return answer.lower_bound


def wrong_optima(rows, **options):
    return [
        (text, k)
        for text, *counts in rows
        for k, count in enumerate(counts, 1)
        if str(optimum(nauty.parse(text.encode()), k, **options)) != count.replace("-", "None")
    ]


@pytest.fixture
def without_local_search(monkeypatch):
    monkeypatch.setattr(Walk, "run", lambda *_: None)
    monkeypatch.setattr(solver.smallest.search._Search, "_explored", lambda _, state, *__: state)


def test_every_known_optimum():
    assert wrong_optima(sampled(KNOWN, 3)) == []


def test_the_model_alone(without_local_search):
    assert wrong_optima(sampled(KNOWN[::7], 2), engine="sat") == []


def test_the_plain_method_gives_the_known_optima():
    confirmed = 0
    for text, *counts in KNOWN[::13]:
        graph = nauty.parse(text.encode())
        for k, count in enumerate(counts, 1):
            if count != "-" and int(count) <= plain_reach(graph, Question(k)):
                assert fewest_new_vertices(graph, Question(k), int(count), Deadline()) == int(count)
                confirmed += 1
    assert confirmed > 150


@pytest.mark.parametrize("alone", sampled([False, True], 2))
@pytest.mark.parametrize("name", ["plane.jsonl", "multigraphs.tsv"])
def test_fixed_and_induced_against_the_plain_method(name, alone, request):
    if alone:
        request.getfixturevalue("without_local_search")
    rng, fixed, confirmed = random.Random(alone), name == "plane.jsonl", Counter()
    small = [graph for graph, _ in truth(name) if 3 * graph.n - 2 * graph.m <= 9]
    for graph in rng.sample(small, 150):
        question = Question(rng.randrange(4), fixed, rng.random() < 0.4)
        count = optimum(graph, question.k, fixed=fixed, induced=question.induced)
        if count is not None:
            most = min(count, plain_reach(graph, question) - 1)
            plain = fewest_new_vertices(graph, question, most, Deadline())
            assert plain == (count if most == count else None)
            confirmed[question.induced] += plain is not None
    assert min(confirmed[True], confirmed[False]) > 10


def test_larger_graphs_of_every_family_get_a_valid_h_that_is_no_larger():
    gained = 0
    for i, graph in enumerate(random_graphs(52, (15, 60), seed=2)):
        options = {"k": i % 4, "fixed": i % 3 == 0, "induced": i % 5 == 0}
        if usual := cubaug.augment(graph, **options):
            answer = cubaug.augment(graph, smallest=True, time_limit=0.3, **options)
            if answer.verdict == "yes":
                assert answer.augmentation.n <= usual.augmentation.n
                check_with_networkx(answer)
                gained += usual.augmentation.n - answer.augmentation.n
    assert gained > 40


def test_the_bound_is_true_wherever_the_search_is_cut_off(without_local_search):
    """The checker holds a bound only against H itself. Here it meets the known optimum."""
    with_a_raised_bound = with_too_large_an_h = 0
    rows = [(text, k, known) for text, *counts in KNOWN for k, known in enumerate(counts, 1)]
    beyond_parity = [
        (text, k, int(known)) for text, k, known in rows if known not in ("-", "0", "1", "2")
    ]
    for text, k, known in beyond_parity[::14]:
        graph = nauty.parse(text.encode())
        for checks in (int(1.5**power) for power in range(30)):
            record, deadline = decide(graph, Question(k), "auto", Deadline()), RunsOutAfter(checks)
            make_smallest(record, deadline)
            assert record.lower_bound <= known <= record.augmentation.n - graph.n
            if deadline.checks_left >= 0:
                break
            with_a_raised_bound += record.lower_bound > known % 2
            with_too_large_an_h += record.augmentation.n - graph.n > known
        assert record.lower_bound == known
    assert with_a_raised_bound > 10 and with_too_large_an_h > 10


@pytest.mark.parametrize("k", [2, 3])
def test_planted_optima(k):
    assert optimum(polyhedron(random.Random(4), 60).thin(0.2).graph(), k) == 0
    sketch, odd = scattered_polyhedron(random.Random(k), 400)
    assert odd > 2 and optimum(sketch.graph(), k) == odd


def test_parts_that_need_more_than_their_parity_are_settled_one_by_one(monkeypatch):
    """Four stubs of an induced subgraph need two vertices, and five need three."""
    sketch, _ = scattered_polyhedron(random.Random(1), 300)
    graph = sketch.graph()
    expected = optimum(graph, 3, induced=True)
    monkeypatch.setattr(solver.smallest.search, "_counting_bound", lambda stubs, _: stubs % 2)
    assert optimum(graph, 3, induced=True) == expected > 10


def test_small_cases():
    assert optimum(nx.empty_graph(4), 3) == optimum(nx.cycle_graph(8), 3) == 0
    assert optimum(nx.Graph(), 3) == 4 and optimum(nx.MultiGraph([(0, 1)] * 2), 3) == 0
    assert optimum(nx.empty_graph(5), 3, induced=True) == 7  # No cubic bipartite one has 10.
    assert cubaug.augment(nx.cycle_graph(8)).lower_bound is None


def test_the_default_h_needs_no_wheel_and_no_cycle():
    assert cubaug.augment(nx.empty_graph(4), 3).augmentation.n == 4 + 10
    assert cubaug.augment(nx.cycle_graph(8), 3, induced=True).augmentation.n <= 8 + 6
    assert cubaug.augment(nx.star_graph(3), 2).augmentation.n <= 4 + 2


@pytest.mark.parametrize("fault", ["bound", "cuts", "thetas"])
def test_a_sweep_notices_a_wrong_search(fault, monkeypatch, without_local_search):
    if fault == "bound":
        monkeypatch.setattr(
            HubModel, "_about_turns", lambda m: [[v + 1] for v in range(m.plane.graph.n)]
        )
    else:
        name = {"cuts": "small_cuts", "thetas": "twisted_thetas"}[fault]
        monkeypatch.setattr(solver.smallest.hub_model, name, lambda _: ())
    graphs = [nauty.parse(row[0].encode()) for row in KNOWN[100:400:7]]
    options = {
        "k": 3 if fault != "thetas" else 1,
        "induced": False,
        "engines": ["sat"],
        "smallest": True,
    }
    found = (crosscheck.run([graph], **options).failures for graph in graphs)
    assert next(filter(None, found))[0].kind == "smallest"


def test_in_a_sweep():
    result = cli(
        "crosscheck", "--exhaustive", 4, "--embeddings", "--smallest", "-k", "2,3", "--json"
    )
    assert result.status == 0 and result.records[-1]["laws"]["smallest confirmed"] > 60


HARD = nauty.write_sparse6(polyhedron(random.Random(0), 3000).thin(0.3).graph())


def test_a_time_limit_gives_the_best_so_far(monkeypatch):
    """The clock runs out at its 20th reading, which is in mid-search."""
    readings = iter(range(10**9))
    check = Deadline.check
    monkeypatch.setattr(
        Deadline, "check", lambda d: check(Deadline(0)) if next(readings) > 20 else None
    )
    (usual,) = cli("solve", "--json", given=HARD).records
    result = cli("solve", "--smallest", "--json", given=HARD)
    (record,) = result.records
    assert result.status == 0
    assert record["lower_bound"] == 0 < record["augmentation"]["n"] - 3000
    assert record["augmentation"]["n"] < usual["augmentation"]["n"]
    readings = iter(range(10**9))
    assert "stopped early: every H has at least 0" in cli("solve", "--smallest", given=HARD).out
    monkeypatch.undo()  # `verify` reads the clock too.
    assert cubaug.verify(record)


def test_progress_is_shown_and_ctrl_c_keeps_the_best(here):
    (here / "two.s6").write_bytes(HARD * 2)
    with subprocess.Popen(
        [*CUBAUG, "solve", "--smallest", "--json", "two.s6", "-o", "H.s6"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"every H has at least 0" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        (line,) = process.communicate()[0].splitlines()
    (saved,) = cubaug.read(here / "H.s6")
    assert process.returncode == 130 and saved.n == json.loads(line)["augmentation"]["n"]


def test_verify_rejects_a_bound_that_h_refutes():
    (record,) = cli("solve", "-k", 3, "--smallest", "--json", given="Bw").records
    result = cli("verify", "--strict", given=json.dumps(record))
    assert (result.status, record["lower_bound"]) == (0, 1)
    for bound in (2, -1):
        assert "1 wrong" in cli("verify", given=json.dumps(record | {"lower_bound": bound})).err
    assert "H is smallest" in cli("solve", "--smallest", given="Bw").out
