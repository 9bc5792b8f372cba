"""What answers and colourings have in common: the input, and a picture."""

import os
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from cubaug.shadows import explaining_shadows
from subcubic.formats.output import atomic_file
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

if TYPE_CHECKING:
    import networkx as nx

    from cubaug.drawing.scene import Scene

TIKZ_EXTENSIONS = (".tex", ".tikz")

# A notebook draws unasked, so it must not take long.
_NOTEBOOK_VERTICES = 300
_NOTEBOOK_SECONDS = 5


def _warn(text: str) -> None:
    warnings.warn(text, stacklevel=4)  # at the caller of `draw` or `to_svg`


class Result:
    """The base of `Answer` and `Coloring`, which say what their `_scene` shows."""

    __slots__ = ()
    graph: Graph
    _given: Any  # a copy of the caller's networkx graph, if there was one

    def _input(self) -> "nx.Graph[Any]":
        from subcubic.libraries.nxgraphs import snapshot, to_networkx

        return to_networkx(self.graph) if self._given is None else snapshot(self._given)

    def _scene(self, deadline: Deadline) -> "Scene":
        raise NotImplementedError

    def _picture(
        self,
        path: str,
        deadline: Deadline,
        labels: bool = True,
        note: Callable[[str], None] = _warn,
    ) -> str:
        """In TikZ if the path ends in .tex, and else in SVG. `note` hears where it falls short."""
        with explaining_shadows():
            from cubaug.drawing.writing import sheet, svg, tikz

        scene = self._scene(deadline)
        measured = sheet.measure(scene, labels)
        for text in scene.notes:
            note(text)
        if measured.is_crowded():
            note("the picture has details too fine for a page or a screen, so zoom in")
        render = tikz.render if path.lower().endswith(TIKZ_EXTENSIONS) else svg.render
        return render(measured)

    def to_svg(self, *, labels: bool = True) -> str:
        """The picture, as the text of an SVG file. `labels=False` leaves the names out."""
        return self._picture("", Deadline(), labels)

    def draw(self, path: str | os.PathLike[str], labels: bool = True) -> None:
        """Save the picture: as TikZ if the path ends in .tex, and else as SVG.

        `labels=False` leaves the names out. A warning says if only a part can be shown.
        """
        picture = self._picture(os.fspath(path), Deadline(), labels)
        with atomic_file(path) as out:
            out.write(picture.encode())

    def _repr_svg_(self) -> str | None:
        if self.graph.n > _NOTEBOOK_VERTICES:
            return None
        return self._picture("", Deadline(_NOTEBOOK_SECONDS), note=lambda _: None)
