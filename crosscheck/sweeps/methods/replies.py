"""What a user's method may say. Nothing in a reply is passed over unchecked."""

from collections.abc import Callable
from enum import Enum

from certifier.verify.own_h import checked_own_h
from crosscheck.sweeps.faults import FaultError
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


Ask = Callable[[Graph, Question], Reply]
"""Asks a user's program or function. It raises CheckError for a reply that cannot stand."""

WORDS = ("yes", "no", "skip", "unknown")


def reply_by_word(word: str) -> Reply:
    if word == "unknown":
        raise UnknownVerdictError
    return Reply(word)


def reply_by_h(g: Graph, h: Graph, question: Question) -> Reply:
    try:
        checked_own_h(g, h, question)
    except CheckError as error:
        raise FaultError("witness", str(error), question, g, wrong_h=h) from None
    return Reply.YES_WITH_H
