"""Lays the pictures of several cases of one argument side by side, as one scene."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce
from math import ceil, sqrt

import numpy as np

from cubaug.drawing.scene import Scene, Subject
from cubaug.geometry.layout import Layout
from cubaug.geometry.points import corners, to_pairs
from subcubic.answer import NamedFace, Record, View
from subcubic.graphs.graph import Graph

_MOST_IN_ONE_ROW = 3
_GAP = 0.6 + 0.6j  # between two panels, each of which has 2 as its longer side


def in_panels(record: Record, views: Sequence[View], draw: Callable[[Record], Scene]) -> Scene:
    """The later panels are laid out like the first, so that they can be compared."""
    first = draw(replace(record, reasoning=views[0].alone()))
    graph = record.graph
    if graph.positions is None and first.subject.graph.n == graph.n:
        graph = replace(graph, positions=to_pairs(first.layout.points))
    others = [draw(replace(record, graph=graph, reasoning=view.alone())) for view in views[1:]]
    return _side_by_side([first, *others], [view.caption for view in views])


def _side_by_side(scenes: Sequence[Scene], captions: Sequence[str]) -> Scene:
    """Its graph has a copy of G for each panel. Its caption has theirs, in reading order."""
    columns = len(scenes) if len(scenes) <= _MOST_IN_ONE_ROW else ceil(sqrt(len(scenes)))
    order = "From left to right" if columns == len(scenes) else "Row by row"
    cut_down = list(dict.fromkeys(s.subject.caption for s in scenes if s.subject.caption))
    caption = " ".join([f"{order}: {'; '.join(captions)}.", *cut_down[:1]])
    subject = replace(reduce(_together, (scene.subject for scene in scenes)), caption=caption)
    # Only the first panel is meant to keep the user's drawing.
    return Scene(subject, _in_a_grid([s.layout for s in scenes], columns), notes=scenes[0].notes)


def _in_a_grid(layouts: Sequence[Layout], columns: int) -> Layout:
    centred = [layout.in_unit_square() for layout in layouts]
    low, high = corners(np.concatenate([layout.ink() for layout in centred]))
    cell = high - low + _GAP
    placed = [
        layout.moved(1, complex(i % columns * cell.real, -(i // columns) * cell.imag))
        for i, layout in enumerate(centred)
    ]
    curves = [curve for layout in placed for curve in layout.curves]
    return Layout(np.concatenate([layout.points for layout in placed]), curves)


def _together(first: Subject, second: Subject) -> Subject:
    g, other = first.given, second.given
    ends = g.ends + [v + g.n for v in other.ends]
    names = [*map(g.name, range(g.n)), *map(other.name, range(other.n))]
    closed = [(v + g.n, None if e is None else e + g.m) for v, e in other.closed]
    faces = [NamedFace(face.name, [h + 2 * g.m for h in face.cycle]) for face in second.faces]
    graph = Graph(len(names), ends, names, closed=[*g.closed, *closed])
    return Subject(
        first.title,
        graph,
        graph,
        [*first.vertices, *second.vertices],
        [*first.edges, *second.edges],
        [*first.faces, *faces],
        [*first.marked_vertices, *(v + g.n for v in second.marked_vertices)],
        [*first.marked_edges, *(e + g.m for e in second.marked_edges)],
        panels=first.panels + 1,
    )
