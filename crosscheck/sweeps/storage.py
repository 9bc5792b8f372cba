"""A sweep folder: one file with the plan, and one for each finished batch (docs/formats.md).

A batch file names its plan by a digest of that as it is stored, and the user's code by a stamp.
"""

import json
import os
from collections.abc import Hashable, Sequence
from dataclasses import asdict
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from crosscheck.sweeps.failures.failure import distinct
from crosscheck.sweeps.methods.stamp import Stamp, versions
from crosscheck.sweeps.migration import migrated
from crosscheck.sweeps.plan import BatchKey, Plan
from crosscheck.sweeps.report import Report
from subcubic.errors import InputError
from subcubic.formats import jsontext
from subcubic.formats.jsongraph import check_version
from subcubic.formats.output import atomic_file
from subcubic.version import __version__

FORMAT = 4
_PLAN = "sweep.json"
_SHARDS_NAMED = 20


class SavedBatch(NamedTuple):
    report: Report
    stamp: Stamp | None  # None without a method of the user's, and before format 4


class Folder:
    """Files are replaced atomically and named by their batch, so none is half or double."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def is_begun(self) -> bool:
        return os.path.isfile(self.path / _PLAN)

    def plan(self) -> Plan:
        try:
            plan = Plan(**migrated(self._stored["plan"], self._stored["format"]))
            if (
                isinstance(plan.settings, dict)
                and min(plan.shards, plan.batch_size, plan.cases + 1) > 0
            ):
                return plan
        except (KeyError, TypeError):
            pass
        raise InputError(f"{self.path / _PLAN} is damaged")

    @cached_property
    def _stored(self) -> dict[str, Any]:
        if not self.is_begun():
            raise InputError(f"{self.path} is not a sweep folder: it has no {_PLAN}")
        return _load(self.path / _PLAN)

    @cached_property
    def _digest(self) -> str:
        return sha256(json.dumps(self._stored["plan"], sort_keys=True).encode()).hexdigest()

    def begin(self, plan: Plan) -> None:
        """Start a sweep here, or make sure that the one here is the same."""
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            names = [file.name for file in self.path.iterdir() if not file.name.startswith(".")]
        except OSError as error:
            raise InputError(f"cannot use {self.path} as a folder: {error.strerror}") from None
        if names and not (self.path / _PLAN).exists():
            raise InputError(f"{self.path} holds other files and no sweep; use a new folder")
        if not names:
            _save(self.path / _PLAN, {"plan": asdict(plan)})
        plan.check_same(self.plan(), self.path)

    def _file(self, key: BatchKey) -> Path:
        return self.path / "shard-{}-batch-{}.json".format(*key)

    def load(self, key: BatchKey) -> SavedBatch | None:
        file = self._file(key)
        if not file.exists():
            return None
        value = _load(file)
        if value.get("sweep") != self._digest or value.get("batch") != list(key):
            raise InputError(f"{file} belongs to another sweep or batch; move it away")
        try:
            stamp: Stamp | None = None
            if (stored := value.get("stamp")) is not None:
                stamp = {"code": str(stored["code"]), "data": dict(stored["data"])}
            report = Report.from_object(value)
        except (AttributeError, KeyError, TypeError, ValueError):
            raise InputError(f"{file} is damaged; delete it, and run its shard again") from None
        report.from_disk = report.answers
        return SavedBatch(report, stamp)

    def save(self, key: BatchKey, batch: SavedBatch) -> None:
        heading = {"sweep": self._digest, "batch": key, "stamp": batch.stamp}
        _save(self._file(key), heading | batch.report.to_object())


def _load(file: Path) -> dict[str, Any]:
    try:
        value = jsontext.loads(file.read_text(encoding="utf-8"))
        check_version(value, FORMAT)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{file} cannot be used ({error}); delete it to have it made anew"
        ) from None
    return value


def _save(file: Path, value: dict[str, Any]) -> None:
    with atomic_file(file) as out:
        out.write(json.dumps({"format": FORMAT, "cubaug": __version__, **value}).encode() + b"\n")


def merge(paths: Sequence[Path]) -> Report:
    """The report of a whole sweep from the folders of its shards. Each batch counts once."""
    folders = [Folder(path) for path in paths]
    plan = folders[0].plan()
    for folder in folders[1:]:
        plan.check_same(folder.plan(), folder.path)
    total = Report()
    missing: list[int] = []
    stamps: dict[BatchKey, Stamp] = {}
    for shard in range(plan.shards):
        for key in plan.keys(shard):
            batch = next(filter(None, (folder.load(key) for folder in folders)), None)
            if batch is None:
                missing.append(shard)
                break
            total.add(batch.report)
            stamps[key] = batch.stamp or {"code": "", "data": {}}
    if missing:
        raise InputError(
            f"the sweep is incomplete: {len(missing)} of {plan.shards} shards missing or "
            f"unfinished ({_named(missing, plan)}); run each with --shard, or name its folder too"
        )
    shards_by_code: dict[Hashable, set[int]] = {}
    for (shard, _), version in zip(stamps, versions(list(stamps.values())), strict=True):
        shards_by_code.setdefault(version, set()).add(shard)
    if len(shards_by_code) > 1:
        named = "; ".join(_named(sorted(shards), plan) for shards in shards_by_code.values())
        raise InputError(
            f"the answers are of {len(shards_by_code)} versions of your code (shards {named}), "
            "and so test none of them; run each shard again with the one that you mean"
        )
    total.failures = distinct(total.failures)
    return total


def _named(shards: list[int], plan: Plan) -> str:
    return ", ".join(f"{shard}/{plan.shards}" for shard in shards[:_SHARDS_NAMED])
