"""What the page can ask for. Each job takes a JSON object, and yields some.

Every verdict, H and argument comes from `cubaug.augment`.
"""

import base64
import binascii
import io
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace

import cubaug
from cubaug.answers import Answer
from cubaug.results import PICTURE_FORMATS, Picture, Result, Unanswered
from cubaug.sketch import importing, scenes
from cubaug.sketch.limits import SECONDS_TO_DRAW, SECONDS_TO_SEARCH
from subcubic.embedding.prepare import with_embedding
from subcubic.errors import CubaugError, InputError
from subcubic.formats.jsongraph import graph_from_object
from subcubic.formats.jsontext import Object, field, loads
from subcubic.formats.records import record_from_object
from subcubic.formats.source import Source
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question


def _graph(request: Object) -> Graph:
    graph = graph_from_object(field(request, "graph", dict))
    importing.check_fits(graph)
    if graph.positions is None:
        raise InputError('a drawing needs "positions"')
    return graph


def _question(value: object) -> Question:
    if not isinstance(value, dict):
        raise InputError('a question has "k", "fixed" and "induced"')
    k = field(value, "k", int)
    return Question(k, field(value, "fixed", bool), field(value, "induced", bool))


def _may_be_slow(question: Question) -> bool:
    return question.k == 3 and not question.fixed


def verdicts(request: Object) -> Iterator[Object]:
    """One for each question. If the drawing is not plane, the fixed ones say why instead."""
    graph = _graph(request)
    # Without positions, no time goes into an H that suits them.
    abstract = replace(graph, positions=None, bends=None)
    try:
        drawn: Graph | InputError = replace(with_embedding(graph), positions=None, bends=None)
    except InputError as error:
        drawn = error
    deadline = Deadline(SECONDS_TO_SEARCH)
    for question in sorted(map(_question, field(request, "questions", list)), key=_may_be_slow):
        asked = drawn if question.fixed else abstract
        if isinstance(asked, InputError):
            yield {"question": asdict(question), "verdict": "none", "why": str(asked)}
        else:
            answer = cubaug.augment(asked, **asdict(question), time_limit=deadline.remaining())
            why = "" if answer.reason is None else answer.reason.message
            yield {"question": asdict(question), "verdict": answer.verdict, "why": why}


def answer(request: Object) -> Iterator[Object]:
    """One answer with its record and its argument; and then its picture, which takes longer."""
    found = cubaug.augment(
        _graph(request),
        **asdict(_question(request.get("question"))),
        smallest=field(request, "smallest", bool, False),
        certify=True,
        time_limit=SECONDS_TO_SEARCH,
    )
    g, h = found.graph, found.augmentation
    sentences = () if found.reasoning is None else found.reasoning.sentences
    yield {
        "answer": {
            "verdict": found.verdict,
            "record": found.to_json(),
            "newVertices": 0 if h is None else h.n - g.n,
            "newEdges": 0 if h is None else h.m - g.m,
            "lowerBound": found.lower_bound,
            "sentences": [asdict(sentence) for sentence in sentences],
        }
    }
    if h is not None or found.reasoning is not None:
        yield {"scene": scenes.of_answer(found)}


def picture(request: Object) -> Iterator[Object]:
    """The file that `--draw` writes for a record; or without one, the drawing alone."""
    if (format := field(request, "format", str)) not in PICTURE_FORMATS:
        raise InputError(f"the formats are {' and '.join(PICTURE_FORMATS)}")
    deadline = Deadline(SECONDS_TO_DRAW)
    shown: Result
    if (record := field(request, "record", str, None)) is not None:
        shown = Answer._of(record_from_object(loads(record)))._checked()._with_reason(deadline)
    else:
        shown = Unanswered(graph := _graph(request))
        if len(set(graph.positions or ())) < graph.n:
            raise InputError("two vertices are in the same place; move one of them first")
    yield {"text": Picture(shown, deadline, lambda _: None).text(format)}


def read(request: Object) -> Iterator[Object]:
    """A drawing from the bytes of a file, or of pasted text. The name is only a hint."""
    try:
        data = base64.b64decode(field(request, "base64", str), validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the file is not in base 64") from None
    notes: list[str] = []
    source = Source(io.BytesIO(data), field(request, "name", str), notes.append)
    yield importing.opened(source, notes)


def tidy(request: Object) -> Iterator[Object]:
    """The graph laid out anew: in the same embedding if the drawing is plane."""
    yield {"drawing": importing.tidied(_graph(request))}


_JOBS: dict[str, Callable[[Object], Iterator[Object]]] = {
    job.__name__: job for job in (verdicts, answer, picture, read, tidy)
}


def results(name: str, request: bytes) -> Iterator[Object]:
    """Those of the job of that name. Bad input ends them with an `error`."""
    try:
        if name not in _JOBS:
            raise InputError(f"the jobs are {', '.join(_JOBS)}")
        yield from _JOBS[name](loads(request.decode(errors="replace")))
    except CubaugError as error:
        yield {"error": str(error)}


def warm_up() -> None:
    """Import what the jobs need now, so that the first edit is as quick as any."""
    k23_and_leaf = {
        "n": 6,
        "edges": [[0, 2], [0, 3], [0, 4], [1, 2], [1, 3], [1, 4], [4, 5]],
        "positions": [[0, 1], [0, -1], [-1, 0], [0, 0], [1, 0], [2, 0]],
    }
    cubaug.augment(k23_and_leaf, 3, fixed=True, certify=True)
    cubaug.augment(k23_and_leaf, 3, engine="sat")
