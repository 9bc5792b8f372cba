"""Failures that are not the input's fault end in words, with the right status and output."""

import json
import os
import pickle
import subprocess
import sys

import pytest
from helpers import CUBAUG, K23, cli, entries

import cubaug
from crosscheck.sweeps.faults import FaultError
from subcubic.question import Question

LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full or its limits")


def run(*command, given="", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run(command, input=given, text=True, check=False, **options)


@pytest.mark.parametrize("name", ["solver", "exact", "certifier", "subcubic"])
def test_a_file_that_hides_one_of_our_packages_is_named(name, here):
    (here / f"{name}.py").write_text("")
    code = "import cubaug, networkx as nx\n"
    code += "cubaug.augment(nx.complete_bipartite_graph(2, 3), certify=True)"
    (here / "script.py").write_text(code)
    message = f"{name}.py hides cubaug's own package '{name}'; rename it"
    assert message in run(sys.executable, "script.py").stderr.splitlines()[-1]
    done = run(*CUBAUG, "solve", "--certify", given=K23)
    assert done.returncode == 2 and message in done.stderr and "Traceback" not in done.stderr


def test_a_hidden_package_that_is_not_needed_does_no_harm(here):
    (here / "solver.py").write_text("raise SystemExit(9)")
    assert run(*CUBAUG, "solve", given=K23).returncode == 0


def test_every_error_survives_pickling():
    errors = [
        entry.graph for text in ("a a\n", '{"n": 1,', "graph {", "C!") for entry in entries(text)
    ]
    errors += [kind("why") for kind in cubaug.CubaugError.__subclasses__()]
    errors.append(FaultError("crash", "why", Question(), cubaug.Graph(1, [])))
    for error in errors:
        again = pickle.loads(pickle.dumps(error))
        assert (type(again), str(again), vars(again)) == (type(error), str(error), vars(error))


@LINUX
def test_out_of_memory_in_the_solver():
    code = """
import resource
from solver.session import Session
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
Session().add([[2_000_000_000]])
"""
    done = run(sys.executable, "-c", code)
    assert done.returncode == 2 and "out of memory" in done.stderr


@LINUX
def test_h_is_not_called_saved_before_it_is(here):
    (here / "H.g6").symlink_to("/dev/full")
    result = cli("solve", "-o", "H.g6", given="Bw")
    assert result.status == 2 and "saved" not in result.out + result.err
    assert "H saved to good.g6" in cli("solve", "-o", "good.g6", given="Bw").out


@LINUX
@pytest.mark.parametrize(
    "command", [["solve", "--json"], ["crosscheck", "--json", "--engines", "exact"]]
)
def test_standard_error_closed_or_full(command):
    with open("/dev/full", "w") as full:
        for options in ({"stderr": None, "preexec_fn": lambda: os.close(2)}, {"stderr": full}):
            done = run(*CUBAUG, *command, given="Bw", **options)
            assert done.returncode == 0 and json.loads(done.stdout)
        assert run(*CUBAUG, *command, given="!", stderr=full).returncode == 2


@pytest.mark.parametrize("module", ["cubaug", "crosscheck"])
def test_ctrl_c_during_start_up(module):
    code = f"""
import runpy, sys
class Interrupt:
    def find_spec(self, name, *_):
        if name == "subcubic.graphs.graph":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupt())
runpy.run_module("{module}", run_name="__main__")
"""
    done = run(sys.executable, "-c", code)
    assert (done.returncode, done.stderr) == (130, "cubaug: interrupted\n")


def test_filter_puts_no_header_in_mid_stream(here):
    (here / "a.g6").write_text("Bw\n")
    (here / "b.g6").write_text(">>graph6<<Bg\n")
    (here / "c.s6").write_text(">>sparse6<<:An\n")
    assert cli("filter", "a.g6", "b.g6").out == "Bw\nBg\n"
    assert cli("filter", "b.g6", "a.g6", "c.s6").out == ">>graph6<<Bg\nBw\n:An\n"
