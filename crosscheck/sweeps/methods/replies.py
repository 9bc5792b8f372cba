"""What a user's method may say. Nothing in a reply is passed over unchecked."""

from enum import Enum
from typing import Protocol

from certifier.verify.own_h import checked_own_h
from subcubic.errors import CheckError, UnknownVerdictError
from subcubic.graphs.graph import Graph
from subcubic.question import Question


class Reply(Enum):
    YES = "yes"
    YES_WITH_H = "yes, with a checked H"
    YES_WITH_ASSIGNMENT = "yes, with a checked assignment"
    NO = "no"
    SKIP = "skip"

    @property
    def verdict(self) -> bool | None:
        return None if self is Reply.SKIP else self is not Reply.NO


class OwnMethod(Protocol):
    """A user's program or function. `ask` raises CheckError for a reply that cannot stand."""

    name: str

    def ask(self, graph: Graph, question: Question) -> Reply: ...

    def close(self) -> None: ...


class WrongAugmentationError(CheckError):
    """Its arguments are the fault, and H as the method gave it."""

    def __str__(self) -> str:
        return str(self.args[0])

    @property
    def h(self) -> Graph:
        h: Graph = self.args[1]
        return h


WORDS = ("yes", "no", "skip", "unknown")


def reply_by_word(word: str) -> Reply:
    if word == "unknown":
        raise UnknownVerdictError
    return Reply(word)


def reply_by_h(g: Graph, h: Graph, question: Question) -> Reply:
    try:
        checked_own_h(g, h, question)
    except CheckError as error:
        raise WrongAugmentationError(str(error), h) from None
    return Reply.YES_WITH_H
