"""Lays sentences out in lines, with cases indented, and says a repeated case only once."""

from collections.abc import Sequence

from certifier.evidence.words.names import pattern, renaming
from certifier.evidence.words.room import indented, listing

_SENTENCES_WORTH_A_RENAMING = 4
_MOST_CHANGES = 4  # of names. With more, the sentences themselves are easier to follow.


def headed(head: str, body: Sequence[str]) -> list[str]:
    return [f"{head} {body[0]}"] if len(body) == 1 else [head, *indented(body)]


def is_alike(first: Sequence[str], second: Sequence[str]) -> bool:
    return pattern("\n".join(first)) == pattern("\n".join(second))


class Passage:
    """Sentences run on in one line. A case stands on lines of its own."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._runs_on = False
        self._last_case: tuple[int, str, list[str], str] | None = None

    def add(self, lines: Sequence[str]) -> None:
        if len(lines) > 1:
            self.add_apart(lines)
        elif self._runs_on:
            self._lines[-1] += f" {lines[0]}"
        elif lines[0]:
            self._lines.append(lines[0])
            self._runs_on = True

    def add_apart(self, lines: Sequence[str]) -> None:
        self._lines += lines
        self._runs_on = False

    def add_case(self, supposition: str, body: list[str], conclusion: str) -> None:
        self.add_apart(headed(f"Suppose that {supposition}.", body))
        self._last_case = len(self._lines), supposition, body, conclusion
        self.add([f"So {conclusion}."])

    def lines(self) -> list[str]:
        """If what follows the last case repeats it with other names, only these are given."""
        if self._last_case is None:
            return self._lines
        place, supposition, body, conclusion = self._last_case
        first = " ".join([f"So {supposition}.", *body])
        second = " ".join(self._lines[place:])
        if first.count(".") < _SENTENCES_WORTH_A_RENAMING or not is_alike([first], [second]):
            return self._lines
        changes = _changes(renaming(first, second))
        if not 0 < len(changes) <= _MOST_CHANGES:
            return self._lines
        alike = f"So {conclusion}. That fails in the same way, with {listing(changes)}."
        return [*self._lines[:place], alike]


def _changes(pairs: list[tuple[str, str]]) -> list[str]:
    changes = []
    for place, (old, new) in enumerate(pairs):
        if (new, old) not in pairs:
            changes.append(f"{new} for {old}")
        elif (new, old) in pairs[place:]:
            changes.append(f"{old} swapped with {new}")
    return changes
