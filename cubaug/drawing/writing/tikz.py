"""Writes a picture as TikZ that a person can edit. It compiles by itself, and can be `\\input`."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import degrees

from cubaug.drawing.scene import CLOSED, GIVEN, MARK, NEW, OBSTRUCTION
from cubaug.drawing.writing import memory
from cubaug.drawing.writing.labels import Label
from cubaug.drawing.writing.sheet import FONT_SIZE, Sheet
from cubaug.drawing.writing.tex import UNUSUAL_CHARACTERS, as_tex
from cubaug.drawing.writing.wishes import PIXELS_IN_CM, WIDEST

_POINTS_IN_CM = 28.45
_USUAL_WIDTH = 12.0  # centimetres
_THINNEST_LINE = 0.2  # points
_MOST_COMMANDS = 2500  # nodes and paths
_MOST_DECIMALS = 5  # TeX reads no more.
_FONT_POINTS = 8  # of \footnotesize

_NAMES_NEED_LUA = "the names exceed the memory of pdfLaTeX and XeLaTeX, so only LuaLaTeX shows them"
_LINES_NEED_LUA = "the picture exceeds the memory of pdfLaTeX and XeLaTeX; compile it with LuaLaTeX"

_START = r"""% Compile this for a page of the picture's size, or \input it where tikz is loaded.
\ifdefined\tikzpicture\let\cubaugend\relax\else
  \documentclass{article}\usepackage{tikz}
  \ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
  \def\cubaugend{\egroup\pdfpagewidth\wd0 \pdfpageheight\dimexpr\ht0+\dp0\relax
    \hoffset-1in \voffset-1in \shipout\box0 \end{document}}
  \begin{document}\setbox0\hbox\bgroup
\fi"""

_MARKED = "marked"  # TikZ has a key `mark` of its own.

_COLORS = {
    "given": "black",
    "new": "orange",
    "obstruction": "red!85!black",
    "cutoff": "black!35",
    "closed": "purple!80!magenta",
    _MARKED: "yellow!75!orange",
    "color0": "red!65!yellow!85!black",
    "color1": "blue!55!cyan!75!black",
    "color2": "green!55!teal!75!black",
    "face0": "blue!55!cyan!80!black",
    "face1": "green!45!teal!70!black",
    "face2": "violet!70!blue",
    "face3": "olive!60!brown!80!black",
}


def render(sheet: Sheet) -> tuple[str, list[str]]:
    """The file, and notes on it.

    Vertex `i` is the node `v<i>`. Each role is one style, for its vertices and its edges.
    """
    given, commands = sheet.subject.given, sheet.subject.graph.n + sheet.subject.graph.m
    is_tex = sheet.wishes.tex_labels
    texts = [given.name(v) if is_tex else as_tex(name.text) for v, name in enumerate(sheet.names)]
    for_lines, for_names = memory.for_lines(sheet), memory.for_names(texts)
    names_fit = for_lines + for_names <= memory.AVAILABLE
    has_nodes = commands <= _MOST_COMMANDS
    has_nodes &= for_lines + for_names + commands * memory.FOR_A_COMMAND <= memory.AVAILABLE
    writer = _Writer(sheet, texts) if has_nodes else _CompactWriter(sheet, texts, names_fit)
    notes = []
    if not names_fit:
        notes.append(_LINES_NEED_LUA if for_lines > memory.AVAILABLE else _NAMES_NEED_LUA)
    # The size of a name is only guessed, and must not change a width that was asked for.
    frame = "" if sheet.wishes.width is None else "[use as bounding box]"
    body = [
        r"\begin{tikzpicture}[scale=1, line cap=round, line join=round,",
        *(f"    {style}," for style in writer.styles()),
        "  ]",
        r"  \pgfdeclarelayer{edges}\pgfsetlayers{edges,main}",
        rf"  \path{frame} (0, 0) rectangle {writer.at(sheet.high)};",
        *writer.vertices(),
        *writer.texts(),
        r"  \begin{pgfonlayer}{edges}\pgfsetroundcap\pgfsetroundjoin",  # A layer inherits neither.
        *writer.shades(),
        *writer.drawn(writer.lines()),
        r"  \end{pgfonlayer}",
        r"\end{tikzpicture}\cubaugend",
    ]
    head = [*(f"% {text}" for text in (sheet.subject.title, *notes)), _START]
    if any(r"\cubaugchar" in line for line in body):
        head.append(UNUSUAL_CHARACTERS + "%")
    return "\n".join(head + body) + "\n", notes


class _Writer:
    lines_in_a_path = 1

    def __init__(self, sheet: Sheet, names_in_tex: list[str]) -> None:
        self.names_in_tex = names_in_tex
        self.sheet, self.subject, self.layout = sheet, sheet.subject, sheet.layout
        longest = max(sheet.size.real, sheet.size.imag)
        visible = _THINNEST_LINE / _POINTS_IN_CM / (NEW.width * sheet.boldness)
        self.scale = min(1 / PIXELS_IN_CM, max(_USUAL_WIDTH / longest, visible), WIDEST / longest)
        if sheet.wishes.width is not None:
            self.scale = sheet.wishes.width.centimetres / sheet.size.real
        self.decimals = min(sheet.decimals + 1, _MOST_DECIMALS)
        self.within_disks = 0 if any(name.direction for name in sheet.names) else len(sheet.names)
        self.dot = max(sheet.radii[self.within_disks :], default=0)

    def at(self, point: complex) -> str:
        point = (point - self.sheet.low) * self.scale
        return f"({point.real:.{self.decimals}f}, {point.imag:.{self.decimals}f})"

    def _length(self, pixels: float) -> str:
        return f"{pixels * self.scale * _POINTS_IN_CM:.2f}pt"

    def _text_scale(self, font_size: float) -> float:
        return font_size * self.scale * _POINTS_IN_CM / _FONT_POINTS

    def styles(self) -> Iterator[str]:
        sheet, subject = self.sheet, self.subject
        used = [GIVEN, NEW, OBSTRUCTION, *subject.vertices, *subject.edges]
        if subject.marked_vertices or subject.marked_edges:
            used.append(MARK._replace(role=_MARKED))
        if sheet.closed_corners:
            used.append(CLOSED)
        for style in dict.fromkeys(used):
            width = self._length(0.8 * style.width * sheet.boldness)
            yield f"{style.role}/.style={{color={_COLORS[style.role]}, line width={width}}}"
        for tint in dict.fromkeys(shade.tint for shade in sheet.shades):
            yield f"{tint.role}/.style={{color={_COLORS[tint.role]}}}"
        if sheet.shades:
            yield f"face/.style={{fill opacity={sheet.shades[0].opacity:.3f}, even odd rule}}"
            yield r"face name/.style={inner sep=0pt, font=\footnotesize\itshape}"
        dot = self._length(2 * self.dot)
        yield f"vertex/.style={{circle, fill, inner sep=0pt, minimum size={dot}}}"
        first = sheet.names[0] if sheet.names else Label("", 0, FONT_SIZE)
        scale = self._text_scale(first.font_size)
        font = rf"font=\footnotesize, scale={scale:.3f}"
        if first.direction:
            yield f"every label/.style={{inner sep=1.5pt, {font}}}"
        elif sheet.names:
            disk = self._length(2 * sheet.radii[0] / scale)
            yield f"named/.style={{minimum size={disk}, text=white, {font}}}"

    def vertices(self) -> Iterator[str]:
        names = self.sheet.names
        for v, style in enumerate(self.subject.vertices):
            options, text = f"{style.role}, vertex", ""
            if v >= self.within_disks and (radius := self.sheet.radii[v]) < 0.85 * self.dot:
                options += f", minimum size={self._length(2 * radius)}"
            if v < len(names) and names[v].direction:
                angle = round(degrees(phase(names[v].direction))) % 360
                options += f", label={{{angle}:{{{self.names_in_tex[v]}}}}}"
            elif v < len(names):
                options, text = options + ", named", self.names_in_tex[v]
            yield rf"  \node[{options}] (v{v}) at {self.at(self.layout.points[v])} {{{text}}};"

    def texts(self) -> Iterator[str]:
        for shade in self.sheet.named_shades():
            yield self._text(shade.label, f"{shade.tint.role}, face name")
        if self.sheet.caption:
            yield self._text(self.sheet.caption, r"black!60, inner sep=0pt, font=\footnotesize")

    def _text(self, label: Label, options: str) -> str:
        options += f", scale={self._text_scale(label.font_size):.3f}"
        return rf"  \node[{options}] at {self.at(label.centre)} {{{as_tex(label.text)}}};"

    def _vertex(self, v: int) -> str:
        """By its name, so that its edges follow if it is moved."""
        return f"(v{v}.center)"

    def _path(self, half_edges: Sequence[int]) -> str:
        ends = self.subject.graph.ends
        steps = [self._vertex(ends[half_edges[0]])]
        for h in half_edges:
            pieces = [list(map(self.at, piece)) for piece in self.layout.leaving_by(h).pieces()]
            pieces[-1][-1] = self._vertex(ends[h ^ 1])
            for *controls, end in pieces:
                joint = f".. controls {' and '.join(controls)} .." if controls else "--"
                steps.append(f"{joint} {end}")
        # Long lines are hard to edit, and overflow TeX's buffer.
        return "\n      ".join(" ".join(steps[i : i + 3]) for i in range(0, len(steps), 3))

    def shades(self) -> Iterator[str]:
        for shade in self.sheet.shades:
            path = f"{self._path(shade.cycle)} -- cycle"
            if shade.outside:
                path += f" (0, 0) rectangle {self.at(self.sheet.high)}"
            yield rf"  \fill[{shade.tint.role}, face] {path};"

    def _dot(self, v: int, role: str, diameter: float) -> tuple[str, str]:
        """A line of no length, whose ends are round."""
        options = f"{role}, line width={self._length(diameter)}"
        return options, f"{self._vertex(v)} -- {self._vertex(v)}"

    def lines(self) -> Iterator[tuple[str, str]]:
        """The options and the path of each mark, closed corner and edge."""
        sheet = self.sheet
        for e in self.subject.marked_edges:
            yield _MARKED, self._path([2 * e])
        for v in self.subject.marked_vertices:
            yield self._dot(v, _MARKED, 2 * sheet.radii[v] + MARK.width * sheet.boldness)
        for arc in sheet.closed_corners:
            yield f"{CLOSED.role}, line cap=butt", " -- ".join(map(self.at, arc.tolist()))
        for e, style in enumerate(self.subject.edges):
            yield style.role, self._path([2 * e])

    def drawn(self, lines: Iterable[tuple[str, str]]) -> Iterator[str]:
        by_options = defaultdict(list)
        for options, line in lines:
            by_options[options].append(line)
        for options, alike in by_options.items():
            for start in range(0, len(alike), self.lines_in_a_path):
                path = "\n    ".join(alike[start : start + self.lines_in_a_path])
                yield rf"  \draw[{options}] {path};"


class _CompactWriter(_Writer):
    """For a large picture: no nodes, and many dots or edges in each path."""

    lines_in_a_path = 50

    def __init__(self, sheet: Sheet, names_in_tex: list[str], names_fit: bool) -> None:
        super().__init__(sheet, names_in_tex)
        self.names_fit = names_fit

    def _vertex(self, v: int) -> str:
        return self.at(self.layout.points[v])

    def vertices(self) -> Iterator[str]:
        styles, radii = self.subject.vertices, self.sheet.radii
        yield from self.drawn(self._dot(v, x.role, 2 * radii[v]) for v, x in enumerate(styles))
        if names := self.sheet.names:
            color = "black" if names[0].direction else "white"
            scale = self._text_scale(names[0].font_size)
            if not self.names_fit:
                yield r"  \ifdefined\directlua"
            yield rf"  \begin{{scope}}\color{{{color}}}\footnotesize"
            yield r"    \def\put(#1, #2)#3{{\pgftransformshift{\pgfpointxy{#1}{#2}}%"
            yield rf"      \pgftransformscale{{{scale:.4f}}}\pgftext{{#3}}}}}}"
            for v, name in enumerate(names):
                yield rf"    \put{self.at(name.centre)}{{{self.names_in_tex[v]}}}"
            yield r"  \end{scope}"
            if not self.names_fit:
                yield rf"  \else\typeout{{cubaug: {_NAMES_NEED_LUA}}}\fi"
