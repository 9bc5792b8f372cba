"""An argument is first written with *marks* such as `<f2>` in the place of names.

So two passages can be compared up to their names, only what is left in the end is named and
defined, and nothing that a user has called a vertex is ever taken for part of a sentence. The
marks are all that code may look at in a text.
"""

import re
from collections.abc import Callable, Iterable

VERTEX, SINGLED_OUT, EDGE, FACE, PIECE = "v", "s", "e", "f", "p"
TERM = "t"  # It is not printed, but brings a rule or a definition along.

_MARK = re.compile(r"<([vsefpt])(\d+)>")
_NAME = re.compile(r"<([vsefp])(\d+)>")


def mark(kind: str, number: int) -> str:
    return f"<{kind}{number}>"


def marks(texts: Iterable[str], kind: str) -> list[int]:
    """The numbers in the marks of one kind, in the order of their first mention."""
    found = (match for text in texts for match in _MARK.finditer(text))
    return list(dict.fromkeys(int(match[2]) for match in found if match[1] == kind))


def replaced(text: str, by: Callable[[str, int], str]) -> str:
    return _MARK.sub(lambda match: by(match[1], int(match[2])), text)


def pattern(texts: Iterable[str]) -> str:
    """The same for two texts just if one is the other with other names."""
    seen: dict[str, int] = {}
    return _NAME.sub(lambda m: mark(m[1], seen.setdefault(_name(m), len(seen))), "\n".join(texts))


def renaming(texts: Iterable[str], others: Iterable[str]) -> list[tuple[str, str]]:
    """For two texts of one pattern: each name of the first that the other replaces, and by what."""
    old, new = (map(_name, _NAME.finditer("\n".join(each))) for each in (texts, others))
    return list(dict.fromkeys((a, b) for a, b in zip(old, new, strict=True) if a != b))


def _name(match: re.Match[str]) -> str:
    return mark(SINGLED_OUT, int(match[2])) if match[1] == VERTEX else match[0]
