"""Short names for faces and pieces, which no vertex has."""

from collections.abc import Iterator, Sequence
from itertools import chain, count

from subcubic.graphs.graph import Graph

FACE_LETTERS = "ABCDEF" + "JKLMN"  # G and H are graphs.
PIECE_LETTERS = "PQRSTU"


def letters(graph: Graph, alphabet: str, initial: str, wanted: int) -> Sequence[str]:
    """Single letters if there are enough, and if no vertex has one of them as its name."""
    taken = set() if graph.labels is None else set(map(graph.name, range(graph.n)))
    if wanted <= len(alphabet) and taken.isdisjoint(alphabet[:wanted]):
        return alphabet[:wanted]
    prefixes: Iterator[str] = chain([initial], (initial + "'" * i for i in count(1)))
    candidates = ([f"{prefix}{i + 1}" for i in range(wanted)] for prefix in prefixes)
    return next(names for names in candidates if taken.isdisjoint(names))
