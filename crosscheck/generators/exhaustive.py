"""Every planar subcubic graph up to some order, once up to isomorphism, as lines of nauty text."""

import shutil
import subprocess
from collections.abc import Iterator
from itertools import combinations, pairwise, permutations

from subcubic.errors import InputError
from subcubic.formats import nauty
from subcubic.graph import Graph
from subcubic.planar import planar_slots

Code = tuple[tuple[int, ...], ...]


def all_graphs(order: int, disconnected: bool, multigraphs: bool) -> list[bytes]:
    """By rising order. The connected simple ones come from geng if it is on PATH."""
    geng = _program("geng")
    levels = [_from_geng(geng, n) for n in range(1, order + 1)] if geng else built_in(order)
    if multigraphs:
        levels = [[*level, *(x for line in level for x in _thickened(line))] for level in levels]
    if disconnected:
        connected = [(n, line) for n, level in enumerate(levels, 1) for line in level]
        levels = [[*level, *_unions(connected, n)] for n, level in enumerate(levels, 1)]
    return [line for level in levels for line in level]


def _program(name: str) -> str | None:
    return shutil.which(name) or shutil.which(f"nauty-{name}")


def _output(command: list[str], given: bytes = b"") -> bytes:
    done = subprocess.run(command, input=given, capture_output=True, check=False)
    if done.returncode:
        raise InputError(f"{' '.join(command)} failed: {done.stderr.decode(errors='replace')}")
    return done.stdout


def _from_geng(geng: str, n: int) -> list[bytes]:
    text = _output([geng, "-cq", "-D3", str(n)])
    if planarg := _program("planarg"):
        return _output([planarg, "-q"], text).split()
    return [line for line in text.split() if planar_slots(nauty.parse(line)) is not None]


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


def _unions(connected: list[tuple[int, bytes]], n: int) -> Iterator[bytes]:
    """Each multiset of two or more of the connected graphs, with n vertices in all."""
    partial = [(0, Graph(0, []))]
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
