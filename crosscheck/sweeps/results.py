"""The batches of one shard as they come in: saved, shown and added up."""

import os

from tqdm import tqdm

from crosscheck.sweeps.failures.repeat import FailureLog
from crosscheck.sweeps.methods.stamp import UserCode
from crosscheck.sweeps.plan import BatchKey, Plan
from crosscheck.sweeps.report import Report
from crosscheck.sweeps.storage import Folder, SavedBatch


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
        self.total = Report()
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
            self.total.outdated += batch.report.answers
            return False
        self._add(batch.report)
        return True

    def add_new(self, key: BatchKey, report: Report) -> None:
        for failure in report.failures:
            self.log.note(failure)
        if self.folder is not None:
            self.folder.save(key, SavedBatch(report, self.code.stamp() if self.code else None))
        self._add(report)

    def _add(self, report: Report) -> None:
        self.total.add(report)
        self.bar.update(1 if self.plan.slices else report.graphs)
