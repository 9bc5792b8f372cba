"""What a user may ask of the random families."""

import math
import random
from collections.abc import Sequence

from subcubic.errors import InputError, whole_number


def check_names(kind: str, names: Sequence[str], known: Sequence[str]) -> None:
    for name in names or [""]:
        if name not in known:
            raise InputError(f"unknown {kind} {name!r}; choose from {', '.join(known)}")


def size_range(size: int | tuple[int, int]) -> tuple[int, int]:
    bounds = size if isinstance(size, Sequence) and len(size) == 2 else (size, size)
    low, high = (whole_number("size", bound, 1) for bound in bounds)
    if not low <= high <= 1_000_000:
        raise InputError(f"the size must be a number or a rising range up to 1,000,000: {size!r}")
    return low, high


def draw_size(sizes: tuple[int, int], rng: random.Random) -> int:
    """Log-uniform in the range."""
    low, high = sizes
    return round(low * math.pow(high / low, rng.random()))
