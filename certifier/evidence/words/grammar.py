"""The small grammar of lists, numbers and sentences."""

from collections.abc import Sequence

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def listing(names: Sequence[str], total: int = 0, last: str = "and") -> str:
    """Such as "a, b and c", or "a, b and 7 more" if there are `total` things."""
    if total > len(names):
        names = [*names, f"{total - len(names):,} more"]
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} {last} {names[-1]}"


def number(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else f"{count:,}"


def edges(count: int) -> str:
    return f"{number(count)} edge" if count < 2 else f"{number(count)} edges"


def sentence(clause: str, end: str = ".") -> str:
    return f"{clause[0].upper()}{clause[1:]}{end}"
