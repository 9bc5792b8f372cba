"""What several test files need."""

import gzip
import io
import json
import os
import random
import shutil
import subprocess
import sys
import sysconfig
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import networkx as nx
import pytest

import cubaug
from crosscheck.generators.families import FAMILY_NAMES, random_case
from cubaug.cli import main
from subcubic.formats import nauty
from subcubic.formats.jsongraph import graph_from_object
from subcubic.formats.registry import read_graphs
from subcubic.formats.source import Source
from subcubic.question import Deadline

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
CUBAUG = [sys.executable, "-m", "cubaug"]
EVERYTHING = bool(os.environ.get("CUBAUG_TEST_EVERYTHING"))
K23 = "D]o"
COLUMNS = {"k1": (1, False), "k2": (2, False), "k3": (3, False), "k3_induced": (3, True)}


def missing(what):
    """CI installs every optional tool, so there a missing one is a failure."""
    (pytest.fail if EVERYTHING else pytest.skip)(f"needs {what}")


def sampled(cases, step):
    """Of a long list, CI takes every case. Others take a sample, to be done within minutes."""
    return cases if EVERYTHING else cases[::step]


@cache
def certified_in_version_1():
    """Records of small noes, with certificates that cubaug reads but does not write."""
    lines = gzip.decompress((DATA / "certificates-1.jsonl.gz").read_bytes()).splitlines()
    return list(map(json.loads, lines))


def program(name):
    wheels = Path(sysconfig.get_path("purelib")) / "sage_wheels" / "bin"
    found = shutil.which(name, path=wheels) or shutil.which(name) or shutil.which(f"nauty-{name}")
    return found or missing(name)


def run_program(name, *arguments, given=b""):
    command = [program(name), *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


class RunsOutAfter(Deadline):
    """A time limit that ends at a given look at the clock."""

    def __init__(self, checks):
        super().__init__()
        self.checks_left = checks

    def check(self):
        self.checks_left -= 1
        if self.checks_left < 0:
            raise cubaug.UnknownVerdictError("the time limit ran out")


class Result(NamedTuple):
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


def cli(*arguments, given=b""):
    """Run a command in this process."""
    given = given.encode() if isinstance(given, str) else given
    out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    stdin = io.TextIOWrapper(io.BufferedReader(io.BytesIO(given)))
    with patch("sys.stdin", stdin), redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as ending:
            status = ending.code
    out.flush()
    return Result(status, out.buffer.getvalue(), err.getvalue())


def entries(data, name="input", format=None, notes=None):
    data = data.encode() if isinstance(data, str) else data
    source = Source(io.BytesIO(data), name, [].append if notes is None else notes.append)
    return list(read_graphs(source, format))


def graphs_in(*arguments, **options):
    found = entries(*arguments, **options)
    assert all(isinstance(entry.graph, cubaug.Graph) for entry in found), found
    return [entry.graph for entry in found]


def error_in(*arguments, **options):
    (entry,) = entries(*arguments, **options)
    assert isinstance(entry.graph, cubaug.InputError), entry
    return f"{entry.place}: {entry.graph}"


def shape(graph):
    """The order and the edges, whatever their order."""
    return graph.n, sorted(map(sorted, graph.edges))


def named_shape(graph):
    names = graph.text_names()
    return sorted(names), sorted(sorted((names[u], names[v])) for u, v in graph.edges)


@cache
def truth(name):
    """Pairs of a graph and its answers by column."""
    lines = (DATA / "truth" / name).read_text().splitlines()
    if name.endswith(".jsonl"):
        return [(graph_from_object(row), row["expected"]) for row in map(json.loads, lines)]
    rows = (line.split("\t") for line in lines[1:])
    return [
        (nauty.parse(text.encode()), {c: x == "1" for c, x in zip(COLUMNS, answers, strict=True)})
        for text, *answers in rows
    ]


@cache
def closed_truth():
    """Pairs of a plane graph with closed corners and its row, which counts the good assignments."""
    lines = (DATA / "truth" / "closed.jsonl").read_text().splitlines()
    return [(graph_from_object(row), row) for row in map(json.loads, lines)]


def census(order):
    header, *rows = map(str.split, (DATA / "truth" / "census.tsv").read_text().splitlines())
    return [dict(zip(header, map(int, row), strict=True)) for row in rows[:order]]


def random_graphs(count, sizes, seed=0, families=FAMILY_NAMES[:13], aim=()):
    """A later family is taken only by name, so that each seeded test keeps its graphs."""
    for i in range(count):
        rng = random.Random(f"{seed} {i}")
        yield random_case(families[i % len(families)], sizes, rng, aim).graph


def check_with_networkx(answer):
    """A third opinion on H, from neither the engines nor the checker."""
    h, k = nx.MultiGraph(answer.to_networkx()), answer.question.k
    assert {degree for _, degree in h.degree} == {3}
    assert nx.is_planar(h)
    if len(h) > 2:
        weighted = nx.Graph((u, v, {"weight": h.number_of_edges(u, v)}) for u, v in h.edges())
        assert k == 0 or nx.stoer_wagner(weighted)[0] >= k
