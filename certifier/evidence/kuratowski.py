"""A subdivision of K(3,3) in a subcubic graph that is not planar."""

from typing import NamedTuple

from subcubic.embedding.left_right import planar_slots
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline

_EDGES_OF_K33 = 9


class _Path(NamedTuple):
    first: int
    last: int
    edges: list[int]  # in no particular order


def kuratowski_edges(graph: Graph, deadline: Deadline) -> list[int]:
    """Delete ever smaller batches of paths while the rest stays non-planar.

    Paths through vertices of degree 2 are deleted as a whole, so each round works on a smaller
    graph, however long the paths of the subdivision are.
    """
    paths = _kernel([_Path(u, v, [e]) for e, (u, v) in enumerate(graph.edges)])
    size = len(paths)
    while len(paths) > _EDGES_OF_K33:
        size = max(1, min(size, len(paths)) // 2)
        paths = _tree_first(paths)
        for start in reversed(range(0, len(paths), size)):
            deadline.check()
            rest = paths[:start] + paths[start + size :]
            if not _is_planar(rest):
                paths = rest
        before = len(paths)
        paths = _kernel(paths)
        if 2 * len(paths) <= before:  # Batches of this size do well, so keep it for the next round.
            size *= 2
    return sorted(e for path in paths for e in path.edges)


def _tree_first(paths: list[_Path]) -> list[_Path]:
    """The paths of a breadth-first forest, and then the others.

    A batch can go only if all of its paths can. This order puts those that hold the graph together,
    such as the rails of a long ladder, into other batches than its rungs.
    """
    at: dict[int, list[int]] = {}
    for i, path in enumerate(paths):
        at.setdefault(path.first, []).append(i)
        at.setdefault(path.last, []).append(i)
    in_tree: dict[int, None] = {}
    reached: set[int] = set()
    for root in at:
        waiting = [] if root in reached else [root]
        reached.add(root)
        for v in waiting:
            for i in at[v]:
                far_end = paths[i].last if paths[i].first == v else paths[i].first
                if far_end not in reached:
                    reached.add(far_end)
                    waiting.append(far_end)
                    in_tree[i] = None
    return [paths[i] for i in in_tree] + [p for i, p in enumerate(paths) if i not in in_tree]


def _is_planar(paths: list[_Path]) -> bool:
    number: dict[int, int] = {}
    ends = [number.setdefault(v, len(number)) for path in paths for v in (path.first, path.last)]
    return planar_slots(Graph(len(number), ends)) is not None


def _kernel(given: list[_Path]) -> list[_Path]:
    """Drop leaves and loops, and join the two paths at each vertex of degree 2.

    None of this changes whether the graph is planar, and all that is left has degree 3.
    """
    paths = dict(enumerate(given))
    at: dict[int, list[int]] = {}  # the keys of the paths at each vertex
    for key, path in paths.items():
        at.setdefault(path.first, []).append(key)
        at.setdefault(path.last, []).append(key)
    work = list(at)
    for v in work:
        if len(at[v]) not in (1, 2):
            continue
        keys, at[v] = at[v], []
        far_ends, edge_lists = [], []
        for key in keys:
            first, last, edges = paths.pop(key)
            far_end = last if first == v else first
            at[far_end].remove(key)
            far_ends.append(far_end)
            edge_lists.append(edges)
        if len(set(far_ends)) == 1:  # A leaf or a loop is gone, so look at its other end again.
            work.append(far_ends[0])
            continue
        shorter, longer = sorted(edge_lists, key=len)
        longer += shorter  # Moving only the shorter list keeps a long path from taking square time.
        paths[keys[0]] = _Path(far_ends[0], far_ends[1], longer)
        for far_end in far_ends:
            at[far_end].append(keys[0])
    return [paths[key] for key in sorted(paths)]
