"""Runs the proved checker, `coq/check`."""

import json
import re
import subprocess
from collections import Counter

from helpers import ROOT, missing

from certifier.checker.command import judge

FOLDER = ROOT / "coq"


def need_built():
    if not (FOLDER / "check").exists():
        missing("coq/check, from `make -C coq`")


def run(*files, given=b""):
    """The status, and the lines that it says."""
    command = [FOLDER / "check", *files]
    done = subprocess.run(command, input=given, capture_output=True, check=False)
    return done.returncode, done.stderr.decode().splitlines()


def agreed(records):
    """How many are verified, unchecked and wrong. Both checkers must say the same of each."""
    lines = [r if isinstance(r, bytes) else json.dumps(r).encode() for r in records]
    _, (*complaints, summary) = run(given=b"\n".join(lines))
    said = dict(re.match(r'"-": line (\d+): ([^:]*)', line).groups() for line in complaints)
    outcomes = Counter()
    for number, line in enumerate(lines, 1):
        outcome, why = judge(line)
        assert said.get(str(number), "verified") == outcome, (why, line.decode())
        outcomes[outcome] += 1
    # It is silent on a verified record, so make sure that it has counted them.
    counts = (f"{outcomes[outcome]} {outcome}" for outcome in ("verified", "unchecked", "wrong"))
    assert summary.endswith(": " + ", ".join(counts))
    return outcomes
