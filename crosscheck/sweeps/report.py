"""The result of a sweep, or of a part of one. Parts add up."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import Any, Self

from crosscheck.sweeps.failures import Failure

_CENSUS_COLUMNS = ("graphs", "k2", "k3", "k3_induced")


@dataclass(slots=True)
class Report:
    """Counts and failures. A key of `counts` is a path such as `mix/blocks/k = 2/yes`."""

    counts: Counter[str] = field(default_factory=Counter)
    failures: list[Failure] = field(default_factory=list)

    @property
    def graphs(self) -> int:
        return self.counts["graphs"]

    @property
    def disagreements(self) -> int:
        """The graphs on which anything failed; `failures` holds the first few of each batch."""
        return self.counts["disagreements"]

    @property
    def unknown(self) -> int:
        return self.counts["unknown"]

    @property
    def census(self) -> list[dict[str, int | None]]:
        """For each order, the connected simple planar subcubic graphs, and how many are yes.

        A column is None unless its question was answered for all of them.
        """
        return [
            {"n": int(n)}
            | {c: row[c] if row[f"{c} known"] == row["graphs"] else None for c in _CENSUS_COLUMNS}
            for n, row in sorted(self._table("census").items(), key=lambda item: int(item[0]))
        ]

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
        found = (key.partition("/") for key in sorted(self.counts))
        return {rest: self.counts[f"{name}/{rest}"] for top, _, rest in found if top == name}

    def _table(self, name: str) -> dict[str, Counter[str]]:
        table: dict[str, Counter[str]] = {}
        for key, count in self._section(name).items():
            row, _, column = key.partition("/")
            table.setdefault(row, Counter())[column] = count
        return table

    def add(self, other: "Report") -> None:
        self.counts.update(other.counts)
        self.failures += other.failures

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
        }

    def to_object(self) -> dict[str, Any]:
        return {"counts": self.counts, "failures": [asdict(failure) for failure in self.failures]}

    @classmethod
    def from_object(cls, value: dict[str, Any]) -> Self:
        counts = Counter({key: int(count) for key, count in value["counts"].items()})
        return cls(counts, [Failure(**failure) for failure in value["failures"]])

    def __str__(self) -> str:
        lines = []
        if mix := self.mix:
            shown = ("k = 2", "k = 3", "k = 3, induced", "k = 2, fixed", "k = 3, fixed")
            columns = [q for q in shown if any(q in row for row in mix.values())]
            columns = columns or sorted({q for row in mix.values() for q in row})
            rows = [
                [family, *("{yes}:{no}".format(**row[q]) if q in row else "-" for q in columns)]
                for family, row in mix.items()
            ]
            lines += _aligned([["yes:no", *columns], *rows])
        elif census := self.census:
            rows = [["-" if x is None else str(x) for x in row.values()] for row in census]
            lines += _aligned([["n", *_CENSUS_COLUMNS], *rows])
        for name in ("answers", "laws"):
            if section := self._section(name):
                lines.append(f"{name}: " + ", ".join(f"{k} {v}" for k, v in section.items()))
        embeddings = self.counts["embeddings"]
        lines.append(
            f"{self.graphs} graphs{f' in {embeddings} embeddings' * bool(embeddings)}, "
            f"{self.disagreements} disagreements, {self.unknown} unknown"
        )
        return "\n".join(lines)


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]
