"""What a sweep asks, of whom, and about which graphs."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from certifier.deciding.engines import AUTO as AUTO
from certifier.deciding.engines import ENGINES
from crosscheck.brute.verdicts import BRUTE_FORCE_UP_TO
from crosscheck.generators.choices import check_names
from crosscheck.generators.families import FAMILY_NAMES
from subcubic.errors import InputError
from subcubic.question import Question

BRUTE = "brute"
METHODS = (*ENGINES, BRUTE)
OWN_METHODS = ("method", "command")  # the settings that hold them, and their names in a report


@dataclass(frozen=True, slots=True)
class Settings:
    """Everything that decides a sweep's result. Its fields are stored in a sweep folder."""

    exhaustive: int | None
    disconnected: bool
    multigraphs: bool
    embeddings: bool
    random: int | None
    size: tuple[int, int]
    seed: int
    families: tuple[str, ...]
    engines: tuple[str, ...]
    k: tuple[int, ...]
    fixed: bool | None  # None asks both ways; so for `induced`.
    induced: bool | None
    time_limit: float | None
    command: str | None
    method: str | None = None  # the name of the user's function
    only: tuple[str, ...] = ()
    smallest: bool = False
    closed: bool = False
    predicate: str | None = None  # the name of the user's function in `only`

    def __post_init__(self) -> None:
        check_names("engine", self.engines, (*METHODS, AUTO))
        check_names("family", self.families, FAMILY_NAMES)
        if (self.only or self.predicate) and not self.own_methods():
            raise InputError("--only says which graphs your own program takes; add --command")
        if self.exhaustive is None and (self.disconnected or self.multigraphs):
            raise InputError("disconnected graphs and multigraphs are options of --exhaustive")
        if self.embeddings and self.random is not None:
            raise InputError("random graphs come with one embedding; leave out --embeddings")
        if self.closed and self.random is None:
            raise InputError("--closed is an option of --random; a FILE has its own closed corners")
        if self.closed and not self.fixed:
            raise InputError("closed corners belong to a fixed embedding; leave out --variable")
        if self.fixed and self.exhaustive is not None and not self.embeddings:
            raise InputError("a fixed question needs embeddings: add --embeddings")
        if not any(self.methods(question, 0) for question in self.questions(bool(self.fixed))):
            raise InputError("exact alone cannot answer the induced question for k = 3")

    def to_object(self) -> dict[str, Any]:
        """As it comes back from JSON, with lists for tuples, so that the two can be compared."""
        stored: dict[str, Any] = json.loads(json.dumps(asdict(self)))
        return stored

    def own_methods(self) -> list[str]:
        return [name for name in OWN_METHODS if getattr(self, name) is not None]

    def questions(self, fixed: bool) -> list[Question]:
        """The fixed ones or the variable ones."""
        if self.fixed not in (None, fixed):
            return []
        flavours = (False, True) if self.induced is None else (self.induced,)
        return [Question(k, fixed, induced) for k in self.k for induced in flavours]

    def methods(self, question: Question, n: int) -> list[str]:
        """Those of the chosen engines that apply to a graph on `n` vertices."""
        return [name for name in self.engines if _applies(name, question, n)]

    def named_engines(self) -> list[str]:
        """Without `auto` and the brute force."""
        return [name for name in self.engines if name in ENGINES]


def _applies(method: str, question: Question, n: int) -> bool:
    if method == BRUTE:
        return n <= BRUTE_FORCE_UP_TO
    return method == AUTO or ENGINES[method].declines(question) is None
