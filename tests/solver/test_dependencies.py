"""The solvers' packages: missing, changed, interrupted or out of memory."""

import subprocess
import sys
import threading
import tomllib
from itertools import product
from types import SimpleNamespace

import networkx as nx
import pysolvers
import pytest
from helpers import K23, ROOT, cli, sampled
from packaging.requirements import Requirement

import cubaug
import solver.binding
from certifier.evidence.drat import parse_proof, replay
from solver.proof_log import drat_text
from solver.session import drat_proof
from subcubic.question import Deadline


def requirement(name):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    return next(found for found in map(Requirement, listed) if found.name == name)


@pytest.mark.parametrize(
    ("python", "machine", "wanted"),
    [
        ("3.11", "x86_64", True),
        ("3.14", "AMD64", True),
        ("3.14", "arm64", True),
        ("3.14", "aarch64", True),
        ("3.15", "x86_64", False),
        ("3.13", "ARM64", False),
        ("3.13", "ppc64le", False),
    ],
)
def test_ortools_is_required_just_where_it_has_a_wheel(python, machine, wanted):
    place = {"python_version": python, "platform_machine": machine}
    assert requirement("ortools").marker.evaluate(place) == wanted


@pytest.mark.parametrize(
    ("system", "machine", "release", "wanted"),
    [
        ("linux", "x86_64", "6.1.0-18-amd64", True),
        ("linux", "aarch64", "5.14.0-427.el9.aarch64", True),
        ("darwin", "arm64", "23.4.0", True),
        ("linux", "x86_64", "4.18.0-513.el8_9.x86_64", False),
        ("darwin", "x86_64", "23.4.0", False),
        ("win32", "AMD64", "10", False),
    ],
)
def test_the_plain_install_has_the_counter_where_it_has_a_wheel(system, machine, release, wanted):
    place = {"sys_platform": system, "platform_machine": machine, "platform_release": release}
    assert requirement("pyganak").marker.evaluate(place | {"python_version": "3.12"}) == wanted


def test_only_cpsat_needs_ortools(here):
    code = "import sys; sys.modules['ortools'] = None; from cubaug.cli import main; exit(main())"

    def run(*words):
        command = [sys.executable, "-c", code, *words]
        return subprocess.run(command, input=K23, capture_output=True, text=True, check=False)

    assert run("solve", "-k", "1", "--smallest").returncode == 0
    swept = run("crosscheck", "-q")
    assert swept.returncode == 0 and "curves" in swept.stdout and "cpsat" not in swept.stdout
    for command in ("solve", "crosscheck"):
        refused = run(command, "--engine", "cpsat")
        assert refused.returncode == 2 and "needs the package ortools" in refused.stderr


def test_python_sat_has_an_upper_bound():
    allowed = requirement("python-sat").specifier
    assert allowed.contains(solver.binding._TESTED_VERSION, prereleases=True)
    assert not allowed.contains("1.10.dev1", prereleases=True)


@pytest.fixture
def change_python_sat(monkeypatch):
    def change(**functions):
        changed = {name: x for name, x in (vars(pysolvers) | functions).items() if x is not None}
        monkeypatch.setitem(sys.modules, "pysolvers", SimpleNamespace(**changed))
        solver.binding.checked_module.cache_clear()

    yield change
    solver.binding.checked_module.cache_clear()


@pytest.mark.parametrize(
    "functions",
    [
        {"cadical195_new": None},
        {"cadical195_solve_lim": lambda solver, assumptions: 1},
        {"cadical195_solve_lim": lambda *given: pysolvers.cadical195_solve_lim(*given) > 0},
        {"cadical195_model": lambda solver: [2]},
        {"cadical195_tracepr": None},
        {"cadical195_tracepr": lambda *_: True},
    ],
)
def test_a_changed_interface_is_named(functions, change_python_sat):
    change_python_sat(**functions)
    result = cli("solve", "-k", 3, "--engine", "sat", "--proof", given="DTw")
    assert result.status == 2 and "python-sat does not work as cubaug expects" in result.err


def test_a_proof_is_written_as_text_and_replays():
    clauses = list(map(list, product((1, -1), (2, -2), (300, -300))))
    replay(clauses, parse_proof(drat_proof(clauses, Deadline())), Deadline())
    assert cubaug.verify(cubaug.augment(nx.complete_bipartite_graph(2, 3), proof=True))


def test_a_proof_in_another_form_is_refused():
    assert drat_text(b"1 -64 0\r\nd 1 -64 0\r\n0\r\nd 1 0\r\n") == "1 -64 0\nd 1 -64 0\n0\n"
    for other in (b"a\x02\x81\x01\0a\0", b"7 1 -64 0 3 4 0\n"):
        with pytest.raises(cubaug.InputError, match="its proof is not in"):
            drat_text(other)


def test_a_deadline_that_expires_ends_a_search_of_cpsat(monkeypatch):
    cp_model = pytest.importorskip("ortools.sat.python.cp_model")
    from solver.cpsat import solution_of

    deadline, stopped = Deadline(), threading.Event()

    def endless_round(*_):
        deadline.expire()
        assert stopped.wait(60)

    monkeypatch.setattr(cp_model.CpSolver, "solve", endless_round)
    monkeypatch.setattr(cp_model.CpSolver, "stop_search", lambda _: stopped.set())
    with pytest.raises(cubaug.UnknownVerdictError):
        solution_of(cp_model.CpModel(), deadline)
    assert stopped.is_set()


CRAMPED_SEARCH = """
import random, resource, sys
import cubaug, solver.cpsat
from crosscheck.generators.families import random_case
from cubaug.cli import main

def cramped(*arguments, search=solver.cpsat.solution_of, **options):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + int(sys.argv[1]) * 2**20,) * 2)
    return search(*arguments, **options)

solver.cpsat.solution_of = cramped
cubaug.write(random_case("thinned", (20_000, 20_000), random.Random(1), []).graph, "large.s6")
sys.exit(main(["solve", "-k", "3", "--engine", "cpsat", "large.s6"]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs its limits")
@pytest.mark.parametrize("megabytes", sampled([3, 18], 2))
def test_cpsat_out_of_memory_ends_in_words(megabytes, here):
    pytest.importorskip("ortools")
    command = [sys.executable, "-c", CRAMPED_SEARCH, str(megabytes)]
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=120)
    assert done.returncode == 2 and done.stderr.startswith("cubaug: error: out of memory")


@pytest.mark.skipif(sys.platform != "linux", reason="needs its C++ runtime")
def test_no_failed_allocation_unwinds_a_search_of_cpsat():
    pytest.importorskip("ortools")
    code = """
import ctypes, cubaug, networkx as nx
from ortools.sat.python import cp_model, cp_model_helper
operator_new = ctypes.CDLL(cp_model_helper.__file__)["_Znwm"]
cp_model.CpSolver.solve = lambda *_: operator_new(ctypes.c_size_t(2**62))
cubaug.augment(nx.complete_bipartite_graph(2, 3), engine="cpsat")
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.returncode == 2 and done.stderr.startswith("cubaug: error: out of memory")
