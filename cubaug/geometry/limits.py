"""What keeps work on a drawing short, whatever its shape.

A library call cannot be interrupted, so its size is bounded beforehand: `NoRoomError`. A loop asks
the deadline. One that only improves a picture ends when nothing `remaining` is left. One that the
picture needs calls `check`, which raises. Either way, some caller has a cheaper way to go on.
"""

from subcubic.errors import UnknownVerdictError
from subcubic.question import Deadline

TOO_FINE = "some of its details are too fine"

_LEAST_SECONDS, _GRACE = 1, 1.25
_LAST_STEPS_FOR_A_VERTEX = 4e-4  # seconds, to smooth the edges and to write the file


class NoRoomError(Exception):
    """The drawing is too fine or too crowded for this step. The text says why, for the user."""


GIVING_UP = (NoRoomError, UnknownVerdictError, FloatingPointError)


class Allowance(Deadline):
    """A deadline for improving a picture, and a `last` one for the steps that it needs."""

    __slots__ = ("last",)

    def __init__(self, for_improving: float, in_all: float) -> None:
        super().__init__(max(0, for_improving))
        self.last = Deadline(max(0, in_all))

    def check(self) -> None:
        self.last.check()


def with_grace(deadline: Deadline, vertices: int) -> Deadline:
    """For a picture, which must be there even if its time is up, and then takes a little more."""
    if (seconds := deadline.remaining()) is None:
        return deadline
    seconds = max(seconds, _LEAST_SECONDS)
    return Allowance(seconds - _LAST_STEPS_FOR_A_VERTEX * vertices, seconds + _GRACE)


def without_grace(seconds: float, vertices: int) -> Deadline:
    """For a drawing that is given up rather than late."""
    return Allowance(0.8 * seconds - 2 * _LAST_STEPS_FOR_A_VERTEX * vertices, seconds)


def has_time_for(deadline: Deadline, seconds: float) -> bool:
    left = (deadline.last if isinstance(deadline, Allowance) else deadline).remaining()
    return left is None or left > seconds


def check_time_for(deadline: Deadline, seconds: float) -> None:
    """Before a call that may take so long."""
    deadline.check()
    if not has_time_for(deadline, seconds):
        raise UnknownVerdictError("the time limit ran out")
