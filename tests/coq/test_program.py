"""The command `coq/check`, its build, and the page that explains its definitions."""

import gzip
import json
import re
import shutil
import subprocess

import pytest
from forgeries import TRUE_YES, certified, graph, record
from helpers import ROOT
from proved import FOLDER, agreed, need_built, run

from certifier.checker.command import main

GOOD = (json.dumps(TRUE_YES) + "\n").encode()
WRONG = (json.dumps(TRUE_YES | {"lower_bound": 2}) + "\n").encode()
UNCHECKED = (json.dumps(record("no", graph(1, []))) + "\n").encode()
FILES = {
    "good": GOOD * 2,
    "good.gz": gzip.compress(GOOD),
    "broken.gz": GOOD,
    "packed": gzip.compress(GOOD),
    "empty": b"",
    "wrong": GOOD + WRONG,
    "unchecked": UNCHECKED + GOOD,
    "windows": b"\xef\xbb\xbf" + GOOD.replace(b"\n", b"\r\n\r\n") + GOOD.strip(),
    "UTF-16": GOOD.decode().encode("utf-16"),
    "indented": json.dumps(TRUE_YES, indent=2).encode(),
    "cut off": GOOD[:99] + b"\n" + GOOD,
    "two on a line": GOOD.strip() + GOOD,
    "no record": json.dumps(TRUE_YES["graph"]).encode(),
    "$(a name)": GOOD,
    "a huge label": json.dumps(TRUE_YES | {"seed": 10**40}).encode(),
}


@pytest.mark.parametrize("name", [*FILES, "missing", "missing.gz", "."])
def test_it_ends_as_the_copied_checker_does(name, here, capsys):
    need_built()
    if name in FILES:
        (here / name).write_bytes(FILES[name])
    status, said = run(name)
    assert (status, said[-1]) == (main([name]), capsys.readouterr().err.splitlines()[-1])


def test_numbers_that_would_wrap_around_and_orders_that_would_fill_the_memory():
    need_built()
    wrapped = [
        certified(facts=[["exit", sign * 2**bits]]) for bits in (62, 63, 64) for sign in (1, -1)
    ]
    assert agreed(wrapped) == {"wrong": 6}
    huge = graph(10**8 - 1, [[0, 1]] * 3, rotation=[[0, 1, 2], [2, 1, 0]])
    assert agreed([certified(huge)]) == {"verified": 1}
    assert agreed([certified(huge, fixed=True)]) == {"wrong": 1}  # Its rotation lacks rows.
    assert agreed([TRUE_YES | {"augmentation": huge}]) == {"wrong": 1}


def test_a_record_that_is_too_long_for_the_usual_stack():
    need_built()
    long = certified(refutation=[[[], [0]]] * 600_000)
    assert run(given=json.dumps(long).encode())[0] == 0


@pytest.mark.parametrize("gap", ["Admitted.", "destruct cheat. Qed."])
def test_the_build_fails_on_a_gap_in_a_proof(gap, tmp_path):
    need_built()
    copy = shutil.copytree(FOLDER, tmp_path / "coq")
    theorems = copy / "theories" / "Theorems.v"
    text = theorems.read_text().replace(
        "Theorem verified_no", "Axiom cheat : False. Theorem verified_no", 1
    )
    theorems.write_text(text[: text.rindex("Proof.")] + gap)
    done = subprocess.run(["make", "-C", copy], capture_output=True, text=True, check=False)
    assert done.returncode and "Axioms:" in done.stdout and not (copy / "check").exists()


def test_the_definitions_are_short_stand_alone_and_are_all_explained():
    text = (FOLDER / "theories" / "Definitions.v").read_text()
    assert len(text.splitlines()) < 150
    assert re.findall(r"(?m)^(?:From (\w+) )?Require", text) == ["Coq"]
    page = (ROOT / "docs" / "coq.md").read_text("utf-8")
    for name in re.findall(r"(?m)^(?:Definition|Fixpoint|Record) (\w+)", text):
        assert re.search(f"`{name}\\b", page), name
