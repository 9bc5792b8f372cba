"""Long sweeps: shards, resuming, merging, processes and a cluster."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from helpers import CUBAUG, EVERYTHING, census, cli, sampled

import crosscheck
import crosscheck.sweeps.workers

SMALL = ["crosscheck", "--exhaustive", "7", "--engines", "exact,sat", "--json", "-q"]
LONG = ["crosscheck", "--random", "400", "-k", "2", "--engines", "exact,sat", "--json", "-q"]


@pytest.fixture(scope="module")
def undisturbed():
    return cli(*LONG).records[-1]


def wait_for(condition):
    end = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.02)


def batches(folder):
    return sorted(folder.glob("shard-*.json"))


def test_shards_add_up_and_a_missing_one_is_noticed(here):
    whole = cli(*SMALL).records[-1]
    parts = [cli(*SMALL, "--shard", f"{r}/3", "--out", "ab"[r // 2]).records[-1] for r in range(3)]
    assert [part["graphs"] for part in parts] == [37, 37, 37]
    for folders, complaint in ((["a"], "(2/3)"), (["b"], "(0/3, 1/3)"), (["."], "not a sweep")):
        result = cli("crosscheck", "--merge", *folders)
        assert (result.status, result.out) == (2, "") and complaint in result.err
    merged = cli("crosscheck", "--merge", "a", "b", "a", "--json")
    assert merged.records == [whole] and whole["census"] == census(7)


def test_even_an_empty_shard_must_be_there(here):
    crosscheck.run(exhaustive=1, shard=(0, 2), out="sweep")
    assert cli("crosscheck", "--merge", "sweep").status == 2
    assert crosscheck.run(exhaustive=1, shard=(1, 2), out="sweep").graphs == 0
    assert cli("crosscheck", "--merge", "sweep").status == 0


def test_a_folder_from_other_settings_is_refused_and_left_alone(here):
    cli(*SMALL, "--out", "a")
    before = {file: file.read_bytes() for file in (here / "a").iterdir()}
    for change, complaint in (
        (["-k", "2"], "k is"),
        (["--shard", "0/2"], "shards is 1 there, 2 here"),
    ):
        result = cli(*SMALL, *change, "--out", "a")
        assert result.status == 2 and complaint in result.err
    assert before == {file: file.read_bytes() for file in (here / "a").iterdir()}
    assert "other files" in cli(*SMALL, "--out", ".").err
    cli(*SMALL, "-k", "2", "--out", "b")
    assert "other settings" in cli("crosscheck", "--merge", "a", "b").err
    cli("crosscheck", "--out", "c", given="Bw")
    assert "other graphs" in cli("crosscheck", "--out", "c", given="Bg").err


def test_a_foreign_or_damaged_batch_is_noticed(here):
    cli(*SMALL, "--out", "a")
    cli(*SMALL, "-k", "2", "--out", "b")
    (file,) = batches(here / "a")
    shutil.copy(batches(here / "b")[0], file)
    assert "another sweep" in cli("crosscheck", "--merge", "a").err
    file.write_text('{"format": 1, "swe')
    assert "delete it" in cli(*SMALL, "--out", "a").err


@pytest.mark.parametrize(
    ("ending", "jobs"),
    sampled([(signal.SIGKILL, "2"), (signal.SIGINT, "2"), (signal.SIGTERM, "1")], 3),
)
def test_a_killed_run_resumes_with_nothing_lost_or_counted_twice(
    ending, jobs, undisturbed, here, monkeypatch
):
    with subprocess.Popen(
        [*CUBAUG, *LONG, "--jobs", jobs, "--out", "sweep"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_for(lambda: len(batches(here / "sweep")) >= 2)
        process.send_signal(ending)
        # The pipe closes only once the workers have ended too.
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    done = len(batches(here / "sweep"))
    assert done < 16 and cli("crosscheck", "--merge", "sweep").status == 2
    calls = []
    original = crosscheck.sweeps.workers.run_batch
    monkeypatch.setattr(
        crosscheck.sweeps.workers, "run_batch", lambda *a: calls.append(a) or original(*a)
    )
    assert cli(*LONG, "--out", "sweep").records == [undisturbed] and len(calls) == 16 - done


def test_python_m_crosscheck_with_jobs(undisturbed):
    command = [sys.executable, "-m", *LONG, "--jobs", "2"]
    assert (
        json.loads(subprocess.run(command, capture_output=True, check=True).stdout) == undisturbed
    )


@pytest.mark.skipif(not EVERYTHING, reason="it starts a cluster, which takes long")
def test_on_a_dask_cluster_that_loses_a_worker_and_then_its_scheduler(undisturbed, here):
    from distributed import Client

    with ExitStack() as stack:

        def start(*command, **options):
            process = subprocess.Popen(command, stderr=subprocess.DEVNULL, **options)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        dask = [sys.executable, "-m", "dask"]
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        scheduler = start(
            *dask, "scheduler", *local, "--port", "0", "--scheduler-file", "scheduler.json"
        )
        client = stack.enter_context(Client(scheduler_file="scheduler.json", timeout=120))
        address = client.scheduler.address
        workers = [
            start(*dask, "worker", address, *local, "--nthreads", "1", "--no-nanny", "--name", name)
            for name in "ab"
        ]
        client.wait_for_workers(2, timeout=120)
        (victim,) = (a for a, pid in client.run(os.getpid).items() if pid == workers[0].pid)
        sweep = start(*CUBAUG, *LONG, "--scheduler", address, "--out", "s", stdout=subprocess.PIPE)
        wait_for(lambda: batches(here / "s") and client.processing()[victim])
        workers[0].kill()
        assert len(batches(here / "s")) < 16
        assert (
            json.loads(sweep.communicate(timeout=200)[0]) == undisturbed and sweep.returncode == 0
        )
        assert cli("crosscheck", "--merge", "s", "--json").records == [undisturbed]

        endless = [*CUBAUG, *LONG, "--random", "10000000", "--scheduler", address, "--out", "t"]
        with subprocess.Popen(endless, stderr=subprocess.PIPE, text=True) as sweep:
            stack.callback(sweep.kill)
            wait_for(lambda: batches(here / "t"))
            client.close()
            scheduler.kill()
            complaint = sweep.communicate(timeout=200)[1]
        assert sweep.returncode == 2 and "is lost" in complaint and "Traceback" not in complaint
