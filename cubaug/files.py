"""Graphs and answer records in files, from Python."""

import os
import warnings
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from cubaug.answers import Answer
from cubaug.geometry.embeddings import MOST_VERTICES
from cubaug.geometry.limits import GIVING_UP, without_grace
from cubaug.results import (
    Note,
    Picture,
    Result,
    Unanswered,
    blamed_on_us,
    picture_format,
    warn_of,
    wished,
)
from cubaug.shadows import explaining_shadows
from subcubic.errors import InputError
from subcubic.formats.output import atomic_file
from subcubic.formats.records import read_records
from subcubic.formats.registry import FORMATS, Format, output_format, read_graphs
from subcubic.formats.source import ChoiceError, open_source
from subcubic.graphs.graph import Graph
from subcubic.libraries.given import as_graph
from subcubic.question import Deadline

if TYPE_CHECKING:
    import networkx as nx

_WITH_POSITIONS = [FORMATS[name] for name in ("json", "graphml", "gml", "dot")]
# Nobody has asked for this drawing, so it ends even without a time limit. And a search for the
# smallest H, which uses up any limit, must leave time for a small one.
_LEAST_SECONDS_TO_DRAW, _MOST_SECONDS_TO_DRAW = 1, 60


def copy_if_networkx(graph: Any) -> Any:
    if isinstance(graph, Graph | Mapping):
        return None
    from subcubic.libraries.nxgraphs import snapshot

    return snapshot(graph)


def to_networkx(graph: Graph | Mapping[str, Any]) -> "nx.Graph[Any]":
    """A graph from `read`, or in JSON as a dict, as a networkx Graph.

    It is a MultiGraph if it has parallel edges.
    """
    from subcubic.libraries import nxgraphs

    given = as_graph(graph)
    if given.closed:
        warnings.warn("a networkx graph does not hold the closed corners", stacklevel=2)
    return nxgraphs.to_networkx(given)


def read(
    path: str | os.PathLike[str], *, format: str | None = None, encoding: str | None = None
) -> Iterator[Graph]:
    """The graphs of a file in any format, with their names and embeddings, one after the other.

    The first bad graph raises InputError. So does a file with several readings: then the error's
    `readings` say what each `format` would read. The reader's notes become warnings.
    """
    with open_source(os.fspath(path), warnings.warn, encoding) as source:
        for entry in read_graphs(source, format):
            if isinstance(entry.graph, InputError):
                raise _placed(entry.graph, entry.place)
            yield entry.graph


def read_answers(path: str | os.PathLike[str]) -> Iterator[Answer]:
    """The answer records of a file, unchecked: pass each to `verify`."""
    with open_source(os.fspath(path), warnings.warn) as source:
        for place, record in read_records(source):
            if isinstance(record, InputError):
                raise _placed(record, place)
            yield Answer._of(record)


def _placed(error: InputError, place: str) -> InputError:
    if isinstance(error, ChoiceError):
        return ChoiceError(f"{place}: {error.cause}", error.readings)
    return InputError(f"{place}: {error}")


def write(
    graph: Any,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    labels: bool = True,
    tex_labels: bool = False,
    width: str | None = None,
    time_limit: float | None = None,
) -> None:
    """Save a graph, or the H of an answer, atomically. The extension tells the format.

    If G came with a drawing, H gets one. The formats `svg` and `tikz` (.tex) are pictures of the
    graph as it is, or of the answer with what it holds; they take the options of `Answer.draw`.
    """
    name, deadline, notes = os.fspath(path), Deadline(time_limit), list[str]()
    as_picture = picture_format(name if format is None else f"picture.{format}")
    if as_picture:
        wishes = wished(labels, tex_labels, width)
        shown = graph._checked() if isinstance(graph, Result) else Unanswered(as_graph(graph))
        data = Picture(shown, deadline, notes.append).text(as_picture, wishes).encode()
        _save(name, data)
    elif tex_labels or width is not None or not labels:
        raise InputError("labels, tex_labels and width are for a picture, in .svg or .tex")
    elif isinstance(graph, Answer):
        chosen, h = output_format(name, format), graph._named_augmentation()
        try:
            if needs_drawing(graph, chosen):
                h = with_drawing(graph._checked(), deadline, notes.append)
        finally:
            _save(name, chosen.header + chosen.write(h))
    else:
        chosen = output_format(name, format)
        _save(name, chosen.header + chosen.write(as_graph(graph)))
    warn_of(notes)


def _save(path: str, data: bytes) -> None:
    with atomic_file(path) as out:
        out.write(data)


def needs_drawing(answer: Answer, format: Format) -> bool:
    """Whether G came with a drawing, and H can be saved with one."""
    return bool(answer.graph.positions) and format in _WITH_POSITIONS


def with_drawing(
    answer: Answer, deadline: Deadline, note: Note, picture: Picture | None = None
) -> Graph:
    """H as it is saved: drawn as in the picture, if there is one, and else within the deadline.

    If that fails, H has no positions, and a note says why.
    """
    h, left = answer._named_augmentation(), deadline.remaining()
    if h.n > MOST_VERTICES:
        note(f"H is saved without positions, as it has more than {MOST_VERTICES:,} vertices")
        return h
    with explaining_shadows():
        from cubaug.drawing.pictures import answer_picture
        from cubaug.drawing.writing.positions import positioned

    seconds = _MOST_SECONDS_TO_DRAW if left is None else max(left, _LEAST_SECONDS_TO_DRAW)
    allowed = without_grace(seconds, h.n)
    try:
        with blamed_on_us(answer.graph):
            scene = answer_picture(answer, allowed) if picture is None else picture.scene
            drawn = positioned(h, scene, allowed)
    except GIVING_UP as error:
        note(f"H is saved without positions: {error}")
        return h
    for text in scene.notes if picture is None else ():
        note(text)
    return drawn
