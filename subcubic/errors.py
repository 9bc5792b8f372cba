"""Every error that cubaug raises on purpose."""

from operator import index
from typing import Any


class CubaugError(Exception):
    """The base class of all of cubaug's errors."""


class InputError(CubaugError, ValueError):
    """A graph, file or argument that cannot be used; the message names the cause."""


class LimitError(InputError):
    """Input past a stated limit."""


class NotCoveredError(InputError):
    """The engine has no algorithm for this question on this graph, and another one has."""


def whole_number(name: str, value: Any, least: int | None = None) -> int:
    """An argument as an int. The integers of Sage and NumPy are welcome."""
    try:
        number = index(value)
    except TypeError:
        raise InputError(f"{name} must be a whole number, not {value!r}") from None
    if least is not None and number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    return number


class CheckError(CubaugError):
    """An answer whose evidence does not hold."""


class UnknownVerdictError(CubaugError):
    """The time limit ran out, so there is neither a yes nor a no."""


class InternalError(CubaugError):
    """A bug in cubaug, caught by its own checks. The message holds the input."""
