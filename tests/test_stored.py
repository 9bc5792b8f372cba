"""What users have stored opens, whole."""

import json
import os
import shutil
from hashlib import sha256
from itertools import product

import networkx as nx
import pytest
from helpers import COLUMNS, DATA, census, cli, program, run_program, truth

import crosscheck.sweeps.plan
import cubaug
from solver.model import MODEL_VERSION

STORED = DATA / "stored" / "format-1"


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.mark.parametrize("name", ["format-1", "closed"])
def test_graphs(name):
    file = DATA / "stored" / name / "graphs.jsonl"
    assert cli("convert", file).records == objects(file.read_text())


def test_answer_records():
    file = STORED / "answers.jsonl"
    answers = list(cubaug.read_answers(file))
    assert [json.loads(answer.to_json()) for answer in answers] == objects(file.read_text())
    assert [cubaug.verify(answer) for answer in answers] == [True] * 13 + [False]


@pytest.mark.parametrize("name", ["certificate-1", "certificate-2", "lower-bound", "closed"])
def test_later_keys(name):
    file = DATA / "stored" / name / "answers.jsonl"
    answers = list(cubaug.read_answers(file))
    assert [json.loads(answer.to_json()) for answer in answers] == objects(file.read_text())
    assert all(map(cubaug.verify, answers))


def test_oracle_sets():
    result = cli("verify", "--strict", STORED / "oracles.jsonl")
    assert result.status == 0 and "8 verified" in result.err


def test_oracle_sets_that_say_what_they_test():
    result = cli("verify", "--strict", DATA / "stored" / "oracle-tests" / "oracles.jsonl")
    assert result.status == 0 and "4 verified" in result.err


def test_sweep_folders_of_format_2(here):
    shutil.copytree(DATA / "stored" / "format-2", "s")
    (merged,) = cli("crosscheck", "--merge", "s/random", "--json").records
    os.remove("s/random/shard-0-batch-1.json")
    options = "--random 30 --size 8 -k 2 --engines exact,curves --out s/random --json"
    assert cli("crosscheck", *options.split()).records == [merged] and merged["graphs"] == 30
    assert "49 of 50 shards missing" in cli("crosscheck", "--merge", "s/sliced").err


@pytest.mark.parametrize(
    ("sample", "part", "turns"), [("format-2", "4/19", 1), ("format-3", "0/1", 19)]
)
def test_a_sliced_sweep_goes_on_with_its_own_slices(sample, part, turns, here):
    text = run_program("geng", "-cq", "-D3", 12, part)
    lines = text.split()[4 % turns :: turns]
    planar = sum(nx.is_planar(nx.from_graph6_bytes(line)) for line in lines)
    shutil.copytree(DATA / "stored" / sample / "sliced", "s")
    options = "--exhaustive 12 --engines exact -k 1 --plain --shard 20/50 --out s --json"
    assert cli("crosscheck", *options.split()).records[0]["graphs"] == planar


def test_sweep_folders():
    (summary,) = cli("crosscheck", "--merge", STORED / "sweep", "--json").records
    assert (summary["graphs"], summary["census"]) == (48, census(6))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("random", "--random 60 --size 6:10 -k 2 --seed 5"),
        ("exhaustive", "--exhaustive 8 -k 2 --plain --engines exact,sat"),
    ],
)
def test_an_unfinished_sweep_goes_on_with_the_same_command(name, options, here, monkeypatch):
    if name == "exhaustive":
        program("geng")
    monkeypatch.setattr(crosscheck.sweeps.plan, "_SLICED_FROM_ORDER", 1)
    samples = DATA / "stored" / "format-1-unfinished"
    shutil.copytree(samples / name, "sweep")
    total = objects((samples / f"{name}-total.json").read_text())
    assert cli("crosscheck", "--merge", "sweep").status == 2
    assert cli("crosscheck", *options.split(), "--out", "sweep", "--json").records == total
    assert cli("crosscheck", "--merge", "sweep", "--json").records == total
    assert "other settings" in cli("crosscheck", *options.split(), "-k", 3, "--out", "sweep").err


def test_the_formulas_that_stored_proofs_refer_to_have_not_changed():
    digest = sha256()
    for (graph, _), (k, induced), fixed in product(
        truth("plane.jsonl"), COLUMNS.values(), (False, True)
    ):
        text = cubaug.encode(graph, k, fixed=fixed, induced=induced)
        digest.update(text[text.index("p cnf") :].encode())
    assert (MODEL_VERSION, digest.hexdigest()[:16]) == (1, "48306a6aa405a9c8")


def test_a_later_format_is_refused_with_the_way_out():
    record = objects((STORED / "answers.jsonl").read_text())[1]
    for later in ({"format": 3}, {"proof": record["proof"] | {"model": 2}}):
        with pytest.raises(cubaug.InputError, match="upgrade"):
            cubaug.verify(record | later)
