"""The picture of an answer, in the form that the page paints (`Scene` in page/paint.js)."""

from dataclasses import replace

import numpy as np

from cubaug.answers import Answer
from cubaug.drawing.pictures import answer_picture
from cubaug.drawing.scene import Scene
from cubaug.drawing.writing.sheet import measure
from cubaug.drawing.writing.wishes import Wishes
from cubaug.geometry.points import corners, to_pairs
from cubaug.sketch.importing import as_drawing, time_to_draw
from subcubic.formats.jsontext import Object
from subcubic.question import Deadline


def as_shown(answer: Answer) -> Answer:
    """With only what the page shows of it, so that a saved picture shows the same.

    The page has one drawing, for the first view. With faces, the marks of all sentences at once
    would only confuse.
    """
    if (reasoning := answer.reasoning) is None:
        return answer
    if reasoning.faces:
        reasoning = replace(reasoning, vertices=(), edges=())
    return replace(answer, reasoning=replace(reasoning, views=()))


def of_answer(record: Answer) -> Object:
    deadline = time_to_draw(record.graph)
    scene = answer_picture(as_shown(record), deadline)
    g, layout = scene.subject.given, scene.layout
    return {
        "drawing": None if scene.in_place else as_drawing(g, layout, keep_coordinates=True),
        "corners": to_pairs(np.array(corners(layout.ink()))),
        "newVertices": to_pairs(layout.points[g.n :]),
        "newEdges": [
            {"points": to_pairs(curve.points), "smooth": curve.smooth}
            for curve in layout.curves[g.m :]
        ],
        "faces": _faces(scene, deadline),
        "vertices": list(scene.subject.marked_vertices),
        "edges": list(scene.subject.marked_edges),
        "notes": list(scene.notes),
    }


def _faces(scene: Scene, deadline: Deadline) -> list[Object]:
    if not scene.subject.faces:
        return []
    # The names of faces stand as in a picture without the names of vertices.
    sheet, _ = measure(scene, Wishes(labels=False), deadline)
    centre, size = scene.layout.square()
    faces = []
    for shade in sheet.shades:
        spot = shade.label.centre / sheet.scale * size + centre
        faces.append(
            {
                "name": shade.label.text,
                "outline": to_pairs(scene.layout.outline(shade.cycle)),
                "outside": shade.outside,
                "color": shade.tint.color,
                "spot": (spot.real, spot.imag),
                "fontSize": shade.label.font_size / sheet.scale * size,
            }
        )
    return faces
