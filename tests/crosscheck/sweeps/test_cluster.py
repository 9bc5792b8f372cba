"""A cluster of Dask processes on the loopback address, of which some lack something."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from helpers import CUBAUG, EVERYTHING, cli, program

import crosscheck
import crosscheck.sweeps.workers.cluster
import cubaug
from crosscheck.sweeps.workers.readiness import Needs, lack

SLOW = pytest.mark.skipif(not EVERYTHING, reason="it starts a cluster, which takes long")
LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
SMALL = {"exhaustive": 5, "k": 2, "induced": False}

# Dask's own command, in a Python that cannot import the modules in its first argument.
DASK_WITHOUT = """
import runpy, sys
hidden = sys.argv.pop(1).split(",")
class Hide:
    def find_spec(self, name, *_):
        if name in hidden:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
sys.meta_path.insert(0, Hide())
runpy.run_module("dask", run_name="__main__")
"""
OURS = "cubaug,crosscheck,exact,solver,subcubic"


class Dask:
    def __init__(self, stack):
        self.stack, self.workers = stack, 0

    def start(self, without, *words, **options):
        command = [sys.executable, "-c", DASK_WITHOUT, without, *words, *LOCAL]
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
        self.stack.enter_context(process)
        self.stack.callback(process.kill)

    def scheduler(self, without=""):
        from distributed import Client

        self.start(without, "scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        client = Client(scheduler_file="scheduler.json", timeout=120, set_as_default=False)
        self.client = self.stack.enter_context(client)
        self.address = client.scheduler.address

    def worker(self, without="", **options):
        """Its address."""
        before = set(self.client.nthreads())
        self.start(without, "worker", self.address, "--nthreads", "1", "--no-nanny", **options)
        self.client.wait_for_workers(len(before) + 1, timeout=120)
        (address,) = set(self.client.nthreads()) - before
        return address


@pytest.fixture
def dask(here, monkeypatch):
    (here / "my_algorithm.py").write_text("def decide(graph, question):\n    return True\n")
    monkeypatch.syspath_prepend(here)
    with ExitStack() as stack:
        yield Dask(stack)
    sys.modules.pop("my_algorithm", None)


def complaint(dask, **options):
    with pytest.raises(cubaug.InputError, match="cannot run this sweep") as caught:
        crosscheck.run(**SMALL | options, scheduler=dask.address)
    return str(caught.value)


@SLOW
def test_a_scheduler_without_cubaug(dask):
    dask.scheduler(without=OURS)
    result = cli("crosscheck", "--exhaustive", 4, "-q", "--scheduler", dask.address)
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert f"on the scheduler {dask.address}, this version of cubaug is not installed" in result.err


def test_each_lack_is_named_with_its_place(dask):
    import my_algorithm

    program("geng")
    dask.scheduler(without="my_algorithm")
    poor = dask.worker(without="ortools", env=os.environ | {"PATH": ""})
    report = crosscheck.run(**SMALL, method=lambda *_: True, scheduler=dask.address)
    assert (report.disagreements, report.failures[0].verdict) == (2, "no")

    text = complaint(dask, method=my_algorithm.decide)
    assert f"on the scheduler {dask.address}, the function cannot be loaded" in text
    assert "No module named 'my_algorithm'" in text and poor not in text
    assert f"on the worker {poor}, ortools is not" in complaint(dask, engines=["cpsat"])
    assert f"{poor}, there is no program 'mine'" in complaint(dask, command="mine --quick")
    assert f"{poor}, there is no geng" in complaint(dask, exhaustive=12, engines=["exact"])

    bare = dask.worker(without=OURS)
    text = complaint(dask, engines=["exact"])
    assert f"on the worker {bare}, this version of cubaug is not" in text and poor not in text


@SLOW
def test_a_worker_without_cubaug_that_joins_later(dask):
    dask.scheduler()
    command = [*CUBAUG, "crosscheck", "--exhaustive", "4", "-q", "--scheduler", dask.address]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as sweep:
        dask.stack.callback(sweep.kill)
        assert "has no worker yet" in sweep.stderr.readline()
        dask.start(OURS, "worker", dask.address, "--nthreads", "1", "--no-nanny")
        try:
            text = sweep.communicate(timeout=60)[1]
        finally:
            sweep.kill()
    assert sweep.returncode == 2 and "cubaug is not installed" in text and text.count("\n") == 1


def test_another_version_of_cubaug_or_of_python():
    needs = Needs(cubaug.__version__, None, None, ["sat"], None, None)
    assert lack(needs, True) is None
    assert "not 0.0.1" in lack(needs._replace(version="0.0.1"), False)
    assert "compiled for 3.4" in lack(needs._replace(python="3.4"), False)


def test_ctrl_c_while_connecting():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        silent.settimeout(120)
        with (
            subprocess.Popen(
                [*CUBAUG, "crosscheck", "--exhaustive", "2", "-q", "--scheduler", address],
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process,
            silent.accept()[0],
        ):
            process.send_signal(signal.SIGINT)
            # It would otherwise wait out the attempt, of 20 seconds.
            text = process.communicate(timeout=15)[1]
    assert (process.returncode, text) == (130, b"cubaug: interrupted\n")
