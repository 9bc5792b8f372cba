"""The rules and definitions that an argument may need. It opens with those that it does need.

A phrase that rests on one carries its mark: `f"uses{Term.USES} {face}"` prints as "uses A", and
makes the argument say what that means.
"""

from collections.abc import Iterable
from enum import Enum, auto

from certifier.evidence.words.grammar import edges
from certifier.evidence.words.marks import TERM, mark, marks
from subcubic.question import Question


class Term(Enum):
    STUBS = auto()
    BRIDGES_MOVE = auto()
    COMPANY = auto()
    NEW_VERTEX = auto()
    BRIDGE = auto()
    COMPONENT = auto()
    HOST = auto()
    CUT = auto()
    PIECE = auto()
    DOTS = auto()
    USES = auto()
    USERS = auto()
    SERVES = auto()
    COUNTS_TO_THREE = auto()
    COUNTS_AS_USER = auto()

    def __str__(self) -> str:
        return mark(TERM, self.value)


# The terms that the statement of another one uses. Each comes before that one in `Term`.
_RESTS_ON = {
    Term.COMPANY: [Term.STUBS],
    Term.NEW_VERTEX: [Term.STUBS],
    Term.BRIDGE: [Term.STUBS],
    Term.COMPONENT: [Term.STUBS],
    Term.HOST: [Term.STUBS],
    Term.DOTS: [Term.PIECE],
    Term.USES: [Term.PIECE],
    Term.USERS: [Term.USES],
    Term.SERVES: [Term.USES],
    Term.COUNTS_TO_THREE: [Term.SERVES],
    Term.COUNTS_AS_USER: [Term.USES],
}


def opening(texts: Iterable[str], question: Question) -> list[str]:
    """The statements of the terms that these texts carry."""
    needed = set(map(Term, marks(texts, TERM)))
    for term in reversed(Term):
        if term in needed:
            needed.update(_RESTS_ON.get(term, ()))
    if Term.NEW_VERTEX in needed:
        needed.discard(Term.COMPANY)  # It says more.
    if question.fixed:
        needed.discard(Term.BRIDGES_MOVE)
    statements = _statements(question)
    return [statements[term] for term in Term if term in needed]


def _statements(question: Question) -> dict[Term, str]:
    needed = "an edge" if question.k == 1 else edges(question.k)
    flips = "" if question.fixed else ", and can be flipped"
    return {
        Term.STUBS: "Each vertex of degree 2 sends a new edge into one of its faces.",
        Term.BRIDGES_MOVE: "A bridge can lie in either face at its end.",
        Term.COMPANY: "No face gets exactly one edge, as that would be a bridge of H.",
        Term.NEW_VERTEX: "New edges lead to new vertices, so a face gets none or at least three.",
        Term.BRIDGE: "A face that holds a bridge needs "
        + ("two more edges." if question.k == 3 else "one more edge."),
        Term.COMPONENT: f"A face that holds another component needs {needed}.",
        Term.HOST: "Some face of each component must get three edges, to reach the others.",
        Term.CUT: "To cross a 2-edge cut, one of its two faces must get edges from both sides.",
        Term.PIECE: f"A piece hangs on two edges between two faces{flips}.",
        Term.DOTS: "In a face, dots stand for either side of a piece.",
        Term.USES: "A piece uses a face if H joins it to the rest through that face.",
        Term.USERS: "An edge uses the face that it goes into, and no face has exactly one user.",
        Term.SERVES: (
            "A piece serves a face alone if it puts at least three edges there and does not use it."
        ),
        Term.COUNTS_TO_THREE: (
            "Towards the three edges of a face, a piece counts for its edges there, but for at "
            "most two unless it serves the face alone: otherwise the rest must add one."
        ),
        Term.COUNTS_AS_USER: (
            "In a face that only needs a user, a piece counts for one if it uses that face."
        ),
    }
