"""A method that hangs is ended, with all that it has started."""

import os
import subprocess
import time
from contextlib import suppress
from itertools import repeat
from select import select

import networkx as nx
import pytest

import crosscheck

OPTIONS = {"k": 2, "induced": False, "time_limit": 1}
GRAPHS = [nx.path_graph(2), nx.path_graph(3)]


def catches_everything():
    while True:
        with suppress(BaseException):
            time.sleep(100)


@pytest.mark.parametrize("hang", [catches_everything, lambda: sum(repeat(0))])
def test_a_function_that_hangs_is_unknown_and_is_asked_on(hang):
    report = crosscheck.run(GRAPHS, **OPTIONS, method=lambda g, _: len(g) == 3 or hang())
    assert (report.unknown, report.summary()["method"]["answered"]) == (1, 1)


@pytest.mark.parametrize(
    ("method", "complaint"),
    [
        (lambda g, _: len(g) < 2 or os._exit(0), "crashes: its process has ended"),
        (lambda g, _: len(g) < 2 or {}["key"], "crashes: KeyError"),
        (lambda g, _: len(g) < 2 or g, "not cubic at vertex 0"),
    ],
)
def test_a_failure_under_a_time_limit_is_shrunk(method, complaint):
    (failure,) = crosscheck.run(GRAPHS, **OPTIONS | {"time_limit": 60}, method=method).failures
    assert complaint in failure.message and failure.graph["n"] == 2


@pytest.mark.parametrize("kind", ["command", "method"])
def test_no_child_outlives_the_time_limit(kind, here):
    """The pipe ends only once no process holds it open."""
    os.mkfifo("pipe")
    pipe = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    script = "(echo started; sleep 100) > pipe & wait"
    methods = {
        "command": f"sh -c '{script}'",
        "method": lambda *_: subprocess.run(script, shell=True),
    }
    with pytest.warns(UserWarning, match="1 unknown"):
        crosscheck.run(GRAPHS[:1], **OPTIONS, **{kind: methods[kind]})
    with open(pipe, "rb", buffering=0) as opened:
        assert opened.read(99) == b"started\n"
        assert select([opened], [], [], 30)[0] and opened.read(99) == b""
