"""The count of what many faces need: on the board, in CP-SAT's sums, and as a way of `auto`."""

import random
import subprocess
import sys
from collections import Counter
from itertools import product

import pytest
from helpers import DATA, EVERYTHING, RunsOutAfter, cli, random_graphs, sampled, truth

import certifier.deciding.automatic
import crosscheck
import solver.counting.board
import solver.counting.needs
import solver.counting.search
import solver.sat
import solver.sums
from certifier.deciding.pipeline import decide
from crosscheck.generators.large_noes import subdivided_prism
from crosscheck.generators.nanotubes import TUBES, hungry, inner_faces
from solver.counting.board import Board
from solver.counting.feeding import Shortage
from solver.counting.search import Cases, solve_board
from subcubic.budget import Budget, OverBudgetError
from subcubic.embedding.prepare import embed
from subcubic.embedding.variants import relabelled
from subcubic.formats import jsongraph
from subcubic.question import Deadline, Question

INDUCED = Question(3, induced=True)


def counted(graph, question):
    return solve_board(Board(embed(graph), question), Budget(Deadline(), 10**7))


def known_cases():
    for name, fixed in (("simple.tsv", False), ("multigraphs.tsv", False), ("plane.jsonl", True)):
        for (graph, expected), induced in product(sampled(truth(name), 3), (False, True)):
            yield graph, Question(3, fixed, induced), expected["k3_induced" if induced else "k3"]


def test_the_board_refutes_no_yes():
    outcomes = Counter((type(counted(g, q)), is_yes) for g, q, is_yes in known_cases())
    assert not outcomes[Shortage, True] and not outcomes[Cases, True]
    assert outcomes[Shortage, False] > 500


def test_the_board_refutes_no_larger_yes_with_nested_pieces():
    refuted = 0
    for graph in random_graphs(260 if EVERYTHING else 65, (30, 300), seed=5):
        for question in (Question(3), INDUCED, Question(3, True, True)):
            if not isinstance(counted(graph, question), dict):
                refuted += 1
                assert not decide(graph, question, "sat", Deadline(), build=False)
    assert refuted > 50


@pytest.fixture
def no_first_try(monkeypatch):
    """CaDiCaL would answer all small graphs before any other way had its turn."""
    monkeypatch.setattr(certifier.deciding.automatic, "_first_conflicts", lambda *_: 0)
    monkeypatch.setattr(certifier.deciding.automatic, "_CONFLICTS", 0)


def sweep(engine):
    options = {"random": 42, "size": (8, 50), "k": 3, "seed": 2}
    return crosscheck.run(**options, engines=[engine, "curves"])


def test_each_way_of_auto_agrees_with_curves(no_first_try):
    report = sweep("auto")
    answers = report.summary()["answers"]
    assert report.disagreements == 0 and min(answers[way] for way in ("count", "sat", "exact")) > 5


def test_each_way_of_auto_gives_the_known_answers(no_first_try):
    ways = Counter()
    for graph, question, is_yes in list(known_cases())[::5]:
        record = decide(graph, question, "auto", Deadline())
        assert bool(record) == is_yes
        ways[record.engine] += 1
    assert ways.keys() == {"exact", "count", "sat", "cpsat"}


def too_strong_a_sum(patch):
    patch.setattr(solver.sums, "_CROWDED", 4)
    return "cpsat"


def a_sum_that_ignores_flips(patch):
    patch.setattr(solver.sums, "_through", lambda _, __, left, right: (left, left))
    return "cpsat"


def a_piece_that_hands_up_too_little(patch):
    patch.setattr(solver.counting.board, "_MOST_HANDED_UP", 1)
    return "auto"


def a_cover_of_all_faces(patch):
    patch.setattr(solver.counting.needs, "_cheapest_cover", lambda needs, _: 3 * len(needs))
    return "auto"


@pytest.mark.parametrize(
    "plant",
    [
        too_strong_a_sum,
        a_sum_that_ignores_flips,
        a_piece_that_hands_up_too_little,
        a_cover_of_all_faces,
    ],
)
def test_a_count_that_is_too_strong_is_caught(plant, no_first_try, monkeypatch):
    engine = plant(monkeypatch)
    yeses = ((graph, question) for graph, question, is_yes in known_cases() if is_yes)
    assert not all(decide(graph, question, engine, Deadline()) for graph, question in yeses)


@pytest.mark.parametrize(("name", "missing"), list(product(TUBES, (0, 1))))
def test_the_tight_families(name, missing):
    make, question = TUBES[name]
    rng = random.Random(1)
    graph = relabelled(make(rng, 1500, missing), rng)
    assert isinstance(counted(graph, question), Shortage if missing else dict)
    for engine in ("auto", "cpsat"):
        assert bool(decide(graph, question, engine, Deadline())) == (not missing)


@pytest.mark.parametrize("name", TUBES)
def test_the_advice_of_the_board_leads_to_a_yes_at_once(name):
    """In random numbering, the root of the model's tree is sometimes a triangle."""
    make, question = TUBES[name]
    for seed in range(4):
        rng = random.Random(seed)
        graph = relabelled(make(rng, 300, 0), rng)
        advice = counted(graph, question)
        with solver.sat.Search(embed(graph), question) as search:
            flips = set(search.follow(advice, Deadline()))
        assert all((a in flips) ^ (b in flips) == flip for (a, b), flip in advice.items())


def test_a_count_within_pieces_is_left_to_cp_sat(no_first_try):
    for missing in (0, 1):
        record = decide(inner_faces(random.Random(0), 500, missing), INDUCED, "auto", Deadline())
        assert bool(record) == (not missing) and (record.engine == "cpsat" or not missing)


def test_parity_is_left_to_exact(no_first_try, monkeypatch):
    def over_budget(*_):
        raise OverBudgetError

    monkeypatch.setattr(solver.counting.search, "solve_board", over_budget)
    record = decide(subdivided_prism(200), INDUCED, "auto", Deadline())
    assert (record.verdict, record.engine) == ("no", "exact")


def test_a_no_of_presolve_is_confirmed_without_it(monkeypatch):
    import solver.cpsat

    original = solver.cpsat.solution_of

    def loses_all_solutions(*arguments, presolve=False, **options):
        return None if presolve else original(*arguments, **options)

    monkeypatch.setattr(solver.cpsat, "solution_of", loses_all_solutions)
    assert decide(hungry(random.Random(0), 100, 0), INDUCED, "cpsat", Deadline())


def test_a_time_out_at_any_point_is_unknown(no_first_try):
    graph = inner_faces(random.Random(0), 200, 1)
    verdicts = [decide(graph, INDUCED, "auto", RunsOutAfter(2**i)).verdict for i in range(14)]
    assert set(verdicts) == {"unknown", "no"} and verdicts[-1] == "no"


def test_without_ortools_a_count_is_answered_with_the_same_record(here):
    file = DATA / "inputs" / "crowded-385.json"
    words = ["solve", "-k", "3", "--fixed", "--induced", "--json", str(file)]
    code = "import sys; sys.modules['ortools'] = None; from cubaug.cli import main; exit(main())"
    output = subprocess.check_output([sys.executable, "-c", code, *words])
    assert output == cli(*words).data and b'"verdict":"no","engine":"count"' in output


def test_a_long_search_shows_that_it_is_working(monkeypatch):
    given = jsongraph.write(TUBES["crowded"].make(random.Random(0), 2000, 1))
    monkeypatch.setattr("cubaug.cli.heartbeat._FIRST_AFTER", 0)
    words = ["-k", 3, "--fixed", "--induced", "--engine", "sat", "--time-limit", 0.6]
    for command in ("solve", "filter"):
        result = cli(command, *words, given=given)
        assert result.status == 3 and result.err.count("still searching after") == 1
