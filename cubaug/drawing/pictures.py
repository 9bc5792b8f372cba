"""What the picture of a graph, of an answer or of a colouring shows."""

from collections.abc import Sequence
from dataclasses import replace

from cubaug.drawing.own_layout.whole import lay_out
from cubaug.drawing.panels import in_panels
from cubaug.drawing.parts import visible_part
from cubaug.drawing.routing.extension import extended
from cubaug.drawing.scene import COLORS, GIVEN, NEW, OBSTRUCTION, Scene, Style, Subject
from cubaug.drawing.writing.faces import least_named
from cubaug.geometry.embeddings import any_rotation, extends
from cubaug.geometry.given import as_positioned, own_drawing
from cubaug.geometry.limits import GIVING_UP
from subcubic.answer import Obstruction, Reason, Reasoning, Record
from subcubic.embedding.rotations import same_rotation
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_NOT_KEPT = "the picture does not keep the given drawing"
_NO_REASON = (
    "the picture shows no reason, as the answer has none; ask to explain it, with time enough"
)
_ALL_OF_G = "the obstruction is all of G, so no part is coloured"


def graph_picture(graph: Graph, deadline: Deadline) -> Scene:
    """As it is: where it has positions, with any crossings."""
    return _scene(_with_new("a graph", graph, graph), deadline, crossings_stay=True)


def whole_picture(graph: Graph, deadline: Deadline) -> Scene:
    """As `graph_picture`, but never cut down to a part."""
    return _laid_out(_with_new("a graph", graph, graph), deadline, crossings_stay=True)


def answer_picture(record: Record, deadline: Deadline) -> Scene:
    """For a yes, H with its new parts in orange. Otherwise G, with any reason that it has."""
    g, h = record.graph, record.augmentation
    title = f"{record.verdict} for {record.question}"
    if h is not None:
        return _scene(_with_new(title, h, g), deadline)
    if record.reasoning is not None and (views := record.reasoning.views):
        return in_panels(record, views, lambda panel: answer_picture(panel, deadline))
    found = record.obstruction or Obstruction((), ())
    if (len(found.vertices), len(found.edges)) == (g.n, g.m):
        found = Obstruction((), ())
    reasoning = record.reasoning or _without_words(record.reason)
    g = _as_argued(g, reasoning)
    subject = Subject(
        title,
        g,
        g,
        _red(found.vertices, g.n),
        _red(found.edges, g.m),
        reasoning.faces,
        reasoning.vertices,
        reasoning.edges,
    )
    notes = []
    shows_why = record.reasoning or found.vertices or reasoning.vertices or reasoning.edges
    if record.verdict == "no" and not shows_why:
        notes.append(_NO_REASON if record.obstruction is None else _ALL_OF_G)
    return _scene(subject, deadline, notes)


def coloring_picture(graph: Graph, colors: Sequence[int] | None, deadline: Deadline) -> Scene:
    title = "no 3-edge-colouring found" if colors is None else "a proper 3-edge-colouring"
    edges = [GIVEN] * graph.m if colors is None else [COLORS[c] for c in colors]
    return _scene(Subject(title, graph, graph, [GIVEN] * graph.n, edges), deadline)


def _with_new(title: str, graph: Graph, given: Graph) -> Subject:
    vertices = [GIVEN] * given.n + [NEW] * (graph.n - given.n)
    edges = [GIVEN] * given.m + [NEW] * (graph.m - given.m)
    return Subject(title, graph, given, vertices, edges)


def _without_words(reason: Reason | None) -> Reasoning:
    """What a stored reason singles out."""
    if reason is None:
        return Reasoning("")
    return Reasoning("", vertices=reason.vertices, edges=reason.edges)


def _red(chosen: Sequence[int], count: int) -> list[Style]:
    styles = [GIVEN] * count
    for i in chosen:
        styles[i] = OBSTRUCTION
    return styles


def _as_argued(graph: Graph, reasoning: Reasoning) -> Graph:
    """The graph in the embedding whose faces the argument names."""
    if reasoning.rotation is None or not reasoning.faces:
        return graph
    argued = replace(graph, rotation=reasoning.rotation, shared_faces=())
    return graph if graph.rotation is not None and same_rotation(graph, argued) else argued


def _scene(
    subject: Subject, deadline: Deadline, notes: Sequence[str] = (), crossings_stay: bool = False
) -> Scene:
    subject = visible_part(subject, deadline)
    scene = _laid_out(subject, deadline, crossings_stay)
    notes = [*notes, *scene.notes]
    if subject.caption:
        notes.append(subject.caption)
    if deadline.remaining() == 0 and not (scene.in_place and subject.graph is subject.given):
        notes.append("the time limit ran out before the picture was spread out")
    return scene._replace(notes=notes)


def _laid_out(subject: Subject, deadline: Deadline, crossings_stay: bool) -> Scene:
    """In the user's drawing if that can be, and else like it."""
    graph, given = subject.graph, subject.given
    why = ""
    try:
        drawing = own_drawing(given, deadline) if given.n else None
        if drawing is None:
            if graph is given and _may_cross(graph, crossings_stay):
                return Scene(subject, as_positioned(graph), in_place=True)
            why = _why_not_kept(subject, deadline)
        elif graph is given:
            return Scene(subject, drawing.layout, in_place=True)
        elif extends(graph, drawing.graph):
            return Scene(subject, extended(drawing, graph, deadline), in_place=True)
        else:
            why = "this H needs another embedding"
    except GIVING_UP as error:
        if graph is given and graph.rotation is None and _are_apart(graph):
            return Scene(subject, as_positioned(graph), in_place=True)
        why = str(error)
    outer = least_named(graph, subject.faces) if subject.faces else []
    layout = lay_out(graph, deadline, outer, given.positions or ())
    return Scene(subject, layout, notes=[f"{_NOT_KEPT}: {why}"] if why else [])


def _are_apart(graph: Graph) -> bool:
    return graph.positions is not None and 0 < len(set(graph.positions)) == graph.n


def _may_cross(graph: Graph, crossings_stay: bool) -> bool:
    """Whether its positions are wanted though edges cross, or no layout of ours could do better."""
    if graph.rotation is not None or not _are_apart(graph):
        return False
    return crossings_stay or any_rotation(graph) is None


def _why_not_kept(subject: Subject, deadline: Deadline) -> str:
    """For positions that are no plane drawing of the subject. Empty if there are none."""
    given = subject.given
    if not given.positions:
        return ""
    if not _are_apart(given):
        return "some vertices are in the same place"
    if given.rotation and own_drawing(replace(given, rotation=None, shared_faces=()), deadline):
        if subject.faces:
            return "the argument is about the faces of another embedding"
        return "it is not that of the graph's rotation"
    return "it has crossings"
