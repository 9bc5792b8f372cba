"""Checks files with one record a line. The status is 0 only if all, and some, are verified."""

import gzip
import json
import sys
import zlib
from collections.abc import Iterator
from typing import Any

from .graphs import WrongError, need
from .records import check_record

UNREAD = "cannot read it"  # This is said once for a run of such lines, and they are no records.


def main(paths: list[str]) -> int:
    if "-h" in paths or "--help" in paths:
        print("usage: python3 -S THIS_FOLDER [FILE ...]   (answer records; default or -: stdin)")
        return 2
    counts = {"verified": 0, "unchecked": 0, "wrong": 0, UNREAD: 0}
    for path in paths or ["-"]:
        outcome = ""
        try:
            for number, line in enumerate(lines(path), 1):
                if line.strip():
                    before, (outcome, why) = outcome, judge(line)
                    counts[outcome] += 1
                    if outcome != "verified" and not before == outcome == UNREAD:
                        print(f"{path!a}: line {number}: {outcome}: {why}", file=sys.stderr)
        except (OSError, EOFError, MemoryError, zlib.error) as error:
            print(f"{path!a}: {UNREAD}: {str(error) or 'out of memory'}", file=sys.stderr)
            counts[UNREAD] += 1
    unreadable, total = counts.pop(UNREAD), sum(counts.values())
    parts = ", ".join(f"{count} {outcome}" for outcome, count in counts.items())
    print(f"{total} record{'' if total == 1 else 's'}: {parts}", file=sys.stderr)
    return 2 if unreadable else 0 if counts["verified"] == total > 0 else 1


def lines(path: str) -> Iterator[bytes]:
    if path == "-":
        yield from sys.stdin.buffer
    else:
        with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
            yield from file


def judge(line: bytes) -> tuple[str, str]:
    if b"\0" in line:
        return UNREAD, "it is UTF-16 or binary; save the records as UTF-8"
    try:
        record = json.loads(line, object_pairs_hook=unambiguous)
        if type(record) is not dict or "verdict" not in record:
            return UNREAD, 'it is JSON, but no object with a "verdict" as `solve --json` writes'
        if check_record(record):
            return "verified", ""
        return "unchecked", "it has no H, certificate or direct reason; use `solve --certify`"
    except WrongError as error:
        return "wrong", str(error)
    except (ValueError, RecursionError) as error:
        return UNREAD, f"a record must be one line of JSON, not indented or cut off ({error})"


def unambiguous(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """With a key twice, a reader could see another verdict than the one that is checked."""
    need(len(dict(pairs)) == len(pairs), "a key occurs twice")
    return dict(pairs)
