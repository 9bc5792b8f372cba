"""Writes a scene as TikZ that a person can edit. It compiles by itself, and can be `\\input`."""

import re
import unicodedata
from math import degrees

from cubaug.drawing.scene import Scene

_WIDEST = 12.0  # centimetres
_LONGEST_NAME = 200

_START = r"""% Compile this file, or \input it in a document that loads tikz.
\ifdefined\tikzpicture\let\cubaugend\relax\else
  \documentclass{article}\usepackage{tikz}\pagestyle{empty}
  \def\cubaugend{\end{document}}\begin{document}\centering
\fi"""
_INSIDE = r"named/.style={minimum size=12pt, inner sep=0.5pt, text=white, font=\scriptsize"
_BESIDE = r"every label/.style={inner sep=1pt, font=\footnotesize"
_UNUSUAL = r"\providecommand\cubaugchar[2]{\ifdefined\Umathchar #1\else[U+#2]\fi}"

_COLORS = {
    "given": "black",
    "new": "orange",
    "obstruction": "red!85!black",
    "color0": "red!65!yellow!85!black",
    "color1": "blue!55!cyan!75!black",
    "color2": "green!55!teal!75!black",
}
_SYMBOLS = {c: "\\" + c for c in "#$%&_{} "} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}",
    "-": "-{}",  # Two would be one dash.
}
_SYMBOLS |= {c: c for c in "ßæÆœŒøØłŁ€"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0307\u0308", "`'^~=.\"", strict=True))
_ACCENTS |= dict(zip("\u0306\u030a\u030b\u030c\u0327", "urHvc", strict=True))


def _character(c: str) -> str:
    """What pdfLaTeX's default fonts lack is left to the engines that know Unicode."""
    if c in _SYMBOLS or c.isascii():
        return _SYMBOLS.get(c, c)
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    greek = re.fullmatch(r"GREEK SMALL LETTER (?!OMICRON)(\w+)", unicodedata.name(c, ""))
    if greek and "\N{GREEK SMALL LETTER ALPHA}" <= c <= "\N{GREEK SMALL LETTER OMEGA}":
        return f"$\\{greek[1].lower().replace('lamda', 'lambda')}$"
    return f"\\cubaugchar{{{c}}}{{{ord(c):04X}}}"


def _text(name: str) -> str:
    shown = unicodedata.normalize("NFC", name[:_LONGEST_NAME])
    return "".join(map(_character, shown)) + r"\ldots" * (len(name) > _LONGEST_NAME)


def render(scene: Scene) -> str:
    """Vertex `i` is the node `v<i>`. Each role is one style, for its vertices and its edges."""
    layout, title, names, vertices, edges = scene
    xs, ys = ([p[axis] for p in layout.points] or [0.0] for axis in (0, 1))
    extent = max(max(xs) - min(xs), max(ys) - min(ys), 1e-9)
    inside = scene.names_fit_inside()
    unit = min(1.0 if inside else 1.5, _WIDEST / extent)
    left, bottom = min(xs), min(ys)
    places = [f"({unit * (x - left):.3f}, {unit * (y - bottom):.3f})" for x, y in layout.points]
    texts = list(map(_text, names))
    size = min(1.0, max(0.3, unit / 0.6))  # Crowded pictures get smaller marks.
    widths = {style.role: style.width for style in vertices + edges}

    lines = [f"% {title}", _START, *[_UNUSUAL] * any("\\cubaugchar" in text for text in texts)]
    lines.append(r"\begin{tikzpicture}[scale=1, line cap=round, line join=round,")
    for role in dict.fromkeys([*list(_COLORS)[:3], *widths]):
        width = 0.45 * size * widths.get(role, 2)
        lines.append(f"    {role}/.style={{color={_COLORS[role]}, line width={width:.2f}pt}},")
    lines += [
        f"    vertex/.style={{circle, fill, inner sep=0pt, minimum size={4 * size:.1f}pt}},",
        f"    {_INSIDE if inside else _BESIDE}, scale={size:.2f}}},",
        "  ]",
    ]
    angles = scene.free_angles()
    for v, style in enumerate(vertices):
        options, text = f"{style.role}, vertex", ""
        if v < len(names) and inside:
            options, text = options + ", named", texts[v]
        elif v < len(names):
            options += f", label={{{degrees(angles[v]) % 360:.0f}:{{{texts[v]}}}}}"
        lines.append(f"  \\node[{options}] (v{v}) at {places[v]} {{{text}}};")
    for route, style in zip(layout.routes, edges, strict=True):
        way = [f"(v{route[0]})", *(places[i] for i in route[1:-1]), f"(v{route[-1]})"]
        lines.append(f"  \\draw[{style.role}] {' -- '.join(way)};")
    return "\n".join([*lines, r"\end{tikzpicture}\cubaugend", ""])
