"""Names as TeX that shows them and runs nothing."""

import re
import unicodedata

# Common fonts of TeX Live, Linux, macOS and Windows, for what the document's own font lacks.
_FONTS = (
    "CMU Serif, DejaVu Serif, Noto Serif, Times New Roman, DejaVu Sans, FreeSerif",
    "Noto Serif CJK SC, Noto Sans CJK SC, FandolSong, Harano Aji Mincho, WenQuanYi Micro Hei",
    "Droid Sans Fallback, Songti SC, SimSun, Malgun Gothic, Arial Unicode MS",
)
_FONT_LIST = ",\n    ".join(_FONTS)

UNUSUAL_CHARACTERS = rf"""% Each from the first font that has it, or else as its code point.
\providecommand\cubaugfonts{{{_FONT_LIST}}}
\providecommand\cubaugchar[2]{{{{\def\shown{{[U+#2]}}%
  \ifdefined\Umathchar
    \suppressfontnotfounderror=1 \global\expandafter\let\expandafter\cubaugfont\the\font
    \foreach\name in \cubaugfonts {{\iffontchar\cubaugfont"#2 \else
      \font\next="\name" at 1em \global\let\cubaugfont\next\fi}}%
    \iffontchar\cubaugfont"#2 \def\shown{{\cubaugfont#1}}\fi
  \fi\shown}}}}"""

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
    "…": r"\ldots{}",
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


def as_tex(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def roughly_shown(tex: str) -> str:
    """A text about as wide as this TeX: a command counts as a letter, unless it only decorates."""
    bare = re.sub(r"\\(?:bar|hat|tilde|vec|dot)\b *|\\[A-Za-z]+(?=\{)", "", tex)
    return re.sub(r"[${}_^']", "", re.sub(r"\\[A-Za-z]+ *", "x", bare))
