"""Builds H from an embedding in which every stub lies in its face (docs/mathematics.md, Hubs)."""

from subcubic.construction.chords import with_chords
from subcubic.construction.fillings import Hub, fill_hubs
from subcubic.embedding.plane import Plane
from subcubic.graphs.graph import Graph
from subcubic.question import Question


def build_augmentation(plane: Plane, question: Question) -> Graph:
    """The cubic plane graph H. Its first vertices and edges are those of the input."""
    half = plane.half
    # Seen from inside a face, its walk runs anticlockwise.
    hubs = [[s for s in reversed(walk) if half[s] < 0] for walk in plane.walks]
    joined = []
    for walks in _joined_walks(plane, question, hubs):
        joined.append([s for walk in walks for s in hubs[walk]])
        for walk in walks:
            hubs[walk] = []
    single = list(filter(None, hubs))
    if question.k < 3 and not question.induced:
        single = with_chords(plane, single, question.k)
    return fill_hubs(plane, single + joined, question)


def _joined_walks(plane: Plane, question: Question, hubs: list[Hub]) -> list[list[int]]:
    """The sets of walks, from different components, that get one hub together."""
    if question.k == 0 or plane.component_count < 2:
        return []
    if question.fixed:
        return _walks_of_shared_faces(plane)
    # The components may lie anywhere. Each turns a walk with just enough stubs to the others.
    component, _ = plane.components()
    chosen: dict[int, int] = {}
    for walk, hub in enumerate(hubs):
        if len(hub) >= question.k:
            own = component[hub[0] // 3]
            if own not in chosen or len(hub) < len(hubs[chosen[own]]):
                chosen[own] = walk
    return [list(chosen.values())]


def _walks_of_shared_faces(plane: Plane) -> list[list[int]]:
    faces = plane.whole_faces(plane.face)
    joined: dict[int, list[int]] = {}
    for f in sorted({plane.face[s] for s in plane.shared_slots()}):
        joined.setdefault(faces.find(f), []).append(f)
    return list(joined.values())
