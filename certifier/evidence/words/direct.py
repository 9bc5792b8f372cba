"""Arguments that are not made from a refutation: for the direct reasons, and for `curves`."""

from collections.abc import Sequence
from dataclasses import replace

from certifier.evidence.words.argument import SUMMARY
from certifier.evidence.words.grammar import listing, sentence
from certifier.evidence.words.room import Room
from subcubic.answer import Reason, Reasoning, Sentence
from subcubic.graphs.graph import Graph


def direct_argument(graph: Graph, reason: Reason) -> Reasoning:
    if reason.kind == "nonplanar":
        return _not_planar(graph, reason)
    text = f"The {reason.message}, and a cubic graph has room for three edges only."
    if reason.kind == "cubic_component":
        text = sentence(reason.message)
    elif reason.kind == "closed":
        text = f"The {reason.message}."
    return _in_lines([text], reason.vertices)


def _not_planar(graph: Graph, reason: Reason) -> Reasoning:
    """The edges of the reason are a subdivision of K(3,3), as K5 has vertices of degree 4."""
    at: dict[int, list[int]] = {}
    for e in reason.edges:
        for half in (2 * e, 2 * e + 1):
            at.setdefault(graph.ends[half], []).append(half)
    branches = sorted(v for v, halves in at.items() if len(halves) == 3)
    across = sorted(_end_of_path(graph, at, half) for half in at[branches[0]])
    sides = [v for v in branches if v not in across], across
    first, second = (listing([graph.name(v) for v in side]) for side in sides)
    text = (
        f"Disjoint paths join each of {first} to each of {second}. They are a subdivision of "
        "K(3,3), which no planar graph contains."
    )
    return _in_lines([text], branches, reason.edges)


def _end_of_path(graph: Graph, at: dict[int, list[int]], half: int) -> int:
    while len(halves := at[graph.ends[half ^ 1]]) == 2:
        half = halves[0] if halves[1] == half ^ 1 else halves[1]
    return graph.ends[half ^ 1]


def found_by_solver(graph: Graph, central: Sequence[int], steps: int) -> Reasoning:
    """`central` has the vertices at the bridges and cuts that the certificate rules out."""
    shown = [graph.name(v) for v in Room(summary=True).shown(central)]
    text = (
        "No short reason was found. Whichever faces the edges at "
        f"{listing(shown, len(central))} go into, and however pieces are flipped, H has a cut of "
        f"at most two edges. A search through the cases shows that in {steps:,} steps."
    )
    return replace(_in_lines([SUMMARY, text], central), is_summary=True)


def _in_lines(lines: list[str], vertices: Sequence[int], edges: Sequence[int] = ()) -> Reasoning:
    said = [Sentence(line, i, vertices=vertices, edges=edges) for i, line in enumerate(lines)]
    return Reasoning("\n".join(lines), vertices=vertices, edges=edges, sentences=said)
