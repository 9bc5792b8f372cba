"""The text of a picture's file."""

from cubaug.drawing.scene import Scene
from cubaug.drawing.writing import svg, tikz
from cubaug.drawing.writing.sheet import measure
from cubaug.drawing.writing.wishes import Wishes
from subcubic.question import Deadline


def written(
    scene: Scene, as_tikz: bool, wishes: Wishes, deadline: Deadline
) -> tuple[str, list[str]]:
    """TikZ or SVG, and notes on where it falls short. Past the deadline, names may overlap."""
    sheet, notes = measure(
        scene, wishes if as_tikz else wishes._replace(tex_labels=False), deadline
    )
    if not as_tikz:
        return svg.render(sheet), notes
    text, on_memory = tikz.render(sheet)
    return text, notes + on_memory
