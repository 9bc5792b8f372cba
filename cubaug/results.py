"""What graphs, answers and colourings have in common: the input, and a picture.

The drawing code takes long to load, so it is imported only where it is needed.
"""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from certifier.deciding.pipeline import our_bug
from cubaug.geometry.embeddings import MOST_VERTICES
from cubaug.geometry.limits import NoRoomError, with_grace
from cubaug.shadows import explaining_shadows
from subcubic.errors import CubaugError
from subcubic.formats.output import atomic_file
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

if TYPE_CHECKING:
    import networkx as nx

    from cubaug.drawing.scene import Scene
    from cubaug.drawing.writing.wishes import Wishes

PICTURE_FORMATS = ("svg", "tikz")
_PICTURE_EXTENSIONS = {".svg": "svg", ".tex": "tikz", ".tikz": "tikz"}

# A notebook draws unasked, so it must not take long.
_NOTEBOOK_VERTICES = 300
_NOTEBOOK_SECONDS = 5

_LEAST_SECONDS_FOR_NAMES = 0.5

Note = Callable[[str], None]
"""Hears where a picture falls short."""


def picture_format(path: str) -> str | None:
    return _PICTURE_EXTENSIONS.get(os.path.splitext(path.lower().removesuffix(".gz"))[1])


def wished(labels: bool = True, tex_labels: bool = False, width: str | None = None) -> "Wishes":
    from cubaug.drawing.writing.wishes import Width, Wishes

    return Wishes(bool(labels), bool(tex_labels), None if width is None else Width.of(width))


def warn_of(notes: list[str]) -> None:
    """For a public function to call: the warnings point at its caller."""
    for text in notes:
        warnings.warn(text, stacklevel=3)


@contextmanager
def blamed_on_us(graph: Graph) -> Iterator[None]:
    """A fault in the drawing of one graph must not cost the answers for the others."""
    try:
        yield
    except (CubaugError, NoRoomError, ImportError, MemoryError, Warning):
        raise
    except Exception as error:
        raise our_bug(f"the drawing failed: {error!r}", graph) from error


class Picture:
    """It is laid out once, and can be written in several formats."""

    def __init__(self, result: "Result", deadline: Deadline, note: Note) -> None:
        self._deadline, self._note = deadline, note
        with explaining_shadows():
            import cubaug.drawing.pictures  # noqa: F401  The grace is not for loading it.

        vertices = result._vertices()
        allowed = with_grace(deadline, vertices if vertices <= MOST_VERTICES else 0)
        with blamed_on_us(result.graph):
            self.scene = result._scene(allowed)
        self._told: set[str] = set()

    def text(self, format: str, wishes: "Wishes | None" = None) -> str:
        from cubaug.drawing.writing.text import written

        left = self._deadline.remaining()
        deadline = Deadline(None if left is None else max(left, _LEAST_SECONDS_FOR_NAMES))
        with blamed_on_us(self.scene.subject.given):
            text, notes = written(self.scene, format == "tikz", wishes or wished(), deadline)
        for note in (*self.scene.notes, *notes):
            if note not in self._told:
                self._told.add(note)
                self._note(note)
        return text


class Result:
    """The base of all that has a picture. Each kind says what its `_scene` shows."""

    __slots__ = ()
    graph: Graph
    _given: Any  # a copy of the caller's networkx graph, if there was one

    def _input(self) -> "nx.Graph[Any]":
        from subcubic.libraries.nxgraphs import snapshot, to_networkx

        return to_networkx(self.graph) if self._given is None else snapshot(self._given)

    def _scene(self, deadline: Deadline) -> "Scene":
        """Of what it holds. Nothing is solved."""
        raise NotImplementedError

    def _vertices(self) -> int:
        return self.graph.n

    def _checked(self) -> Self:
        """Raises unless it can be drawn. What comes from a file may hold anything."""
        return self

    def _with_reason(self, deadline: Deadline) -> Self:
        """A no with something to show, which may take a search."""
        return self

    def _drawn(self, format: str, wishes: "Wishes", time_limit: float | None, note: Note) -> str:
        deadline = Deadline(time_limit)
        return Picture(self._checked()._with_reason(deadline), deadline, note).text(format, wishes)

    def to_svg(
        self, *, labels: bool = True, width: str | None = None, time_limit: float | None = None
    ) -> str:
        """The picture, as the text of an SVG file. The options are those of `draw`."""
        notes: list[str] = []
        text = self._drawn("svg", wished(labels, width=width), time_limit, notes.append)
        warn_of(notes)
        return text

    def draw(
        self,
        path: str | os.PathLike[str],
        labels: bool = True,
        *,
        tex_labels: bool = False,
        width: str | None = None,
        time_limit: float | None = None,
    ) -> None:
        """Save the picture: as TikZ if the path ends in .tex, and else as SVG.

        `labels=False` leaves the names out, and `tex_labels=True` takes them for TeX in TikZ.
        `width` is a text such as "6cm". A warning says where the picture falls short.
        """
        format, notes = picture_format(os.fspath(path)) or "svg", list[str]()
        text = self._drawn(format, wished(labels, tex_labels, width), time_limit, notes.append)
        with atomic_file(path) as out:
            out.write(text.encode())
        warn_of(notes)

    def _repr_svg_(self) -> str | None:
        if self.graph.n > _NOTEBOOK_VERTICES:
            return None
        return self._drawn("svg", wished(), _NOTEBOOK_SECONDS, note=lambda _: None)


@dataclass(slots=True)
class Unanswered(Result):
    """A graph of which nothing was asked."""

    graph: Graph

    def _scene(self, deadline: Deadline) -> "Scene":
        from cubaug.drawing.pictures import graph_picture

        return graph_picture(self.graph, deadline)
