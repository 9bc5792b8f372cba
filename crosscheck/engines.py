"""The engines by name. Each is a module with one function, `choose`."""

from functools import cache
from importlib import import_module

from subcubic.blocks import blocks_of
from subcubic.errors import InputError
from subcubic.plane import Plane
from subcubic.question import Deadline, Flips, Question, Refusal

ENGINES = {
    "exact": "exact.engine",
    "sat": "solver.sat",
    "cpsat": "solver.cpsat",
    "curves": "solver.curves",
}

_load = cache(import_module)  # On demand, so that a run pays for its own engine only.


def choose(engine: str, plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    """The vertices to flip so that every stub is served, or the engine's no."""
    found: Flips | Refusal = _load(ENGINES[engine]).choose(plane, question, deadline)
    return found


def may_answer(engine: str, question: Question) -> bool:
    """Whether the engine takes this question for any graph at all."""
    return engine != "exact" or question.k < 3 or not question.induced


def check_engine(name: str, question: Question) -> None:
    """Raise InputError unless it is `auto`, or an engine that may answer the question."""
    if name != "auto" and name not in ENGINES:
        raise InputError(f"unknown engine {name!r}; choose from auto, {', '.join(ENGINES)}")
    if not may_answer(name, question):
        _load(ENGINES[name]).check_question(question)


def automatic(question: Question, plane: Plane | None) -> str:
    """`exact` wherever one pass of it will do. `plane` is None for a graph that has none."""
    if not may_answer("exact", question):
        return "sat"
    if question.k < 3 or question.fixed or plane is None:
        return "exact"
    return "exact" if plane.component_count == 1 and not blocks_of(plane).bridges else "sat"
