"""A picture before it has a size or a format."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cubaug.geometry.layout import Layout
from subcubic.answer import NamedFace
from subcubic.graphs.graph import Graph


class Style(NamedTuple):
    """`role` names the element's class or style, for those who restyle the picture."""

    role: str
    color: str
    width: float = 1.6


GIVEN = Style("given", "black", 2)
NEW = Style("new", "darkorange")
OBSTRUCTION = Style("obstruction", "crimson", 3.4)
CUT_OFF = Style("cutoff", "darkgray")
CLOSED = Style("closed", "mediumvioletred", 2.4)
MARK = Style("mark", "gold", 11)
# Okabe and Ito's colours stay apart for the colour-blind.
COLORS = [Style(f"color{c}", x, 3) for c, x in enumerate(("#d55e00", "#0072b2", "#009e73"))]
TINTS = [
    Style(f"face{i}", color) for i, color in enumerate(("#0a6ebd", "#0b8457", "#7b3fb5", "#8a6500"))
]


@dataclass(frozen=True, slots=True)
class Subject:
    """What a picture shows. The first vertices and edges of the graph are those of `given`."""

    title: str
    graph: Graph
    given: Graph
    vertices: Sequence[Style]
    edges: Sequence[Style]
    faces: Sequence[NamedFace] = ()
    marked_vertices: Sequence[int] = ()
    marked_edges: Sequence[int] = ()
    caption: str = ""
    panels: int = 1


class Scene(NamedTuple):
    """`notes` tell the user where the picture falls short.

    If it is `in_place`, the layout has the coordinates of the user's drawing.
    """

    subject: Subject
    layout: Layout
    in_place: bool = False
    notes: Sequence[str] = ()
