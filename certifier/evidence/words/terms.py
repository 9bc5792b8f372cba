"""The rules and definitions that an argument may need. It opens with those that it does need.

A phrase that rests on one carries its mark: `f"uses{terms.USES} {face}"` prints as "uses A", and
makes the argument say what that means.
"""

from collections.abc import Iterable

from certifier.evidence.words.grammar import edges
from certifier.evidence.words.marks import TERM, mark, marks
from subcubic.question import Question

_STATEMENTS: list[str] = []


def _term(statement: str, rests_on: str = "") -> str:
    """Its mark, with those of the term that its statement uses."""
    _STATEMENTS.append(statement)
    return rests_on + mark(TERM, len(_STATEMENTS) - 1)


STUBS = _term("Each vertex of degree 2 sends a new edge into one of its faces.")
BRIDGES_MOVE = _term("A bridge can lie in either face at its end.")
COMPANY = _term("No face gets exactly one edge, as that would be a bridge of H.", STUBS)
NEW_VERTEX = _term("New edges lead to new vertices, so a face gets none or at least three.", STUBS)
BRIDGE = _term("A face that holds a bridge needs {more_edges}.", STUBS)
COMPONENT = _term("A face that holds another component needs {k_edges}.", STUBS)
HOST = _term("Some face of each component must get three edges, to reach the others.", STUBS)
CUT = _term("To cross a 2-edge cut, one of its two faces must get edges from both sides.")
PIECE = _term("A piece hangs on two edges between two faces{flips}.")
DOTS = _term("In a face, dots stand for either side of a piece.", PIECE)
USES = _term("A piece uses a face if H joins it to the rest through that face.", PIECE)
USERS = _term("An edge uses the face that it goes into, and no face has exactly one user.", USES)
SERVES = _term(
    "A piece serves a face alone if it puts at least three edges there and does not use it.", USES
)
COUNTS_TO_THREE = _term(
    "Towards the three edges of a face, a piece counts for its edges there, but for at most two "
    "unless it serves the face alone: otherwise the rest must add one.",
    SERVES,
)
COUNTS_AS_USER = _term(
    "In a face that only needs a user, a piece counts for one if it uses that face.", USES
)


def opening(texts: Iterable[str], question: Question) -> list[str]:
    """The statements of the terms that these texts carry."""
    text = " ".join(texts)
    if NEW_VERTEX in text:
        text = text.replace(COMPANY, "")  # It says more.
    if question.fixed:
        text = text.replace(BRIDGES_MOVE, "")
    blanks = {
        "more_edges": "two more edges" if question.k == 3 else "one more edge",
        "k_edges": "an edge" if question.k == 1 else edges(question.k),
        "flips": "" if question.fixed else ", and can be flipped",
    }
    return [_STATEMENTS[i].format_map(blanks) for i in sorted(marks([text], TERM))]
