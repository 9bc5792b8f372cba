"""Estimates how much of pdfTeX's memory a picture takes, in its words.

A page stays in that memory until it is done, and only LuaTeX's can grow. The figures are measured
with TeX Live, which has five million words, and are rounded up.
"""

from collections.abc import Sequence

from cubaug.drawing.writing.sheet import Sheet

AVAILABLE = 2_900_000  # LaTeX and TikZ take most of the rest.
FOR_A_COMMAND = 300
_FOR_A_POINT = 16
_FOR_A_NAME, _FOR_A_CHARACTER, _FOR_A_MACRO = 140, 7, 40


def for_lines(sheet: Sheet) -> int:
    curves, subject = sheet.layout.curves, sheet.subject
    around_shades = (h >> 1 for shade in sheet.shades for h in shade.cycle)
    drawn = (*range(len(curves)), *subject.marked_edges, *around_shades)
    dots = subject.graph.n + len(subject.marked_vertices)
    points = 2 * dots + sum(len(curves[e].points) for e in drawn)
    points += sum(map(len, sheet.closed_corners))
    return _FOR_A_POINT * points + FOR_A_COMMAND * (len(sheet.shades) + len(sheet.named_shades()))


def for_names(texts: Sequence[str]) -> int:
    text = "".join(texts)
    return _FOR_A_NAME * len(texts) + _FOR_A_CHARACTER * len(text) + _FOR_A_MACRO * text.count("\\")
