"""The model: its parts by exhaustion, its size, and how a search ends early."""

import os
import random
import signal
import subprocess
import sys
import threading
from collections import Counter
from itertools import combinations, product

import networkx as nx
import pytest
from helpers import CUBAUG, K23, ROOT, cli, random_graphs, truth
from pysat.formula import CNF
from pysat.solvers import Minisat22

import cubaug
import solver.model
from solver import cpsat
from solver.builder import Builder
from solver.ring_condition import forbid_two_arcs
from solver.session import solution
from subcubic.errors import UnknownVerdictError
from subcubic.question import Deadline


@pytest.mark.parametrize("size", [1, 3, 8, 9, 11])
@pytest.mark.parametrize("number", [1, 2, 3])
def test_at_least(size, number):
    cnf = Builder()
    unless, *literals = (cnf.variable() for _ in range(size + 1))
    cnf.at_least(number, literals, [unless])
    with Minisat22(bootstrap_with=cnf.clauses) as sat:
        assert sat.solve([unless] + [-x for x in literals])
        for signs in product((1, -1), repeat=size):
            assumed = [-unless] + [s * x for s, x in zip(signs, literals, strict=True)]
            assert sat.solve(assumed) == (signs.count(1) >= number)


@pytest.mark.parametrize("count", range(2, 8))
def test_the_ring_condition_is_that_every_2_cut_is_crossed(count):
    cnf = Builder()
    lefts, rights = ([[cnf.variable()] for _ in range(count)] for _ in "LR")
    forbid_two_arcs(cnf, lefts, rights)
    with Minisat22(bootstrap_with=cnf.clauses) as sat:
        for sides in product(({"L"}, {"R"}, {"L", "R"}), repeat=count):
            crossed = all(
                set().union(*sides[i:j]) & set().union(*sides[:i], *sides[j:])
                for i, j in combinations(range(count), 2)
            )
            changes = sum(sides[i] != sides[i - 1] for i in range(count))
            assert crossed == ({"L", "R"} in sides or changes != 2)
            assumed = [
                x if name in side else -x
                for name, tallies in (("L", lefts), ("R", rights))
                for (x,), side in zip(tallies, sides, strict=True)
            ]
            assert sat.solve(assumed) == crossed


def literals_per_vertex(graph, **question):
    lines = cubaug.encode(graph, **question).splitlines()
    return sum(line.count(" ") for line in lines if line[0] not in "cp") / len(graph)


def sun(n):
    return nx.corona_product(nx.cycle_graph(n // 2), nx.empty_graph(1))


@pytest.mark.parametrize("family", [nx.cycle_graph, nx.ladder_graph, sun])
@pytest.mark.parametrize("question", [{"k": 2}, {"k": 3}, {"k": 3, "induced": True}])
def test_the_model_is_linear(family, question):
    small, large = (literals_per_vertex(family(n), **question) for n in (200, 3200))
    assert 0 < large < 1.1 * small < 200


def test_another_solver_agrees_on_the_dimacs_text():
    cases = [(graph, expected, False) for graph, expected in truth("simple.tsv")[::13]]
    cases += [(graph, expected, True) for graph, expected in truth("plane.jsonl")[::7]]
    for (graph, expected, fixed), k in product(cases, (1, 2, 3)):
        text = cubaug.encode(graph, k, fixed=fixed)
        formula = CNF(from_string=text)
        variables, clauses = map(int, text.split("p cnf")[1].split()[:2])
        assert clauses == len(formula.clauses) and variables >= formula.nv
        with Minisat22(bootstrap_with=formula.clauses) as sat:
            assert sat.solve() == expected[f"k{k}"]


def test_encode_gives_a_contradiction_for_a_graph_that_cannot_be_embedded():
    for line in ("EFz_", "D~{"):
        result = cli("encode", given=line)
        assert result.status == 0 and result.out.endswith("p cnf 1 2\n1 0\n-1 0\n")


def test_the_back_ends_agree_on_larger_graphs():
    verdicts = Counter()
    for graph in random_graphs(24, (100, 400)):
        for fixed, induced in product((False, True), repeat=2):
            options = {"fixed": fixed, "induced": induced}
            verdict = cubaug.augment(graph, 3, engine="sat", **options).verdict
            assert cubaug.augment(graph, 3, engine="cpsat", **options).verdict == verdict
            verdicts[verdict] += 1
    assert min(verdicts["yes"], verdicts["no"]) > 15


class Cnf(Builder):
    def solve(self, deadline):
        return solution(self.clauses, deadline)


class CpSat(cpsat.CpSat):
    def solve(self, deadline):
        return cpsat.solution_of(self.as_cp_model()[0], deadline)


def hopeless(builder):
    """Random 3-SAT beyond its threshold. Pigeons would not do, as CP-SAT can count them."""
    rng, variables = random.Random(0), [builder.variable() for _ in range(1000)]
    for _ in range(4600):
        builder.clause([rng.choice((x, -x)) for x in rng.sample(variables, 3)])
    return builder


@pytest.mark.parametrize("back_end", [Cnf, CpSat])
def test_a_search_that_runs_out_of_time_has_no_verdict(back_end):
    with pytest.raises(UnknownVerdictError):
        hopeless(back_end()).solve(Deadline(0.7))


@pytest.mark.parametrize("engine", ["sat", "cpsat"])
def test_a_time_out_in_mid_search_is_unknown(engine, monkeypatch):
    def write(model):
        hopeless(model.builder)

    monkeypatch.setattr(solver.model._BlockModel, "write", write)
    result = cli("solve", "--json", "--engine", engine, "--time-limit", 0.7, given=K23)
    assert (result.status, result.records[0]["verdict"]) == (3, "unknown")


@pytest.mark.parametrize("engine", ["exact", "sat", "cpsat", "curves"])
def test_no_time_at_all_is_unknown(engine):
    answer = cubaug.augment(nx.complete_bipartite_graph(2, 3), engine=engine, time_limit=0)
    assert answer.verdict == "unknown" and not cubaug.verify(answer)
    with pytest.raises(cubaug.UnknownVerdictError):
        bool(answer)


def interrupt_twice(back_end):
    """Runs in a process of its own. The second time shows that the signal is not left blocked."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    back_end().solve(Deadline())
    for _ in range(2):
        threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt):
            hopeless(back_end()).solve(Deadline(60))
    assert back_end().solve(Deadline()) is not None


@pytest.mark.parametrize("back_end", ["Cnf", "CpSat"])
def test_ctrl_c_stops_a_search(back_end):
    code = f"from test_model import *; interrupt_twice({back_end})"
    folders = os.pathsep.join(map(str, [ROOT, ROOT / "tests", ROOT / "tests" / "solver"]))
    environment = os.environ | {"PYTHONPATH": folders}
    done = subprocess.run([sys.executable, "-c", code], env=environment, check=False)
    assert done.returncode == 0


def test_ctrl_c_ends_the_command_cleanly():
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [*CUBAUG, "solve", "-k", "3"],
        stdin=pipe,
        stdout=pipe,
        stderr=pipe,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(b"Bw\n")
        process.stdin.flush()
        assert b"yes" in process.stdout.readline()  # It answers before the input ends.
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == b"cubaug: interrupted\n"
    assert process.returncode == 130
