"""How much an argument may say."""

from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")

_STEPS_IN_FULL = 400  # More than are printed, since a repeated step is said once.
_LISTED_IN_FULL, _LISTED_IN_SUMMARY, _LISTED_OF_TOO_MANY = 30, 8, 3
_DEPTH_IN_FULL, _DEPTH_IN_SUMMARY = 12, 2
_PROOFS_IN_SUMMARY = 12


class TooLongError(Exception):
    """The whole argument does not fit, so it must be summarised."""


class Room:
    """A whole argument gives up where it runs out of room. A summary leaves things out."""

    def __init__(self, summary: bool) -> None:
        self.summary = summary
        self._steps = self._proofs = 0

    def require(self, fits: bool) -> None:
        if not fits and not self.summary:
            raise TooLongError

    def take_steps(self, count: int) -> None:
        self._steps += count
        self.require(self._steps <= _STEPS_IN_FULL)

    def admits_proof(self, depth: int) -> bool:
        """Whether the proof of one more lemma or case is given, nested this deeply."""
        self._proofs += 1
        self.require(depth < _DEPTH_IN_FULL)
        fits_a_summary = depth < _DEPTH_IN_SUMMARY and self._proofs <= _PROOFS_IN_SUMMARY
        return fits_a_summary or not self.summary

    def shown(self, items: Sequence[T]) -> Sequence[T]:
        """Those of a list that are named."""
        self.require(len(items) <= _LISTED_IN_FULL)
        if self.summary and len(items) > _LISTED_IN_SUMMARY:
            return items[:_LISTED_OF_TOO_MANY]
        return items
