"""How a sweep is cut into batches. Each is named by its shard and number, and made on demand."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from crosscheck.generators.exhaustive import Slice, geng_digest, slice_counts
from crosscheck.sweeps.settings import Settings
from subcubic.errors import InputError

FORMAT = 3

Ticket = bytes | int
"""A case as it travels to a worker: a line of nauty text or JSON, or a random case's number."""

Work = Sequence[Ticket] | Slice

BatchKey = tuple[int, int]
"""A shard, and the number of a batch within it."""

_SLICED_FROM_ORDER = 12
_SLICES_PER_PART = 16  # More would be more even, but each of them runs geng on the whole part.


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

    def work(self, key: BatchKey, tickets: Sequence[Ticket]) -> Work:
        stride = self.shards * self.batch_size
        start = key[0] + key[1] * stride
        for order, count in enumerate(self.slices, 1):
            if start < count:
                parts = count if self.format == 2 else max(1, count // _SLICES_PER_PART)
                return Slice(order, start, count, parts, self.digest)
            start -= count
        return tickets[start : start + stride : self.shards]

    def to_object(self) -> dict[str, Any]:
        """As it is stored in its own format."""
        absent = ("format", "slices") if self.format == 1 else ("format",)
        return {key: value for key, value in asdict(self).items() if key not in absent}

    def fingerprint(self) -> str:
        return sha256(json.dumps(self.to_object(), sort_keys=True).encode()).hexdigest()

    def check_same(self, other: "Plan", where: Path) -> None:
        ours, theirs = ({**asdict(plan), **plan.settings} for plan in (self, other))
        changed = [key for key in ours if key != "settings" and ours[key] != theirs.get(key)]
        if self.format != other.format:
            raise InputError(
                f"{where} holds a sweep in format {other.format}, and the other is in format "
                f"{self.format}; for a new shard of an older sweep, copy its sweep.json first"
            )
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
    if order < _SLICED_FROM_ORDER or (digest := geng_digest()) is None:
        return None
    slow = "cpsat" in settings.engines or settings.command or settings.smallest
    size = 10 if settings.embeddings else 200 if slow else 1000
    slices = slice_counts(order, size, settings.disconnected, settings.multigraphs)
    return Plan(settings.stored(format), sum(slices), digest, shards, 1, slices, format)


def listed_plan(settings: Settings, tickets: Sequence[Ticket], shards: int, format: int) -> Plan:
    """Batches take some seconds each: little is lost with one, and little spent on sending it."""
    digest = sha256()
    if settings.random is None:
        for ticket in tickets:
            digest.update(b"%r" % ticket)
        batch_size = 10 if settings.embeddings else 200 if settings.exhaustive else 50
    else:
        batch_size = max(1, min(25, 1000 // settings.size[1]))
    stored = settings.stored(format)
    return Plan(stored, len(tickets), digest.hexdigest(), shards, batch_size, [], format)
