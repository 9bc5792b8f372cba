"""A failure in words, for a terminal or a notebook."""

import html
import json
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from crosscheck.sweeps.settings import OWN_METHODS
from subcubic.formats.jsontext import dumps
from subcubic.graphs.graph import printable
from subcubic.question import Question

if TYPE_CHECKING:
    from crosscheck.sweeps.failures.failure import Failure

_WIDTH = 96
_LONGEST_LIST = 600


def describe(failure: "Failure") -> str:
    lines = [f"FAILED {failure.message}", *(f"  {line}" for line in _details(failure))]
    return "\n".join(map(printable, lines))


def notebook_html(text: str, picture: str | None) -> str:
    drawing = "" if picture is None else picture[picture.index("<svg") :]
    return f'<pre style="white-space: pre-wrap">{html.escape(text)}</pre>{drawing}'


def _details(failure: "Failure") -> Iterator[str]:
    shrunk = "shrunk from" if failure.minimal else "not shrunk; it is"
    yield f"counterexample: {_cut(dumps(failure.graph))}"
    yield f"  {shrunk} {failure.origin}"
    question = _in_words(Question(**failure.question), "closed" in failure.graph)
    yield from _wrapped(f"question: {question}")
    if failure.wrong_assignment is not None:
        yield f"its assignment, as corners: {_cut(json.dumps(failure.wrong_assignment))}"
        for paragraph in (failure.objection or "").splitlines():
            yield from _wrapped(paragraph, "  ")
    if failure.wrong_augmentation is not None:
        yield from _wrapped(f"its H: {_edges_by_name(failure.wrong_augmentation)}")
    if failure.verdict is not None:
        evidence = "H" if failure.verdict == "yes" else "certificate"
        yield f"answer: {failure.verdict}, by a checked {evidence}{_blame(failure)}"
    elif failure.kind == "verdicts" and failure.answers:
        yield "answer: not settled, as no H or certificate was found in time"
    if failure.augmentation is not None and failure.wrong_augmentation is None:
        yield from _wrapped(_additions(failure.graph, failure.augmentation), "  ")
    for paragraph in (failure.argument or "").splitlines():
        yield from _wrapped(paragraph, "  ")
    yield from (failure.traceback or "").splitlines()
    if failure.command:
        yield f"repeat with: {failure.command}"


def _in_words(question: Question, has_closed_corners: bool) -> str:
    subgraph = "an induced subgraph" if question.induced else "a subgraph"
    connected = {0: "", 1: "connected "}.get(question.k, f"{question.k}-connected ")
    embedding = "with its fixed embedding" if question.fixed else "in any embedding"
    if has_closed_corners:
        embedding += " and its closed corners"
    return f"is it, {embedding}, {subgraph} of a {connected}cubic planar graph?"


def _blame(failure: "Failure") -> str:
    wrong = [name for name, said in failure.answers.items() if said != failure.verdict]
    if failure.kind != "verdicts" or not wrong:
        return ""
    ours = "" if set(wrong) <= set(OWN_METHODS) else ", which is a bug in cubaug"
    return f"; so {' and '.join(wrong)} {'is' if len(wrong) == 1 else 'are'} wrong{ours}"


def _additions(g: dict[str, Any], h: dict[str, Any]) -> str:
    edges = " ".join(f"{u}-{v}" for u, v in h["edges"][len(g["edges"]) :])
    if not edges:
        return "Our H is the graph itself."
    return f"Our H has {h['n']} vertices, and adds the edges {_cut(edges)}"


def _edges_by_name(h: dict[str, Any]) -> str:
    name = dict(enumerate(h.get("labels", ())))
    edges = " ".join(f"{name.get(u, u)}-{name.get(v, v)}" for u, v in h["edges"])
    return f"{h['n']} vertices, and {f'the edges {_cut(edges)}' if edges else 'no edge'}"


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_LIST else text[:_LONGEST_LIST] + " ..."


def _wrapped(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text, _WIDTH, initial_indent=indent, subsequent_indent="  ", break_on_hyphens=False
    )
