"""How long the arguments are: for the connected noes up to 10 vertices, and with pieces."""

import argparse
import random
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from statistics import median, quantiles

import networkx as nx

import cubaug
from benchmarks.measure import header, row
from crosscheck.generators.with_pieces import crowded_with_pieces, with_and_without_triangles
from subcubic.answer import Reasoning
from subcubic.graphs.graph import Graph

_GRAPHS = Path(__file__).parent.parent / "tests" / "data" / "truth" / "simple.tsv"
_QUESTIONS = {"2": (2, False), "3": (3, False), "3, induced": (3, True)}
_NOES = 200  # of each random family


def arguments(_: argparse.Namespace, folder: Path) -> None:
    _small_graphs()
    print()
    header("Family", "k", "Cut short", "Words: median", "19 in 20 are within", "Most")
    for name, (k, induced) in _QUESTIONS.items():
        _row("More words with triangles", name, list(islice(_triangles(k, induced), _NOES)))
    _row("Crowded, with pieces", "3, fixed", list(islice(_crowded(), _NOES)))


def _reasoning(
    graph: Graph, k: int, induced: bool = False, fixed: bool = False
) -> Reasoning | None:
    return cubaug.augment(graph, k, induced=induced, fixed=fixed, certify=True).reasoning


def _words(reasoning: Reasoning) -> int:
    return len(reasoning.text.split())


def _named_faces(reasoning: Reasoning) -> int:
    faces = [*reasoning.faces, *(face for view in reasoning.views for face in view.faces)]
    return len({face.name for face in faces if face.name})


def _triangles(k: int, induced: bool) -> Iterator[tuple[bool, int]]:
    """For each no, whether it is a summary, and how many words the triangles add."""
    for rng in map(random.Random, count()):
        graphs = with_and_without_triangles(rng, rng.choice((4, 6, 8, 10)))
        with_triangles, plain = (_reasoning(graph, k, induced) for graph in graphs)
        if with_triangles and plain:
            yield with_triangles.is_summary, _words(with_triangles) - _words(plain)


def _crowded() -> Iterator[tuple[bool, int]]:
    for rng in map(random.Random, count()):
        if reasoning := _reasoning(crowded_with_pieces(rng, 8, share=0.2), 3, fixed=True):
            yield reasoning.is_summary, _words(reasoning)


def _row(family: str, question: str, found: list[tuple[bool, int]]) -> None:
    words = [length for _, length in found]
    figures = median(words), quantiles(words, n=20)[-1], max(words)
    row(family, question, sum(cut for cut, _ in found), *(f"{figure:.0f}" for figure in figures))


def _small_graphs() -> None:
    codes = [line.split()[0].encode() for line in _GRAPHS.read_text().splitlines()[1:]]
    graphs = list(filter(nx.is_connected, map(nx.from_graph6_bytes, codes)))
    header("k", "Noes", "Faces: median", "Words: median", "Nine in ten are within", "Most")
    for name, (k, induced) in _QUESTIONS.items():
        answers = (cubaug.augment(graph, k, induced=induced, certify=True) for graph in graphs)
        noes = [answer.reasoning for answer in answers if answer.reasoning]
        faces = list(map(_named_faces, noes))
        words = list(map(_words, noes))
        figures = median(faces), median(words), quantiles(words, n=10)[-1], max(words)
        row(name, f"{len(noes):,}", *(f"{figure:.0f}" for figure in figures))
