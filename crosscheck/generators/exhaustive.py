"""Every planar subcubic graph up to some order, once up to isomorphism, as lines of nauty text."""

import re
import shutil
import subprocess
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import sha256
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from subcubic.embedding.left_right import planar_slots
from subcubic.errors import InputError
from subcubic.formats import nauty
from subcubic.graphs.graph import Graph

Code = tuple[tuple[int, ...], ...]

# The last line that geng, or planarg, writes to standard error.
_SUMMARY = re.compile(
    rb">Z +(?:(?P<generated>\d+) graphs generated"
    rb"|(?P<read>\d+) graphs read from .*?(?P<written>\d+) written)"
)


def all_graphs(order: int, disconnected: bool, multigraphs: bool) -> list[bytes]:
    """By rising order. The connected simple ones come from geng if it is on PATH."""
    geng = _program("geng")
    levels = [_from_geng(geng, n) for n in range(1, order + 1)] if geng else built_in(order)
    if multigraphs:
        levels = [[*level, *(x for line in level for x in _thickened(line))] for level in levels]
    if disconnected:
        connected = [(n, line) for n, level in enumerate(levels, 1) for line in level]
        levels = [
            [*level, *_unions(connected, n, Graph(0, []))] for n, level in enumerate(levels, 1)
        ]
    return [line for level in levels for line in level]


class Slice(NamedTuple):
    """One of `slices` shares of the connected simple graphs of an order.

    geng cuts them into `parts` of very uneven size, and the slices of a part take turns.
    """

    order: int
    number: int
    slices: int
    parts: int
    geng: str  # the digest of the geng that the slices were cut for


def slice_counts(order: int, size: int, disconnected: bool, multigraphs: bool) -> list[int]:
    """Into how many slices to cut each order, so that they have about `size` graphs on average."""

    def about(n: int) -> int:  # The census grows by about 3.7 with each vertex.
        return int(18_000 * 37**n * 10**12 // (37**12 * 10**n)) * (3 if multigraphs else 1)

    def graphs(n: int) -> int:
        return about(n) * (1 + 3 * about(min(n, order - n))) if disconnected else about(n)

    return [min(10**9, 1 + graphs(n) // size) for n in range(1, order + 1)]


def geng_digest() -> str | None:
    """It stands for the way in which the geng on PATH slices, if there is one."""
    geng = _program("geng")
    return None if geng is None else _probe(geng)


@cache
def _probe(geng: str) -> str:
    samples = ((9, "1/7"), (12, "5/97"), (14, "500/997"))
    return sha256(b"".join(line for x in samples for line in _geng_lines(geng, *x))).hexdigest()


def graphs_of_slice(
    part: Slice, most: int, disconnected: bool, multigraphs: bool
) -> Iterator[bytes]:
    """The graphs of up to `most` vertices whose greatest component is, or thickens, one of it."""
    geng = _program("geng")
    if geng is None or _probe(geng) != part.geng:
        raise InputError(
            "a worker has no geng on its PATH, or one that cuts other slices than the sweep's; "
            "install the same nauty everywhere"
        )
    room = most - part.order
    smaller = _connected(min(room, part.order), multigraphs) if disconnected else []
    turn, residue = divmod(part.number, part.parts)
    turns = slice(turn, None, len(range(residue, part.slices, part.parts)))
    for simple in _from_geng(geng, part.order, f"{residue}/{part.parts}", turns):
        for line in (simple, *(_thickened(simple) if multigraphs else ())):
            yield line
            others = smaller[: bisect_right(smaller, (part.order, line))]
            for n in range(part.order + 1, most + 1) if others else ():
                yield from _unions(others, n, nauty.parse(line))


@cache
def _connected(order: int, multigraphs: bool) -> list[tuple[int, bytes]]:
    return sorted((nauty.parse(line).n, line) for line in all_graphs(order, False, multigraphs))


def _program(name: str) -> str | None:
    return shutil.which(name) or shutil.which(f"nauty-{name}")


def _graphs_from(command: list[str], given: Sequence[bytes] = ()) -> list[bytes]:
    """The lines of geng or planarg. Even with status 0, they must be as many as it says."""
    done = subprocess.run(command, input=b"".join(given), capture_output=True, check=False)
    name = " ".join(command)
    if done.returncode:
        raise InputError(f"{name} failed: {done.stderr.decode(errors='replace')}")
    if (summary := _SUMMARY.search(done.stderr)) is None:
        raise InputError(f"{name} ended without its count of graphs, so some may be missing")
    lines = done.stdout.splitlines(keepends=True)
    whole, reported = done.stdout.count(b"\n"), int(summary["generated"] or summary["written"])
    if not len(lines) == whole == reported:
        raise InputError(f"{name} reports {reported} graphs, but its output has {whole}")
    if int(summary["read"] or 0) != len(given):
        raise InputError(f"{name} has read {int(summary['read'] or 0)} of {len(given)} graphs")
    return lines


def _geng_lines(geng: str, n: int, part: str) -> list[bytes]:
    return _graphs_from([geng, "-c", "-D3", str(n), part])


def _from_geng(geng: str, n: int, part: str = "0/1", turns: slice = slice(None)) -> list[bytes]:
    lines = _geng_lines(geng, n, part)[turns]
    if planarg := _program("planarg"):
        return [line.strip() for line in _graphs_from([planarg], lines)]
    return [x for x in map(bytes.strip, lines) if planar_slots(nauty.parse(x)) is not None]


def built_in(order: int) -> list[list[bytes]]:
    """The connected simple ones of each order. Each arises from a smaller one by a new vertex."""
    levels = [[Graph(1, [])]]
    for n in range(2, order + 1):
        found: dict[Code, Graph] = {}
        for graph in levels[-1]:
            open_vertices = [v for v, degree in enumerate(graph.degrees()) if degree < 3]
            for count in (1, 2, 3):
                for chosen in combinations(open_vertices, count):
                    larger = Graph(n, graph.ends + [w for v in chosen for w in (v, n - 1)])
                    found.setdefault(canonical_code(larger), larger)
        levels.append([graph for graph in found.values() if planar_slots(graph) is not None])
    return [[nauty.write_graph6(graph).strip() for graph in level] for level in levels[:order]]


def canonical_code(graph: Graph) -> Code:
    """The least adjacency list over all breadth-first numberings of a connected multigraph."""
    neighbours = graph.neighbours()
    colour = [(len(row), sorted(len(neighbours[w]) for w in row)) for row in neighbours]
    least = min(colour)
    orders = [[v] for v in range(graph.n) if colour[v] == least]
    code = []
    for i in range(graph.n):
        rows: dict[tuple[int, ...], list[list[int]]] = {}
        for order in orders:
            around = neighbours[order[i]]
            for new in permutations({w for w in around if w not in order}):
                if all(colour[a] <= colour[b] for a, b in pairwise(new)):
                    longer = [*order, *new]
                    rows.setdefault(tuple(sorted(map(longer.index, around))), []).append(longer)
        code.append(min(rows))
        orders = rows[code[-1]]
    return tuple(code)


def _thickened(line: bytes) -> list[bytes]:
    """The multigraphs with a parallel edge that have this simple graph underneath."""
    simple = nauty.parse(line)
    found: dict[Code, Graph] = {}
    work = [simple]
    for graph in work:
        degree = graph.degrees()
        for u, v in simple.edges:
            if degree[u] < 3 and degree[v] < 3:
                thicker = Graph(graph.n, [*graph.ends, u, v])
                if found.setdefault(canonical_code(thicker), thicker) is thicker:
                    work.append(thicker)
    return [nauty.write_sparse6(graph).strip() for graph in found.values()]


def _unions(connected: list[tuple[int, bytes]], n: int, first: Graph) -> Iterator[bytes]:
    """The disconnected graphs on n vertices of `first` and a multiset of the connected ones."""
    partial = [(0, first)]
    while partial:
        start, so_far = partial.pop()
        for i in range(start, len(connected)):
            size, line = connected[i]
            if so_far.n + size > n or size == n:
                break
            ends = so_far.ends + [v + so_far.n for v in nauty.parse(line).ends]
            union = Graph(so_far.n + size, ends)
            if union.n == n:
                yield nauty.write_sparse6(union).strip()
            else:
                partial.append((i, union))
