"""The stored samples of sweep format 4, and of oracle records with their options."""

import json
import shutil

from helpers import DATA, cli

import cubaug

STORED = DATA / "stored"


def test_a_sweep_with_closed_corners_resumes_and_merges(here):
    shutil.copytree(STORED / "format-4" / "closed", "s")
    total = [json.loads((STORED / "format-4" / "closed-total.json").read_text())]
    assert cli("crosscheck", "--merge", "s", "--json").records == total
    (here / "s" / "shard-0-batch-0.json").unlink()
    assert cli("crosscheck", "--merge", "s").status == 2
    options = "--random 30 --size 8 -k 2,3 --plain --engines exact,curves --out s --json"
    assert "closed is True there" in cli("crosscheck", *options.split(), "--fixed").err
    resumed = cli("crosscheck", *options.split(), "--closed")
    assert resumed.records == total and "came from disk" in resumed.err
    assert cli("crosscheck", "--merge", "s", "--json").records == total


def test_a_sweep_with_a_predicate_and_assignments_merges():
    result = cli("crosscheck", "--merge", STORED / "format-4" / "own")
    assert result.status == 1 and "only: 4 of 20 graphs met it" in result.out
    assert "its assignment, as corners: [[" in result.out and "assignments checked" in result.out


def test_oracle_records_with_their_options():
    file = STORED / "oracle-options" / "oracles.jsonl"
    assert "2 verified" in cli("verify", "--strict", file).err
    stored = list(map(json.loads, file.read_text().splitlines()))
    about = stored[0]["oracle"]
    assert about["cubaug"] == "0.1.0"
    # Another version may choose other graphs, but it has to take the options.
    again = cubaug.oracles(**about["options"], **stored[0]["question"])
    assert [x["oracle"]["options"] for x in again] == [about["options"]] * len(stored)
    assert sorted(x["verdict"] for x in again) == sorted(x["verdict"] for x in stored)
