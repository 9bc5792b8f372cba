"""What is asked, how long it may take, and what an engine hands back."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from subcubic.errors import InputError, UnknownVerdictError, whole_number

_Item = TypeVar("_Item")
_BATCH = 1000


@dataclass(frozen=True, slots=True)
class Question:
    """Is there a k-connected 3-augmentation, extending the embedding and induced if asked?"""

    k: int = 2
    fixed: bool = False
    induced: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", whole_number("k", self.k))
        if not 0 <= self.k <= 3:
            raise InputError(f"k must be 0, 1, 2 or 3, not {self.k!r}")

    def __str__(self) -> str:
        parts = [f"k = {self.k}"]
        if self.fixed:
            parts.append("fixed")
        if self.induced:
            parts.append("induced")
        return ", ".join(parts)


class Deadline:
    """The moment at which a time limit, if any, runs out."""

    __slots__ = ("_end",)

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (hasattr(seconds, "__float__") and float(seconds) >= 0):
            raise InputError(f"the time limit must be a number of seconds, not {seconds!r}")
        self._end = None if seconds is None else time.monotonic() + float(seconds)

    def remaining(self) -> float | None:
        return None if self._end is None else max(0.0, self._end - time.monotonic())

    def at_most(self, seconds: float) -> "Deadline":
        """One that runs out after so many seconds, or with this one if that is sooner."""
        left = self.remaining()
        return Deadline(seconds if left is None else min(seconds, left))

    def expire(self) -> None:
        self._end = time.monotonic()

    def check(self) -> None:
        if self._end is not None and time.monotonic() >= self._end:
            raise UnknownVerdictError("the time limit ran out")

    def paced(self, items: Iterable[_Item]) -> Iterator[_Item]:
        """For a long loop, which so looks at the clock once for each batch that is read ahead."""
        rest = iter(items)
        while batch := list(islice(rest, _BATCH)):
            self.check()
            yield from batch


Flips = Iterable[int]
"""An engine's yes: the vertices to flip so that each stub is served. It is read at most once."""


@dataclass(frozen=True, slots=True)
class Refusal:
    """An engine's no, with vertices near its cause where the engine knows some."""

    vertices: tuple[int, ...] = ()
