"""The batches of one shard as they come in: saved, shown and added up."""

import os
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from crosscheck.sweeps.failures.failure import Failure, distinct, simplicity
from crosscheck.sweeps.failures.repeat import Expressions, python_line, save_failure
from crosscheck.sweeps.methods.stamp import UserCode
from crosscheck.sweeps.plan import BatchKey, Plan
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.settings import Settings
from crosscheck.sweeps.storage import Folder, SavedBatch

_FAILURES_SAVED = 10


class FailureLog:
    """Gives failures their commands. In a folder, it saves the first ten and the smallest."""

    def __init__(self, settings: Settings, names: Expressions, place: Path | None) -> None:
        self._settings, self._names, self._place = settings, names, place
        self._saved: set[str] = set()
        self._smallest: dict[str, Failure] = {}

    def note(self, failure: Failure) -> None:
        smallest = self._smallest.setdefault(failure.kind, failure)
        if simplicity(failure) < simplicity(smallest):
            smallest = self._smallest[failure.kind] = failure
        if self._place is not None and (smallest is failure or len(self._saved) < _FAILURES_SAVED):
            save_failure(failure, self._settings, self._names, self._place)
            self._saved.add(failure.command)
        elif self._place is None or any(self._names):
            failure.command = python_line(failure, self._settings, self._names)


class Results:
    """`code` is that of the user's methods, if there are any and a folder to save them in."""

    def __init__(
        self,
        plan: Plan,
        shard: int,
        folder: Folder | None,
        code: UserCode | None,
        log: FailureLog,
        progress: bool,
    ) -> None:
        self.plan, self.folder, self.code, self.log = plan, folder, code, log
        self._total = Report()
        self._failures: dict[BatchKey, list[Failure]] = {}
        self.bar = tqdm(
            total=len(range(shard, plan.cases, plan.shards)),
            unit=" slices" if plan.slices else " graphs",
            disable=not progress,
            smoothing=0.05,
            mininterval=0.1 if os.isatty(2) else 10,
        )

    def load_saved(self, key: BatchKey) -> bool:
        """Count the batch if the folder has it from today's code, and say whether it has."""
        if self.folder is None or (batch := self.folder.load(key)) is None:
            return False
        if self.code is not None and not self.code.has_made(batch.stamp):
            self._total.outdated += batch.report.answers
            return False
        self._add(key, batch.report)
        return True

    def add_new(self, key: BatchKey, report: Report) -> None:
        for failure in report.failures:
            self.log.note(failure)
        if self.folder is not None:
            self.folder.save(key, SavedBatch(report, self.code.stamp() if self.code else None))
        self._add(key, report)

    def _add(self, key: BatchKey, report: Report) -> None:
        self._total.add(replace(report, failures=[]))
        if report.failures:
            self._failures[key] = report.failures
        self.bar.update(1 if self.plan.slices else report.graphs)

    def total(self) -> Report:
        in_order = (failure for key in sorted(self._failures) for failure in self._failures[key])
        return replace(self._total, failures=distinct(in_order))
