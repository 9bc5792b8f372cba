"""A job that is no longer wanted, takes too long or dies does not keep the next from its answer."""

import json
import os
import signal

import networkx as nx
import pytest
from serving import K23, QUESTIONS

from cubaug.sketch.pool import Pool

GRID = nx.convert_node_labels_to_integers(nx.hexagonal_lattice_graph(20, 20))
# Its first result comes at once, and its last after many minutes.
SLOW = {
    "graph": {
        "n": len(GRID),
        "edges": list(GRID.edges),
        "positions": [position for _, position in GRID.nodes(data="pos")],
    },
    "questions": QUESTIONS[:1] * 20_000,
}


@pytest.fixture(scope="module")
def pool():
    with Pool(size=1) as started:
        yield started


def start(pool, request, is_wanted=lambda: True):
    return pool.run("verdicts", json.dumps(request).encode(), is_wanted)


def answers_the_next(pool):
    first, last = start(pool, {"graph": K23, "questions": QUESTIONS[2:3]})
    return (json.loads(first)["verdict"], last) == ("no", b"\n")


def process_of(pool):
    (worker,) = pool._all
    return worker.process


def test_a_cancelled_job_frees_its_worker(pool):
    wanted = [True]
    lines = start(pool, SLOW, lambda: bool(wanted))
    assert json.loads(next(lines))["verdict"] == "yes"
    process = process_of(pool)
    wanted.clear()
    assert len(list(lines)) == 1
    assert answers_the_next(pool) and process_of(pool) is process


def test_cancelling_at_any_moment_spoils_no_later_job(pool):
    for count in range(30):
        lines = start(pool, {"graph": K23, "questions": QUESTIONS})
        for _ in range(1 + count % 9):
            next(lines)
        lines.close()
        assert answers_the_next(pool)


def test_a_job_that_hangs_is_killed_in_time(pool, monkeypatch):
    assert answers_the_next(pool)
    process = process_of(pool)
    with monkeypatch.context() as patch:
        patch.setattr(pool, "_seconds", 0.3)
        os.kill(process.pid, signal.SIGSTOP)
        (line,) = start(pool, {"graph": K23, "questions": QUESTIONS})
    assert "stopped after 0.3 seconds" in json.loads(line)["error"]
    assert process.returncode is not None and answers_the_next(pool)


def test_a_worker_that_dies_is_reported_and_replaced(pool):
    lines = start(pool, SLOW)
    next(lines)
    process_of(pool).kill()
    assert "has ended" in json.loads(list(lines)[-1])["error"]
    assert answers_the_next(pool)


def test_a_worker_that_cannot_start_is_reported_at_once(tmp_path, monkeypatch, capfd):
    (tmp_path / "numpy.py").write_text("raise ImportError('numpy is broken')")
    monkeypatch.syspath_prepend(tmp_path)
    with Pool(size=1) as broken:
        (line,) = start(broken, {"graph": K23, "questions": QUESTIONS})
    assert "has ended" in json.loads(line)["error"] and "numpy is broken" in capfd.readouterr().err


def test_numpy_is_not_imported_while_standard_input_is_being_read(tmp_path, monkeypatch, capfd):
    """On Windows that import would hang, if standard input were a pipe that a thread waits on."""
    look = "import os\nraise ImportError(os.path.samestat(os.fstat(0), os.stat(os.devnull)))"
    (tmp_path / "numpy.py").write_text(look)
    monkeypatch.syspath_prepend(tmp_path)
    with Pool(size=1) as looking:
        list(start(looking, {"graph": K23, "questions": QUESTIONS}))
    assert "ImportError: True" in capfd.readouterr().err


@pytest.mark.parametrize("is_orderly", [True, False])
def test_a_process_that_a_worker_has_started_ends_with_it(tmp_path, monkeypatch, is_orderly):
    """Such as the model counter. It holds a pipe, which ends when it does."""
    os.mkfifo(held := tmp_path / "held")
    command = ["sh", "-c", f"exec > '{held}'; sleep 20; echo outlived"]
    (tmp_path / "numpy.py").write_text(f"import subprocess; subprocess.run({command!r})")
    monkeypatch.syspath_prepend(tmp_path)
    with Pool(size=1) as busy, held.open() as pipe:
        if is_orderly:
            busy.__exit__()
        else:
            process_of(busy).stdin.close()  # as when the server is killed
        assert pipe.read() == ""
