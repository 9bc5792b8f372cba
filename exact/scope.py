"""The questions that `exact` takes. This module loads none of its algorithms."""

from subcubic.decomposition.blocks import blocks_of
from subcubic.embedding.plane import Plane
from subcubic.errors import NotCoveredError
from subcubic.question import Question


def is_for_some_graphs(question: Question) -> bool:
    return question.k < 3 or not question.induced


def takes_one_pass(question: Question, plane: Plane) -> bool:
    """Whether a theorem gives the answer without trying the faces of bridges."""
    if question.k < 3 or question.induced or question.fixed:
        return is_for_some_graphs(question)
    return plane.component_count == 1 and not blocks_of(plane).bridges


def declined(question: Question) -> NotCoveredError | None:
    """The error to raise, if there is no graph for which `exact` answers this question."""
    if is_for_some_graphs(question):
        return None
    return not_covered("the induced question for k = 3 is NP-complete")


def not_covered(why: str) -> NotCoveredError:
    return NotCoveredError(
        f"{why}, so the engine exact cannot answer; use the engine sat, cpsat or curves, or auto"
    )
