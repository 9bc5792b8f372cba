"""What the picture of an answer or of a colouring shows."""

from collections.abc import Sequence
from dataclasses import replace

from cubaug.drawing.own_layout.whole import lay_out
from cubaug.drawing.parts import visible_part
from cubaug.drawing.routing.extension import extended
from cubaug.drawing.scene import COLORS, GIVEN, NEW, OBSTRUCTION, Scene, Style, Subject
from cubaug.drawing.writing.faces import least_named
from cubaug.geometry.embeddings import extends
from cubaug.geometry.given import as_positioned, own_drawing
from cubaug.geometry.triangulation import NoRoomError
from subcubic.answer import Obstruction, Reasoning, Record
from subcubic.embedding.planar import planar_rotation
from subcubic.embedding.rotations import Walks, same_rotation
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Deadline

_NOT_KEPT = "the picture does not keep the given drawing"
_NO_REASON = "the picture shows no reason, as none was found in time; have the no certified first"
_LEAST_SECONDS = 2  # for the layout, even if the search for a reason has used up the time


def answer_picture(record: Record, deadline: Deadline) -> Scene:
    """For a yes, H with its new parts in orange. Otherwise G, with any reason that it has."""
    g, h = record.graph, record.augmentation
    title = f"{record.verdict} for {record.question}"
    if h is not None:
        vertices = [GIVEN] * g.n + [NEW] * (h.n - g.n)
        edges = [GIVEN] * g.m + [NEW] * (h.m - g.m)
        return _scene(Subject(title, h, g, vertices, edges), deadline)
    notes = []
    if record.verdict == "no" and record.obstruction is None and record.reasoning is None:
        notes.append(_NO_REASON)
    found = record.obstruction or Obstruction((), ())
    reasoning = record.reasoning or Reasoning("")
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
    return _scene(subject, deadline, notes)


def coloring_picture(graph: Graph, colors: Sequence[int] | None, deadline: Deadline) -> Scene:
    title = "no 3-edge-colouring found" if colors is None else "a proper 3-edge-colouring"
    edges = [GIVEN] * graph.m if colors is None else [COLORS[c] for c in colors]
    return _scene(Subject(title, graph, graph, [GIVEN] * graph.n, edges), deadline)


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


def _scene(subject: Subject, deadline: Deadline, notes: Sequence[str] = ()) -> Scene:
    if (seconds := deadline.remaining()) is not None:
        deadline = Deadline(max(seconds, _LEAST_SECONDS))
    subject = visible_part(subject)
    scene = _laid_out(subject, deadline)
    notes = [*notes, *scene.notes]
    if subject.caption:
        notes.append(subject.caption)
    if deadline.remaining() == 0:
        notes.append("the time limit ran out before the picture was spread out")
    return scene._replace(notes=notes)


def _laid_out(subject: Subject, deadline: Deadline) -> Scene:
    """In the user's drawing if that can be, and else like it."""
    graph, given = subject.graph, subject.given
    drawing = own_drawing(given) if given.n else None
    if graph is given:
        if drawing is not None:
            return Scene(subject, drawing.layout, in_place=True)
        if _can_only_cross(graph):
            return Scene(subject, as_positioned(graph, plane=False), in_place=True)
        outer = least_named(graph, subject.faces) if subject.faces else []
        notes = []
        if subject.faces and own_drawing(replace(graph, rotation=None, shared_faces=())):
            notes.append(f"{_NOT_KEPT}: the argument is about the faces of another embedding")
        return Scene(subject, lay_out(graph, deadline, outer, graph.positions or ()), notes=notes)
    if drawing is None:
        return Scene(subject, lay_out(graph, deadline))
    outer, why = [], "this H needs another embedding"
    if extends(graph, drawing.graph):
        try:
            return Scene(subject, extended(drawing, graph, deadline), in_place=True)
        except NoRoomError as error:
            assert drawing.outer is not None
            outer, why = _corners_in_same_face(given, graph, drawing.outer), str(error)
    layout = lay_out(graph, deadline, outer, given.positions or ())
    return Scene(subject, layout, notes=[f"{_NOT_KEPT}: {why}"])


def _can_only_cross(graph: Graph) -> bool:
    """Whether it has positions, all different, on which a layout of ours could not improve."""
    apart = graph.positions is not None and len(set(graph.positions)) == graph.n
    return apart and graph.rotation is None and planar_rotation(graph) is None


def _corners_in_same_face(g: Graph, h: Graph, corner: Corner) -> list[Corner]:
    """A corner of each face of H that lies within one face of G."""
    assert h.rotation is not None
    walks = Walks(h)
    regions = walks.faces(h.shared_faces)
    for e in range(g.m, h.m):
        regions.union(walks.index[2 * e], walks.index[2 * e + 1])
    v, edge = corner
    region = regions.find(walks.of((v, h.rotation[v][0] if edge is None else edge)))
    return [c for f, c in enumerate(walks.corners()) if regions.find(f) == region]
