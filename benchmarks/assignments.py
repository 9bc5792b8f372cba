"""Counting face assignments, and `exact` on tight graphs with closed corners."""

import argparse
import random
from collections.abc import Iterator
from pathlib import Path

import cubaug
from benchmarks.measure import header, row, run_cubaug
from crosscheck.generators.nanotubes import crowded, hungry, nanotube
from subcubic.embedding.corners import other_corner, with_closed
from subcubic.formats import jsongraph
from subcubic.graphs.graph import Graph


def _to_count() -> Iterator[tuple[str, Graph]]:
    for n in (330, 1000):
        yield "`hungry`", hungry(random.Random(1), n, 0)
    sketch = nanotube(random.Random(1), 60)
    for s in [s for s, mate in enumerate(sketch.mate) if s < mate]:
        sketch.subdivide(s)
    yield "A nanotube with every edge subdivided", sketch.graph()


def assignments(_: argparse.Namespace, folder: Path) -> None:
    file = folder / "input"
    header("Graph", "Vertices", "Good assignments for k = 3", "Seconds")
    for name, graph in _to_count():
        file.write_bytes(jsongraph.write(graph))
        words = ["assignments", "-k", "3", "--count", "--time-limit", "30", str(file)]
        seconds = run_cubaug(words, folder).seconds
        count = (folder / "output").read_text().strip()
        row(
            name,
            f"{graph.n:,}",
            f"{int(count):.1e}" if count.isdigit() else count,
            f"{seconds:.1f}",
        )


def closed(_: argparse.Namespace, folder: Path) -> None:
    """A third of the free vertices get a closed corner: as one H allows, or at random."""
    header("Vertices", "Closed corners", "Verdict", "Seconds")
    rng = random.Random(1)
    graph = crowded(rng, 30_000, 0)
    taken = cubaug.augment(graph, 3, fixed=True, induced=True).assignment.corners
    agreeing = [other_corner(graph, corner) for corner in rng.sample(taken, len(taken) // 3)]
    at_random = [rng.choice((c, other_corner(graph, c))) for c in agreeing]
    for corners in (agreeing, at_random):
        (folder / "input").write_bytes(jsongraph.write(with_closed(graph, corners)))
        words = ["solve", "-k", "3", "--fixed", "--engine", "exact", "--json"]
        run = run_cubaug([*words, str(folder / "input")], folder)
        row(f"{graph.n:,}", f"{len(corners):,}", run.verdict, f"{run.seconds:.1f}")
