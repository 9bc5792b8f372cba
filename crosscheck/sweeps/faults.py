"""What the comparison raises at the first thing that fails."""

import traceback
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

from subcubic.graphs.graph import Corner, Graph
from subcubic.question import Question


class Crash(NamedTuple):
    """An exception of a method, as plain data that can come from another process."""

    text: str
    site: Hashable = None  # its type, and the line that raised it
    traceback: str | None = None  # from the method's own first frame on

    @classmethod
    def of(cls, error: BaseException) -> "Crash":
        frames = error.__traceback__ and error.__traceback__.tb_next
        last = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(frames)[-1:]]
        return cls(
            "".join(traceback.format_exception_only(error)).strip(),
            (type(error).__qualname__, *last),
            "".join(traceback.format_exception(type(error), error, frames)),
        )


class CrashError(Exception):
    """Its argument is the `Crash` of a user's function, even if that was an error of cubaug's."""


@dataclass(eq=False)
class FaultError(Exception):
    """Something failed for `question` on `graph`."""

    kind: str
    message: str
    question: Question
    graph: Graph
    answers: dict[str, str] = field(default_factory=dict)
    crash: Crash | None = None
    wrong_h: Graph | None = None  # as the user's method gave it
    wrong_assignment: list[Corner] | None = None

    def __post_init__(self) -> None:
        self.args = self.kind, self.message, self.question, self.graph  # for pickle

    def __str__(self) -> str:
        return self.message

    def signature(self) -> Hashable:
        """What must stay the same while the graph shrinks, lest one bug turn into another."""
        site = self.crash and self.crash.site
        return self.kind, site, self.wrong_h is None, self.wrong_assignment is None
