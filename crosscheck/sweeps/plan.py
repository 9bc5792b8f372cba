"""How a sweep is cut into batches. Each is named by its shard and number, and made on demand."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from certifier.deciding.engines import ENGINES
from crosscheck.generators.exhaustive import Slice, geng_digest, slice_counts
from crosscheck.sweeps.cases import Description, Work, describe_cases
from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError

BatchKey = tuple[int, int]
"""A shard, and the number of a batch within it."""

_SLICED_FROM_ORDER = 12
# geng's own parts are very uneven when they are small. So a slice is every 16th graph of a larger
# part. More would be more even, but each slice runs geng on its whole part.
_SLICES_PER_PART = 16


@dataclass(frozen=True, slots=True)
class Plan:
    """Shard `r` has the cases r, r + shards, ..., in batches. `digest` stands for all cases.

    With `slices`, a case is a slice of geng's output: that for the order `n` has `parts[n - 1]`
    parts, which are cut into `slices[n - 1]` slices in all. `defaults` names the settings that the
    user has left to us. They stay as they are here, even if a later release would choose others.
    """

    settings: dict[str, Any]
    cases: int
    digest: str
    shards: int
    batch_size: int
    slices: list[int] = field(default_factory=list)
    parts: list[int] = field(default_factory=list)
    defaults: list[str] = field(default_factory=list)

    def keys(self, shard: int) -> Iterator[BatchKey]:
        """At least one, so that even an empty shard leaves a trace."""
        count = len(range(shard, self.cases, self.shards * self.batch_size))
        return ((shard, number) for number in range(max(1, count)))

    def work(self, key: BatchKey, descriptions: Sequence[Description]) -> Work:
        """The cases of a batch. Without slices, `descriptions` has all those of the sweep."""
        shard, number = key
        stride = self.shards * self.batch_size
        start = shard + number * stride
        for order, (count, parts) in enumerate(zip(self.slices, self.parts, strict=True), 1):
            if start < count:
                return Slice(order, start, count, parts, self.digest)
            start -= count
        return descriptions[start : start + stride : self.shards]

    def check_same(self, other: "Plan", where: Path) -> None:
        """InputError, with what differs, unless the plan in the folder `where` is this one."""
        ours, theirs = (plan.settings | {"shards": plan.shards} for plan in (self, other))
        if changed := [key for key in ours if ours[key] != theirs.get(key)]:
            detail = "; ".join(
                f"{key} is {theirs.get(key)} there, {ours[key]} here" for key in changed
            )
            raise InputError(
                f"{where} holds a sweep with other settings ({detail}); use a new folder"
            )
        if (self.cases, self.digest) != (other.cases, other.digest):
            raise InputError(
                f"{where} holds a sweep over other graphs, or over the same in another order "
                "(as with and without geng); use a new folder"
            )
        if replace(self, defaults=[]) != replace(other, defaults=[]):
            raise InputError(
                f"{where} holds this sweep, but cut into other batches by another release; for a "
                "new shard of an older sweep, copy its sweep.json first"
            )


def make_plan(
    settings: Settings, graphs: Iterable[Any] | None, shards: int, begun: Plan | None
) -> tuple[Plan, Sequence[Description]]:
    """With all cases, unless they are too many to list and the plan has slices instead.

    A sweep that is `begun` keeps its cuts, since a stored batch is known only by its number.
    """
    order = settings.exhaustive or 0
    wants_slices = order >= _SLICED_FROM_ORDER if begun is None else bool(begun.slices)
    if wants_slices and (digest := geng_digest()) is not None:
        if begun is not None:
            slices, parts = begun.slices, begun.parts
        else:
            size = _graphs_per_slice(settings)
            slices = slice_counts(order, size, settings.disconnected, settings.multigraphs)
            parts = [max(1, count // _SLICES_PER_PART) for count in slices]
        return Plan(settings.to_object(), sum(slices), digest, shards, 1, slices, parts), ()
    cases = describe_cases(settings, graphs)
    batch_size = _cases_per_batch(settings) if begun is None else begun.batch_size
    return Plan(
        settings.to_object(), len(cases), _digest(settings, cases), shards, batch_size
    ), cases


def _digest(settings: Settings, descriptions: Sequence[Description]) -> str:
    digest = sha256()
    if settings.random is None:  # Random cases follow from the settings.
        for description in descriptions:
            digest.update(b"%r" % description)
    return digest.hexdigest()


# A batch should take some seconds: then little is lost with one, and little spent on sending it.


def _graphs_per_slice(settings: Settings) -> int:
    if settings.embeddings:
        return 10
    has_slow_engine = any(ENGINES[name].is_slow_to_start for name in settings.named_engines())
    is_slow = has_slow_engine or settings.command or settings.smallest
    return 200 if is_slow else 1000


def _cases_per_batch(settings: Settings) -> int:
    if settings.random is not None:
        _, most_vertices = settings.size
        return max(1, min(25, 1000 // most_vertices))
    if settings.embeddings:
        return 10
    return 200 if settings.exhaustive else 50
