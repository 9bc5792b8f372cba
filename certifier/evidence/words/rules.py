"""The rules that an argument may use. It opens with those that it does use."""

from enum import Enum, auto

from certifier.evidence.words.room import edges
from subcubic.question import Question


class Rule(Enum):
    STUBS = auto()
    BRIDGES_MOVE = auto()
    COMPANY = auto()
    NEW_VERTEX = auto()
    BRIDGE = auto()
    COMPONENT = auto()
    HOST = auto()
    CUT = auto()
    USES = auto()
    SERVES = auto()


def stated(rule: Rule, question: Question) -> str:
    needed = "an edge" if question.k == 1 else edges(question.k)
    return {
        Rule.STUBS: "Each vertex of degree 2 sends a new edge into one of its faces.",
        Rule.BRIDGES_MOVE: "A bridge can lie in either face at its end.",
        Rule.COMPANY: "No face gets exactly one edge, as that would be a bridge of H.",
        Rule.NEW_VERTEX: "New edges lead to new vertices, so a face gets none or at least three.",
        Rule.BRIDGE: "A face that holds a bridge needs two more edges.",
        Rule.COMPONENT: f"A face that holds another component needs {needed}.",
        Rule.HOST: "Some face of each component must get three edges, to reach the others.",
        Rule.CUT: "To cross a 2-edge cut, one of its two faces must get edges from both sides.",
        Rule.USES: (
            "A piece hangs on two edges between two faces, and uses one of these if H joins it to "
            "the rest through that face."
        ),
        Rule.SERVES: (
            "A piece serves a face alone if it puts three edges there and does not use it; "
            "otherwise it counts for at most two of the three, as the rest must add one."
        ),
    }[rule]
