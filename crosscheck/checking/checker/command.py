"""Checks files with one record a line. The status is 0 only if all, and some, are verified."""

import gzip
import json
import sys
import zlib
from collections.abc import Iterator
from typing import Any

from .graphs import WrongError, need
from .records import check_record


def main(paths: list[str]) -> int:
    if "-h" in paths or "--help" in paths:
        print("usage: python3 -S THIS_FOLDER [FILE ...]   (answer records; default or -: stdin)")
        return 2
    counts = {"verified": 0, "unchecked": 0, "wrong": 0}
    unreadable = False
    for path in paths or ["-"]:
        try:
            for number, line in enumerate(lines(path), 1):
                if line.strip():
                    outcome, why = judge(line)
                    counts[outcome] += 1
                    if outcome != "verified":
                        print(f"{path!a}: line {number}: {outcome}: {why}", file=sys.stderr)
        except (OSError, EOFError, MemoryError, zlib.error) as error:
            print(f"{path!a}: cannot read it: {error}", file=sys.stderr)
            unreadable = True
    total = sum(counts.values())
    parts = ", ".join(f"{count} {outcome}" for outcome, count in counts.items())
    print(f"{total} record{'s' * (total != 1)}: {parts}", file=sys.stderr)
    return 2 if unreadable else 0 if counts["verified"] == total > 0 else 1


def lines(path: str) -> Iterator[bytes]:
    if path == "-":
        yield from sys.stdin.buffer
    else:
        with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
            yield from file


def judge(line: bytes) -> tuple[str, str]:
    try:
        if check_record(json.loads(line, object_pairs_hook=unambiguous)):
            return "verified", ""
        return "unchecked", "it has no H, certificate or direct reason; use `solve --certify`"
    except WrongError as error:
        return "wrong", str(error)
    except (ValueError, RecursionError, MemoryError):
        return "wrong", "this line is not JSON, or too deep or too large"


def unambiguous(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """With a key twice, a reader could see another verdict than the one that is checked."""
    need(len(dict(pairs)) == len(pairs), "a key occurs twice")
    return dict(pairs)
