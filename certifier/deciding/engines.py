"""The engines by name. Each has one record, and a module with one function, `choose`."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import NamedTuple

from exact import scope
from subcubic.embedding.plane import Plane
from subcubic.errors import InputError
from subcubic.question import Deadline, Flips, Question, Refusal


class Engine(NamedTuple):
    """All that others need to know of an engine. Its modules are loaded on demand, so that a run
    pays for its own engine only.
    """

    module: str
    package: str | None = None  # one that it needs, and that does not exist for every platform
    is_slow_to_start: bool = False
    # Why it answers this question for no graph, if that is so.
    declines: Callable[[Question], InputError | None] = lambda _: None


ENGINES = {
    "exact": Engine("exact.engine", declines=scope.declined),
    "sat": Engine("solver.sat"),
    "cpsat": Engine("solver.cpsat", package="ortools", is_slow_to_start=True),
    "curves": Engine("solver.curves"),
}
AUTO = "auto"

_load = cache(import_module)


def choose(engine: str, plane: Plane, question: Question, deadline: Deadline) -> Flips | Refusal:
    """The vertices to flip so that every stub is served, or the engine's no."""
    found: Flips | Refusal = _load(ENGINES[engine].module).choose(plane, as_put(question), deadline)
    return found


@cache
def as_put(question: Question) -> Question:
    """What an engine is asked. Below k = 3, being induced matters only to the filling of hubs."""
    return question if question.k == 3 else Question(question.k, question.fixed)


def check_engine(name: str, question: Question) -> None:
    """Raise InputError unless it is `auto`, or an engine that may answer the question."""
    if name == AUTO:
        return
    if name not in ENGINES:
        raise InputError(f"unknown engine {name!r}; choose from auto, {', '.join(ENGINES)}")
    check_installed(name)
    if (error := ENGINES[name].declines(question)) is not None:
        raise error


def is_installed(name: str) -> bool:
    try:
        if (package := ENGINES[name].package) is not None:
            import_module(package)
    except ImportError:
        return False
    return True


def check_installed(name: str) -> None:
    if not is_installed(name):
        package = ENGINES[name].package
        raise InputError(
            f"the engine {name} needs the package {package}, which is not installed; "
            f"run `pip install {package}` if it exists for this Python, or use the engine sat"
        )
