"""The result of a sweep, or of a part of one. Parts add up."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any, Self

from crosscheck.sweeps.failures.advice import advice
from crosscheck.sweeps.failures.failure import Failure
from crosscheck.sweeps.failures.wording import notebook_html
from crosscheck.sweeps.settings import OWN_METHODS

_CENSUS_COLUMNS = ("graphs", "k2", "k3", "k3_induced")
_MIX_COLUMNS = ("k = 2", "k = 3", "k = 3, induced", "k = 2, fixed", "k = 3, fixed")
# A batch file keeps all else apart, under `details`, which the first folders lack.
_FAILURE_KEYS = ("kind", "message", "question", "graph", "origin", "minimal", "command")


@dataclass(slots=True, repr=False)
class Report:
    """Counts and failures. A key of `counts` is a path such as `mix/blocks/k = 2/yes`.

    `from_disk` of its answers were read from a folder. So many others there were `outdated`: they
    were not of today's code, and so were asked again.
    """

    counts: Counter[str] = field(default_factory=Counter)
    failures: list[Failure] = field(default_factory=list)
    from_disk: int = field(default=0, compare=False)
    outdated: int = field(default=0, compare=False)

    @property
    def graphs(self) -> int:
        return self.counts["graphs"]

    @property
    def disagreements(self) -> int:
        """The graphs on which anything failed. `failures` has some, shrunk, the smallest first."""
        return self.counts["disagreements"]

    @property
    def unknown(self) -> int:
        return self.counts["unknown"]

    @property
    def answers(self) -> int:
        """Those of the user's methods; or if there is none, those of all."""
        by_method = self._section("answers")
        return sum(by_method[name] for name in self._own_methods() or by_method)

    @property
    def met_only(self) -> int | None:
        """The graphs that `only` has let through to the user's methods; None without `only`."""
        return self.counts.get("met only")

    def _own_methods(self) -> list[str]:
        return [name for name in OWN_METHODS if f"answers/{name}" in self.counts]

    def _coverage(self, method: str) -> dict[str, int | None]:
        """What a user's method was tested on. A folder before format 4 lacks two of the counts."""
        graphs = self.counts.get(f"answered graphs/{method}")
        return {
            "graphs": graphs,
            "answered": self.counts[f"answers/{method}"],
            "skipped": self.counts[f"skipped/{method}"],
            "checked": None if graphs is None else self.counts[f"checked/{method}"],
        }

    @property
    def census(self) -> list[dict[str, int | None]]:
        """For each order, the connected simple planar subcubic graphs, and how many are yes.

        A column is None unless its question was answered for all of them.
        """
        table = self._table("census")
        census = []
        for n in sorted(table, key=int):
            counts = table[n]
            row: dict[str, int | None] = {"n": int(n)}
            for column in _CENSUS_COLUMNS:
                is_complete = counts[f"{column} known"] == counts["graphs"]
                row[column] = counts[column] if is_complete else None
            census.append(row)
        return census

    @property
    def mix(self) -> dict[str, dict[str, dict[str, int]]]:
        """For each random family and each question, the numbers of yes and no."""
        return {
            family: {
                question: {verdict: row[f"{question}/{verdict}"] for verdict in ("yes", "no")}
                for question in sorted({key.split("/")[0] for key in row})
            }
            for family, row in sorted(self._table("mix").items())
        }

    def _section(self, name: str) -> dict[str, int]:
        """The counts under `name/`, by the rest of their keys."""
        prefix = f"{name}/"
        keys = sorted(key for key in self.counts if key.startswith(prefix))
        return {key.removeprefix(prefix): self.counts[key] for key in keys}

    def _table(self, name: str) -> dict[str, Counter[str]]:
        """The counts under `name/ROW/COLUMN`."""
        table: dict[str, Counter[str]] = {}
        for key, count in self._section(name).items():
            row, _, column = key.partition("/")
            table.setdefault(row, Counter())[column] = count
        return table

    def add(self, other: "Report") -> None:
        self.counts.update(other.counts)
        self.failures += other.failures
        self.from_disk += other.from_disk

    def summary(self) -> dict[str, Any]:
        """The last line of `crosscheck --json`."""
        return {
            "graphs": self.graphs,
            "disagreements": self.disagreements,
            "unknown": self.unknown,
            "census": self.census,
            "embeddings": self.counts["embeddings"],
            "answers": self._section("answers"),
            "laws": self._section("laws"),
            "mix": self.mix,
            **({} if self.met_only is None else {"met_only": self.met_only}),
            **{name: self._coverage(name) for name in self._own_methods()},
        }

    def to_object(self) -> dict[str, Any]:
        whole = [asdict(failure) for failure in self.failures]
        failures = [{key: x[key] for key in _FAILURE_KEYS} for x in whole]
        details = [{key: x[key] for key in x if key not in _FAILURE_KEYS} for x in whole]
        return {"counts": self.counts, "failures": failures, "details": details}

    @classmethod
    def from_object(cls, value: dict[str, Any]) -> Self:
        counts = Counter({key: int(count) for key, count in value["counts"].items()})
        failures = value["failures"]
        details = value.get("details", [{}] * len(failures))
        return cls(
            counts, [Failure(**x, **rest) for x, rest in zip(failures, details, strict=True)]
        )

    def untested(self) -> str | None:
        """The complaint, if there are no disagreements only because a method never answered."""
        silent = [name for name in OWN_METHODS if self.counts.get(f"answers/{name}") == 0]
        if not silent or self.disagreements:
            return None
        if self.unknown:
            cause = f"answered no question; {self.unknown} unknown"
        elif any(self.counts[f"skipped/{name}"] for name in silent):
            cause = "skipped every question"
        else:
            cause = "was never asked, as no graph or question is of its kind"
        return f"{' and '.join(silent)} was not tested: it {cause}"

    def notes(self) -> list[str]:
        """What may explain the failures of a user's method, other than a bug in it."""
        return list(advice(self.counts, self.failures))

    def about_the_folder(self) -> list[str]:
        lines = []
        if self.outdated:
            lines.append(
                f"{self.outdated} answers on disk were not of your code as it is now, "
                "and were asked again"
            )
        if self.from_disk or self.outdated:
            lines.append(f"{self.from_disk} of {self.answers} answers came from disk")
        return lines

    def __str__(self) -> str:
        lines = [*self._table_lines(), *self._failure_lines()]
        lines += [f"note: {note}" for note in self.notes()]
        return "\n".join([*lines, *self.about_the_folder(), self._last_line()])

    __repr__ = __str__

    def _repr_html_(self) -> str:
        picture = self.failures[0]._repr_svg_() if self.failures else None
        return notebook_html(str(self), picture)

    def _table_lines(self) -> list[str]:
        lines = _aligned(self._mix_rows() or self._census_rows())
        for title in ("answers", "laws"):
            if section := self._section(title):
                entries = (f"{name} {count}" for name, count in section.items())
                lines.append(f"{title}: {', '.join(entries)}")
        if self.met_only is not None:
            lines.append(f"only: {self.met_only} of {self.graphs} graphs met it")
        return lines

    def _mix_rows(self) -> list[list[str]]:
        if not (mix := self.mix):
            return []
        asked = {question for row in mix.values() for question in row}
        columns = [question for question in _MIX_COLUMNS if question in asked] or sorted(asked)
        rows = [["yes:no", *columns]]
        for family, row in mix.items():
            cells = ("{yes}:{no}".format(**row[q]) if q in row else "-" for q in columns)
            rows.append([family, *cells])
        return rows

    def _census_rows(self) -> list[list[str]]:
        if not (census := self.census):
            return []
        rows = [["-" if x is None else str(x) for x in row.values()] for row in census]
        return [["n", *_CENSUS_COLUMNS], *rows]

    def _failure_lines(self) -> list[str]:
        """The smallest of each kind."""
        shown: dict[str, Failure] = {}
        for failure in self.failures:
            shown.setdefault(failure.kind, failure)
        lines = list(map(str, shown.values()))
        if others := len(self.failures) - len(shown):
            lines.append(f"other counterexamples, none smaller: {others}")
        return lines

    def _last_line(self) -> str:
        cases = f"{self.graphs} graphs"
        if embeddings := self.counts["embeddings"]:
            cases += f" in {embeddings} embeddings"
        if complaint := self.untested():
            return f"{cases}, but {complaint}"
        totals = f"{cases}, {self.disagreements} disagreements, {self.unknown} unknown"
        return "; ".join([totals, *map(self._coverage_in_words, self._own_methods())])

    def _coverage_in_words(self, method: str) -> str:
        graphs, answered, skipped, checked = self._coverage(method).values()
        if checked is None:
            return f"{method} answered {answered} questions and skipped {skipped}"
        assignments = self.counts[f"assignments/{method}"]
        also = f" and {assignments} assignments" if assignments else ""
        return (
            f"{method} answered {answered} questions on {graphs} graphs and skipped {skipped}, "
            f"with {checked - assignments} H{also} checked"
        )


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]
