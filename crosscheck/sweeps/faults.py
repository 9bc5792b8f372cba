"""What a sweep raises at the first thing that fails."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from traceback import extract_tb, format_exception, format_exception_only

from subcubic.errors import CheckError
from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Question


@dataclass(eq=False)
class FaultError(CheckError):
    """Something failed for `question` on `graph`. It is plain data, fit for another process."""

    kind: str
    message: str
    question: Question
    graph: Graph
    answers: dict[str, str] = field(default_factory=dict)
    site: Hashable = None  # of a crash: its type, and the line that raised it
    traceback: str | None = None  # from the method's own first frame on
    wrong_h: Graph | None = None  # as the user's method gave it
    wrong_assignment: list[Corner] | None = None

    def __post_init__(self) -> None:
        self.args = self.kind, self.message, self.question, self.graph  # for pickle

    def __str__(self) -> str:
        return self.message

    def signature(self) -> Hashable:
        """What must stay the same while the graph shrinks, lest one bug turn into another."""
        return self.kind, self.site, self.wrong_h is None, self.wrong_assignment is None


def crash(error: BaseException, question: Question, graph: Graph) -> FaultError:
    """The fault of a method that has raised this."""
    frames = error.__traceback__ and error.__traceback__.tb_next
    last = [(frame.filename, frame.lineno) for frame in extract_tb(frames)[-1:]]
    site = type(error).__qualname__, *last
    message = "".join(format_exception_only(error)).strip()
    traceback = "".join(format_exception(type(error), error, frames))
    return FaultError("crash", message, question, graph, site=site, traceback=traceback)
