"""Opens files for the page.

A file is read once, into *items*: each graph or record in JSON, or the error in its place. The page
holds them, and has one drawn when the user steps to it.
"""

import io
import json
from contextlib import suppress
from dataclasses import asdict, replace

from cubaug.answers import Answer
from cubaug.sketch.importing import check_fits, drawing_of, page_labels
from cubaug.sketch.limits import MOST_BYTES, MOST_GRAPHS
from subcubic.embedding.rotations import subgraph
from subcubic.errors import CheckError, InputError
from subcubic.formats.jsongraph import graph_from_object, graph_to_object
from subcubic.formats.jsontext import Object, dumps, field, loads
from subcubic.formats.records import record_from_object
from subcubic.formats.registry import FORMATS, read_graphs
from subcubic.formats.source import ChoiceError, Entry, Source
from subcubic.graphs.graph import Graph

_CODE_PAGES = {"cp1252": "Western", "cp1250": "Central European", "cp1251": "Cyrillic"}
_KEYS_OF_ANSWER = ("question", "verdict", "engine", "augmentation", "lower_bound")


def contents(source: Source, notes: list[str], format: str | None = None) -> Object:
    """`Contents` in page/browsing.js. The source tells its notes to `notes`.

    An error in the place of the first graph is raised.
    """
    source.max_bytes = MOST_BYTES
    items: list[Object] = []
    size, is_cut = 0, False
    for entry in read_graphs(source, format):
        if is_cut := len(items) == MOST_GRAPHS or size > MOST_BYTES:
            break
        try:
            item = _item(entry) | {"notes": notes[:]}
        except InputError as error:
            cause = error.cause if isinstance(error, ChoiceError) else error
            if not items and isinstance(error, ChoiceError):
                raise ChoiceError(f"{entry.place}: {cause}", error.readings) from None
            if not items:
                raise InputError(f"{entry.place}: {cause}") from None
            item = {"error": f"{entry.place}: {cause}"}
        notes.clear()
        items.append(item)
        size += len(dumps(item))
    if not items:
        raise InputError(f"{source.name}: there is no graph")
    first = opened(items[0])
    if is_cut:
        first["notes"].append(f"only the first {len(items):,} graphs of the file are taken")
    return {"name": source.name, "items": items, "first": first}


def contents_or_choice(data: bytes, name: str, format: str | None, encoding: str | None) -> Object:
    """If the user must say how the file is read, the `offers`: each is a request to try instead."""
    if encoding not in (None, *_CODE_PAGES):
        raise InputError(f"the code pages are {', '.join(_CODE_PAGES)}")
    try:
        return _as_read(data, name, format, encoding)
    except InputError:
        if encoding is not None or _is_unicode(data):
            raise
    offers = []
    for page, title in _CODE_PAGES.items():
        with suppress(InputError):
            _as_read(data, name, format, page)
            offers.append({"title": f"{title} ({page})", "encoding": page})
    if not offers:  # Something else is wrong with it, which this raises.
        return _as_read(data, name, format, "cp1252")
    doubt = f"{name}: the text is not UTF-8; save it so, or choose its code page"
    return {"doubt": doubt, "offers": offers}


def _is_unicode(data: bytes) -> bool:
    with suppress(UnicodeError):
        data.decode(json.detect_encoding(data))
        return True
    return False


def _as_read(data: bytes, name: str, format: str | None, encoding: str | None) -> Object:
    notes: list[str] = []
    try:
        return contents(Source(io.BytesIO(data), name, notes.append, encoding), notes, format)
    except ChoiceError as choice:
        readings = choice.readings.items()
        offers = [{"title": title, "format": x, "encoding": encoding} for x, title in readings]
        return {"doubt": choice.cause, "offers": offers}


def _item(entry: Entry) -> Object:
    graph = entry.graph
    if isinstance(graph, InputError):
        raise graph
    check_fits(graph)
    named = graph if graph.labels is None else replace(graph, labels=page_labels(graph))
    item = {"readAs": entry.read_as, "graph": graph_to_object(named)}
    if graph.embedding_problem:
        item["embeddingProblem"] = graph.embedding_problem
    if entry.read_as == FORMATS["json"].title:
        value = loads(entry.raw.decode("latin-1"))  # The names are taken from the graph.
        if "question" in value and "verdict" in value and "n" not in value:
            item["answer"] = {key: value[key] for key in _KEYS_OF_ANSWER if key in value}
    return item


def opened(item: Object) -> Object:
    """`Opened` in page/browsing.js: the drawing, and of a record also its question and its H."""
    if "error" in item:
        raise InputError(field(item, "error", str))
    graph = graph_from_object(field(item, "graph", dict))
    check_fits(graph)
    graph.embedding_problem = field(item, "embeddingProblem", str, None)
    notes = list(field(item, "notes", list, []))
    result: Object = {"readAs": field(item, "readAs", str), "notes": notes}
    if (answer := _answer(item, notes)) is not None:
        result |= {"question": asdict(answer.question), "verdict": answer.verdict}
        if (h := answer.augmentation) is not None:
            result["record"] = answer.to_json()
            graph = _as_within(h, graph)
    return result | {"drawing": drawing_of(graph, notes)}


def _answer(item: Object, notes: list[str]) -> Answer | None:
    """That of a record, for a question that the table has. A wrong H is left out."""
    if (stored := field(item, "answer", dict, None)) is None:
        return None
    try:
        answer = Answer._of(record_from_object(stored | {"graph": item["graph"]}))
    except InputError as error:
        notes.append(f"the record's answer is not used: {error}")
        return None
    if answer.question.k == 0:
        notes.append("the record is for k = 0, which the table does not ask")
        return None
    if answer.augmentation is not None:
        try:
            answer = answer._checked()
        except (CheckError, InputError) as error:
            notes.append(f"the record's H is not used: {error}")
            answer.augmentation = None
    if answer.question.k < 3 and answer.question.induced:
        notes.append("the record asks for G induced, which the table does only for k = 3")
        return replace(answer, question=replace(answer.question, induced=False), lower_bound=None)
    return answer


def _as_within(h: Graph, graph: Graph) -> Graph:
    """A graph without an embedding gets that of H, so that H can be shown in its drawing."""
    if graph.rotation is not None or graph.positions is not None:
        return graph
    return replace(subgraph(h, range(graph.n), range(graph.m)), labels=graph.labels)
