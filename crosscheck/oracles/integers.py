"""An oracle set as plain integers, one case a line, for programs without JSON (docs/testing.md)."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

from subcubic.errors import InputError

FORMAT = 1
_NO_EDGE = -1  # in the corner around a lone vertex
_HELD = ("n", "edges", "rotation", "shared_faces")


def as_integers(record: Mapping[str, Any]) -> str:
    """The line for the question, the verdict and the graph of a record."""
    if others := [key for key in record["graph"] if key not in _HELD]:
        raise InputError(f'plain integers cannot hold the "{others[0]}" of a graph')
    return " ".join(map(str, _integers(record))) + "\n"


def _integers(record: Mapping[str, Any]) -> Iterator[int]:
    question, graph = record["question"], record["graph"]
    yield from (FORMAT, question["k"], int(question["fixed"]), int(question["induced"]))
    yield {"no": 0, "yes": 1}[record["verdict"]]
    yield from (graph["n"], len(graph["edges"]), *chain.from_iterable(graph["edges"]))
    if not question["fixed"]:
        return
    for row in graph["rotation"]:
        yield from (len(row), *row)
    groups = graph.get("shared_faces", ())
    yield len(groups)
    for group in groups:
        yield len(group)
        for v, e in group:
            yield from (v, _NO_EDGE if e is None else e)
