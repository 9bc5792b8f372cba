"""The engines by name. Each is a module with one function, `choose`."""

from functools import cache
from importlib import import_module

from subcubic.errors import InputError
from subcubic.plane import Plane
from subcubic.question import Deadline, Question, Refusal

ENGINES = {
    "exact": "exact.engine",
    "sat": "solver.sat",
    "cpsat": "solver.cpsat",
    "curves": "solver.curves",
}

_load = cache(import_module)  # On demand, so that a run pays for its own engine only.


def choose(
    engine: str, plane: Plane, question: Question, deadline: Deadline
) -> list[int] | Refusal:
    """The vertices to flip so that every stub is served, or the engine's no."""
    found: list[int] | Refusal = _load(ENGINES[engine]).choose(plane, question, deadline)
    return found


def may_answer(engine: str, question: Question) -> bool:
    """Whether the engine takes this question for any graph at all."""
    return engine != "exact" or question.k <= 2


def resolve_engine(name: str, question: Question) -> str:
    """The engine that `name` stands for. Raises InputError if it cannot answer the question."""
    if name == "auto":
        return "exact" if question.k <= 2 else "sat"
    if name not in ENGINES:
        raise InputError(f"unknown engine {name!r}; choose from auto, {', '.join(ENGINES)}")
    if not may_answer(name, question):
        _load(ENGINES[name]).check_question(question)
    return name
