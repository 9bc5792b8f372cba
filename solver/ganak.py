"""Counts the solutions of a formula by Ganak, as far as they differ in some variables.

It runs in a process of its own, since it cannot be interrupted and prints to standard output. Its
cache trusts hashes, and a collision has given wrong counts. So it counts twice, the second time
with the variables renumbered, and the two must agree.
"""

import json
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from importlib.util import find_spec

from subcubic.errors import InternalError
from subcubic.question import Deadline

_SECONDS_BETWEEN_CHECKS = 0.1
_PROGRAM = """
import json, sys, pyganak
for clauses, variables in json.load(sys.stdin):
    counter = pyganak.Counter()
    counter.add_clauses(clauses)
    counter.set_sampling_set(variables)
    print("\\ncounted", hex(counter.count()), flush=True)
"""


def is_installed() -> bool:
    return find_spec("pyganak") is not None


def count_solutions(clauses: list[list[int]], variables: list[int], deadline: Deadline) -> int:
    """No clause may be empty, and there must be some variable."""
    formulas = [(clauses, variables), _renumbered(clauses, variables)]
    output = _run(json.dumps(formulas), deadline)
    counts = [
        int(line.split()[1], 16) for line in output.splitlines() if line.startswith("counted")
    ]
    if len(counts) != len(formulas):
        raise MemoryError("the model counter has ended early")
    if len(set(counts)) > 1:
        raise InternalError("the model counter gives two counts for one formula; upgrade pyganak")
    return counts[0]


def _renumbered(
    clauses: list[list[int]], variables: list[int]
) -> tuple[list[list[int]], list[int]]:
    used = sorted({abs(x) for clause in (*clauses, variables) for x in clause})
    new = dict(zip(used, random.Random(0).sample(used, len(used)), strict=True))
    new |= {-old: -x for old, x in new.items()}
    return [[new[x] for x in clause] for clause in clauses], [new[x] for x in variables]


def _run(formulas: str, deadline: Deadline) -> str:
    command, pipe = [sys.executable, "-P", "-c", _PROGRAM], subprocess.PIPE
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process,
        ThreadPoolExecutor(1) as pool,
    ):
        talk = pool.submit(process.communicate, formulas)
        try:
            while not wait([talk], timeout=_SECONDS_BETWEEN_CHECKS).done:
                deadline.check()
        finally:
            process.kill()
    output, complaint = talk.result()
    if process.returncode > 0:
        raise InternalError(f"the model counter fails: {complaint.strip()[-300:]}")
    return output
