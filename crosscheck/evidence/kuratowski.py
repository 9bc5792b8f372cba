"""A subdivision of K(3,3) in a subcubic graph that is not planar."""

from subcubic.graph import Graph
from subcubic.planar import planar_slots
from subcubic.question import Deadline

_Path = tuple[int, int, list[int]]  # its two ends and its edges


def kuratowski_edges(graph: Graph, deadline: Deadline) -> list[int]:
    """Delete ever smaller batches of paths while the rest stays non-planar.

    Paths through vertices of degree 2 are deleted as a whole, so each round works on a smaller
    graph, however long the paths of the subdivision are.
    """
    paths = _kernel([(u, v, [e]) for e, (u, v) in enumerate(graph.edges)])
    size = len(paths)
    while len(paths) > 9:
        size = max(1, min(size, len(paths)) // 2)
        for start in reversed(range(0, len(paths), size)):
            deadline.check()
            rest = paths[:start] + paths[start + size :]
            if not _is_planar(rest):
                paths = rest
        before = len(paths)
        paths = _kernel(paths)
        size = size * 2 if 2 * len(paths) <= before else size
    return sorted(e for _, _, edges in paths for e in edges)


def _is_planar(paths: list[_Path]) -> bool:
    number: dict[int, int] = {}
    ends = [number.setdefault(v, len(number)) for path in paths for v in path[:2]]
    return planar_slots(Graph(len(number), ends)) is not None


def _kernel(given: list[_Path]) -> list[_Path]:
    """Drop leaves and loops, and join the two paths at each vertex of degree 2."""
    paths = dict(enumerate(given))
    at: dict[int, list[int]] = {}
    for i, path in paths.items():
        for v in path[:2]:
            at.setdefault(v, []).append(i)
    work = list(at)
    for v in work:
        if not 0 < len(at[v]) < 3:
            continue
        keep, far, parts = at[v][0], [], []
        for i in at[v]:
            a, b, edges = paths.pop(i)
            far.append(a ^ b ^ v)
            at[far[-1]].remove(i)
            parts.append(edges)
        at[v] = []
        if len(set(far)) < 2:
            work.append(far[0])
            continue
        shorter, longer = sorted(parts, key=len)
        longer += shorter
        paths[keep] = far[0], far[1], longer
        for w in far:
            at[w].append(keep)
    return [paths[i] for i in sorted(paths)]
