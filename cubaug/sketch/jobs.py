"""What the page can ask for. Each job takes a JSON object, and yields some.

Every verdict and argument comes from `cubaug.augment`. So does every H, unless the page has one
already, which is then checked.
"""

import base64
import binascii
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from itertools import islice

import cubaug
from cubaug.answers import Answer
from cubaug.geometry.embeddings import any_rotation, bundles
from cubaug.listing import Assignments
from cubaug.results import PICTURE_FORMATS, Picture, Result, Unanswered
from cubaug.sketch import files, importing, scenes
from cubaug.sketch.limits import SECONDS_TO_DRAW, SECONDS_TO_SEARCH
from subcubic.embedding.prepare import with_embedding
from subcubic.errors import CheckError, CubaugError, InputError, UnknownVerdictError
from subcubic.formats.jsongraph import graph_from_object
from subcubic.formats.jsontext import Object, field, loads, numbers
from subcubic.formats.records import record_from_object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_ASSIGNMENTS_AT_ONCE = 50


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


def _posed(request: Object) -> tuple[Graph, Question]:
    """Closed corners belong to the drawing, so a variable question is asked without them."""
    graph, question = _graph(request), _question(request.get("question"))
    return (graph if question.fixed else replace(graph, closed=())), question


def _stored(text: object) -> Answer:
    if not isinstance(text, str):
        raise InputError("a record comes as text")
    return Answer._of(record_from_object(loads(text)))


def verdicts(request: Object) -> Iterator[Object]:
    """One for each question. If the drawing is not plane, the fixed ones say why instead."""
    graph = _graph(request)
    # Without positions, no time goes into an H that suits them.
    abstract = replace(graph, positions=None, bends=None, closed=())
    drawn: Graph | Object
    try:
        drawn = replace(with_embedding(graph), positions=None, bends=None)
    except InputError as error:
        drawn = _not_plane(graph, error)
    deadline = Deadline(SECONDS_TO_SEARCH)
    for question in sorted(map(_question, field(request, "questions", list)), key=_may_be_slow):
        asked = drawn if question.fixed else abstract
        if isinstance(asked, Graph):
            answer = cubaug.augment(asked, **asdict(question), time_limit=deadline.remaining())
            why = "" if answer.reason is None else answer.reason.message
            yield {"question": asdict(question), "verdict": answer.verdict, "why": why}
        else:
            yield {"question": asdict(question), **asked}


def _not_plane(graph: Graph, error: InputError) -> Object:
    if any_rotation(graph) is None:
        return {"verdict": "nonplanar", "why": "the graph is not planar"}
    for group in bundles(graph):
        if len(group) > 1:  # The error would ask for a rotation, which the page cannot give.
            why = f"the edges {graph.edge_name(group[0])} lie on top of each other"
            return {"verdict": "none", "why": why}
    return {"verdict": "none", "why": str(error)}


def answer(request: Object) -> Iterator[Object]:
    """One answer with its record and its argument; and then its picture, which takes longer.

    Of the records that are `known`, the first with the smallest H that fits is taken.
    """
    graph, question = _posed(request)
    known = [_carried_over(_stored(x), graph, question) for x in field(request, "known", list, [])]
    fitting = [(x._vertices(), i, x) for i, x in enumerate(known) if x is not None]
    if fitting:
        _, index, found = min(fitting)
    else:
        index, found = None, _certified(graph, question)
    g, h = found.graph, found.augmentation
    sentences = () if found.reasoning is None else found.reasoning.sentences
    yield {
        "answer": {
            "verdict": found.verdict,
            "record": found.to_json(),
            "known": index,
            "newVertices": 0 if h is None else h.n - g.n,
            "newEdges": 0 if h is None else h.m - g.m,
            "lowerBound": found.lower_bound,
            "sentences": [asdict(sentence) for sentence in sentences],
        }
    }
    if h is not None or found.reasoning is not None:
        yield {"scene": scenes.of_answer(found)}


def _certified(graph: Graph, question: Question) -> Answer:
    return cubaug.augment(graph, **asdict(question), certify=True, time_limit=SECONDS_TO_SEARCH)


def _carried_over(old: Answer, graph: Graph, question: Question) -> Answer | None:
    """An earlier yes as the answer for this drawing, if its H passes the checker there.

    Its lower bound must hold too, so its question may ask no more than this one.
    """
    asks_no_more = old.question in (question, replace(question, fixed=False))
    if old.verdict == "yes" and asks_no_more and set(old.graph.closed) <= set(graph.closed):
        with suppress(CheckError):
            if (old.graph.n, old.graph.ends) == (graph.n, graph.ends):
                return replace(old, graph=graph, question=question)._checked()
    return None


def smallest(request: Object) -> Iterator[Object]:
    """The record with the smallest H that is found in time."""
    graph, question = _posed(request)
    found = cubaug.augment(graph, **asdict(question), smallest=True, time_limit=SECONDS_TO_SEARCH)
    yield {"record": found.to_json()}


def _good_assignments(request: Object) -> Assignments:
    """At the free vertices, or at those of them that are `at`. Their names are their numbers."""
    graph, question = _posed(request)
    good_at = partial(
        cubaug.assignments,
        replace(graph, labels=None),
        question.k,
        induced=question.induced,
        time_limit=SECONDS_TO_SEARCH,
    )
    if (at := field(request, "at", list, None)) is None:
        return good_at()
    chosen = set(numbers("at", at, graph.n))
    return good_at(at=[v for v in good_at().vertices if v in chosen])


def overview(request: Object) -> Iterator[Object]:
    """The free vertices, the corners that all good assignments take, and their number.

    What is not found in time is null. The number is text, as it may be too large for JavaScript.
    """
    good = _good_assignments(request)
    yield {"free": good.vertices}
    forced = count = None
    with suppress(UnknownVerdictError):
        forced = good.forced().corners
    yield {"forced": forced}
    with suppress(UnknownVerdictError):
        count = str(good.count())
    yield {"count": count}


def assignments(request: Object) -> Iterator[Object]:
    """Some more good assignments, after the first `skip`; and then whether they were the last."""
    skip, listed = max(0, field(request, "skip", int)), iter(_good_assignments(request))
    for assignment in islice(listed, skip, skip + _ASSIGNMENTS_AT_ONCE):
        yield {"corners": assignment.corners}
    yield {"isComplete": next(listed, None) is None}


def picture(request: Object) -> Iterator[Object]:
    """The file of what the page shows: the answer of a record, or else the drawing alone."""
    if (format := field(request, "format", str)) not in PICTURE_FORMATS:
        raise InputError(f"the formats are {' and '.join(PICTURE_FORMATS)}")
    shown: Result
    if (record := request.get("record")) is not None:
        found = _stored(record)._checked()
        if found.verdict == "no":  # A record does not hold the faces of its argument.
            found = _certified(found.graph, found.question)
        shown = scenes.as_shown(found)
    else:
        shown = Unanswered(graph := _graph(request))
        if len(set(graph.positions or ())) < graph.n:
            raise InputError("two vertices are in the same place; move one of them first")
    yield {"text": Picture(shown, Deadline(SECONDS_TO_DRAW), lambda _: None).text(format)}


def read(request: Object) -> Iterator[Object]:
    """The graphs in the bytes of a file, or of pasted text. The name is only a hint."""
    try:
        data = base64.b64decode(field(request, "base64", str), validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the file is not in base 64") from None
    format, encoding = (field(request, key, str, None) for key in ("format", "encoding"))
    yield files.contents_or_choice(data, field(request, "name", str), format, encoding)


def draw(request: Object) -> Iterator[Object]:
    """One of the items that `read` has given."""
    yield files.opened(field(request, "item", dict))


def tidy(request: Object) -> Iterator[Object]:
    """The graph laid out anew: in the same embedding if the drawing is plane."""
    graph = _graph(request)
    yield {"drawing": importing.tidied(graph), "isPlanar": any_rotation(graph) is not None}


_JOBS: dict[str, Callable[[Object], Iterator[Object]]] = {
    job.__name__: job
    for job in (verdicts, answer, smallest, overview, assignments, picture, read, draw, tidy)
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
