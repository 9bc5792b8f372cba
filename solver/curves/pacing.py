"""Long loops look at the clock, but not for each item."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

from subcubic.question import Deadline

T = TypeVar("T")
_BATCH = 1000


def paced(items: Iterable[T], deadline: Deadline) -> Iterator[T]:
    """The items, which are read a batch ahead."""
    rest = iter(items)
    while batch := list(islice(rest, _BATCH)):
        deadline.check()
        yield from batch
