"""How a sweep is cut into batches. Each is named by its shard and number, and made on demand."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from certifier.deciding.engines import ENGINES
from crosscheck.generators.exhaustive import Slice, geng_digest, slice_counts
from crosscheck.sweeps import older_formats
from crosscheck.sweeps.cases import Description, Work
from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError

FORMAT = 3

BatchKey = tuple[int, int]
"""A shard, and the number of a batch within it."""

_SLICED_FROM_ORDER = 12
# geng's own parts are very uneven when they are small. So a slice is every 16th graph of a larger
# part. More would be more even, but each slice runs geng on its whole part.
_SLICES_PER_PART = 16


@dataclass(frozen=True, slots=True)
class Plan:
    """Shard `r` has the cases r, r + shards, ..., in batches. `digest` stands for all cases.

    With `slices`, a case is a slice of geng's output, and order `n` has `slices[n - 1]` of them.
    """

    settings: dict[str, Any]
    cases: int
    digest: str
    shards: int
    batch_size: int
    slices: list[int] = field(default_factory=list)
    format: int = FORMAT

    def batch_count(self, shard: int) -> int:
        """At least one, so that even an empty shard leaves a trace."""
        return max(1, len(range(shard, self.cases, self.shards * self.batch_size)))

    def keys(self, shard: int) -> Iterator[BatchKey]:
        return ((shard, number) for number in range(self.batch_count(shard)))

    def work(self, key: BatchKey, descriptions: Sequence[Description]) -> Work:
        """The cases of a batch. Without slices, `descriptions` has all those of the sweep."""
        shard, number = key
        stride = self.shards * self.batch_size
        start = shard + number * stride
        for order, count in enumerate(self.slices, 1):
            if start < count:
                return Slice(order, start, count, self._parts_of_geng(count), self.digest)
            start -= count
        return descriptions[start : start + stride : self.shards]

    def _parts_of_geng(self, slices: int) -> int:
        if older_formats.slices_are_whole_parts(self.format):
            return slices
        return max(1, slices // _SLICES_PER_PART)

    def to_object(self) -> dict[str, Any]:
        """As it is stored in its own format, whose number stands beside it."""
        stored = asdict(self)
        del stored["format"]
        return older_formats.plan_in_format(stored, self.format)

    def fingerprint(self) -> str:
        return sha256(json.dumps(self.to_object(), sort_keys=True).encode()).hexdigest()

    def check_same(self, other: "Plan", where: Path) -> None:
        """InputError, with what differs, unless the plan in the folder `where` is this one."""
        if self.format != other.format:
            raise InputError(
                f"{where} holds a sweep in format {other.format}, and the other is in format "
                f"{self.format}; for a new shard of an older sweep, copy its sweep.json first"
            )
        ours, theirs = (asdict(plan) | plan.settings for plan in (self, other))
        changed = [key for key in ours if key != "settings" and ours[key] != theirs.get(key)]
        settings = [key for key in changed if key in self.settings or key == "shards"]
        if settings:
            detail = "; ".join(
                f"{key} is {theirs.get(key)} there, {ours[key]} here" for key in settings
            )
            raise InputError(
                f"{where} holds a sweep with other settings ({detail}); use a new folder"
            )
        if changed:
            raise InputError(
                f"{where} holds a sweep over other graphs, or over the same in another order "
                "(as with and without geng); use a new folder"
            )


def sliced_plan(settings: Settings, shards: int, format: int) -> Plan | None:
    """For an exhaustive sweep that is too large to list, if there is a geng to slice it."""
    order = settings.exhaustive or 0
    if order < _SLICED_FROM_ORDER or not older_formats.has_slices(format):
        return None
    if (digest := geng_digest()) is None:
        return None
    size = _graphs_per_slice(settings)
    slices = slice_counts(order, size, settings.disconnected, settings.multigraphs)
    stored = older_formats.settings_in_format(settings.to_object(), format)
    return Plan(stored, sum(slices), digest, shards, batch_size=1, slices=slices, format=format)


def listed_plan(
    settings: Settings, descriptions: Sequence[Description], shards: int, format: int
) -> Plan:
    digest = sha256()
    if settings.random is None:  # Random cases follow from the settings.
        for description in descriptions:
            digest.update(b"%r" % description)
    stored = older_formats.settings_in_format(settings.to_object(), format)
    batch_size = _cases_per_batch(settings)
    return Plan(stored, len(descriptions), digest.hexdigest(), shards, batch_size, format=format)


# A batch should take some seconds: then little is lost with one, and little spent on sending it.
# These sizes are part of the format, since a stored batch is known only by its number.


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
