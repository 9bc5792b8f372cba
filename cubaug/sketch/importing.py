"""Makes a drawing of any graph: positions for its vertices, and bends where edges need them."""

from cubaug.drawing.own_layout.whole import lay_out
from cubaug.drawing.pictures import whole_picture
from cubaug.drawing.writing.positions import with_layout
from cubaug.geometry.embeddings import shows
from cubaug.geometry.layout import Layout
from cubaug.geometry.limits import with_grace
from cubaug.sketch.limits import MOST_EDGES, MOST_VERTICES, SECONDS_TO_DRAW
from subcubic.embedding.geometry import faithful_drawing
from subcubic.errors import InputError
from subcubic.formats.jsontext import Object
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_HALF_SIZE = 250  # of a layout of ours, so that whole numbers are mostly fine enough
_ROUGH_TO_EXACT = (0.4, 0), (0.04, 2), (0, 12)  # for the curves, and decimals
_EXACT_IN_JAVASCRIPT = 1 << 53


def check_fits(graph: Graph) -> None:
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise InputError(
            f"the graph has {graph.n:,} vertices and {graph.m:,} edges, and a sketch holds "
            f"{MOST_VERTICES:,} and {MOST_EDGES:,}; `cubaug solve` takes larger ones"
        )


def time_to_draw(graph: Graph) -> Deadline:
    return with_grace(Deadline(SECONDS_TO_DRAW), graph.n)


def drawing_of(graph: Graph, notes: list[str]) -> Object:
    """In its own positions or embedding, if it has any. Where it cannot be, a note is added."""
    scene = whole_picture(graph, time_to_draw(graph))
    notes += scene.notes
    if graph.embedding_problem and not scene.in_place:
        notes.append(f"the graph's own embedding is not used: {graph.embedding_problem}")
    return as_drawing(graph, scene.layout, keep_coordinates=scene.in_place)


def tidied(graph: Graph) -> Object:
    embedded, outer = faithful_drawing(graph) or (graph, None)
    corners = [] if outer is None else [outer]
    return as_drawing(
        embedded, lay_out(embedded, time_to_draw(graph), corners, graph.positions or ())
    )


def as_drawing(graph: Graph, layout: Layout, keep_coordinates: bool = False) -> Object:
    """`Drawing` in page/drawing.js. The layout may go on beyond the graph, as that of H does.

    A person is to edit it, so it gets the fewest bends and digits that keep its embedding.
    """
    layout = Layout(layout.points[: graph.n], layout.curves[: graph.m])
    if not keep_coordinates:
        layout = layout.in_unit_square().moved(_HALF_SIZE)
    bare, no_limit = Graph(graph.n, graph.ends), Deadline()
    *rough, exact = (
        with_layout(bare, layout, roughness, no_limit, None if keep_coordinates else decimals)
        for roughness, decimals in _ROUGH_TO_EXACT
    )
    if (wanted := faithful_drawing(exact)) is None:
        drawn = rough[0]
    else:
        drawn = next((guess for guess in rough if shows(guess, wanted[0], no_limit)), exact)
    return {
        "labels": page_labels(graph),
        "positions": drawn.positions,
        "edges": graph.edges,
        "bends": drawn.bends or [[] for _ in range(graph.m)],
        "closed": list(graph.closed),
    }


def page_labels(graph: Graph) -> list[int] | list[str]:
    """Numbers stay numbers if all are; any other name becomes its text."""
    labels = graph.extended_labels(graph.n)
    numbers = [x for x in labels if type(x) is int and abs(x) < _EXACT_IN_JAVASCRIPT]
    return numbers if len(numbers) == graph.n else graph.text_names()
