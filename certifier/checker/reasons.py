"""The reasons for a no that need no search."""

from collections import Counter
from typing import Any

from .graphs import Graph, Question, field, need, numbers


def check_reason(g: Graph, question: Question, reason: Any) -> bool:
    """Whether the reason is evidence by itself."""
    kind = field(reason, "kind", str)
    vertices = set(numbers([reason.get("vertices", [])], "the reason", g.n))
    edges = set(numbers([reason.get("edges", [])], "the reason", len(g.ends) // 2))
    if kind == "degree":
        degree = Counter(g.ends)
        high = {v for v in degree if degree[v] > 3}
        need(high and vertices <= high, "no vertex, or not each listed one, has degree 4 or more")
    elif kind == "closed":
        degree, closed = Counter(g.ends), Counter(v for v, _ in set(map(tuple, g.closed)))
        shut_in = all(degree[v] < 3 and closed[v] == max(1, degree[v]) for v in vertices)
        need(
            vertices and shut_in, "no vertex is listed, or one lacks no edge or has an open corner"
        )
    elif kind == "cubic_component" and vertices:
        _check_cubic_component(g, question, vertices)
    elif kind == "nonplanar" and edges:
        _check_kuratowski(g, edges)
    else:
        return False
    return True


def _check_cubic_component(g: Graph, question: Question, inside: set[int]) -> None:
    """No edge of H can leave these vertices, and yet there are others."""
    degree = Counter(g.ends)
    leaving = any(v in inside and g.ends[h ^ 1] not in inside for h, v in enumerate(g.ends))
    is_cubic = all(degree[v] == 3 for v in inside)
    need(is_cubic and not leaving, "the listed vertices are no cubic component")
    need(len(inside) < g.n, "the cubic component is the whole graph")
    need(question.k >= 1, "for k = 0, a cubic component need not be joined to the others")


def _check_kuratowski(g: Graph, edges: set[int]) -> None:
    """The edges hold a subdivision of K(3,3) or K(5), which no planar graph contains."""
    at: dict[int, list[int]] = {}
    for half in (h for e in edges for h in (2 * e, 2 * e + 1)):
        at.setdefault(g.ends[half], []).append(half)
    reaches: dict[int, list[int]] = {v: [] for v in at if len(at[v]) != 2}
    for v, far_ends in reaches.items():
        for half in at[v]:
            while (w := g.ends[half ^ 1]) not in reaches:
                half = sum(at[w]) - (half ^ 1)  # the other half-edge at w
            far_ends.append(w)
        far_ends.sort()
    branches = sorted(reaches)
    side = reaches[branches[0]] if len(branches) == 6 else []
    rest = [v for v in branches if v not in side]
    k33 = dict.fromkeys(side, rest) | dict.fromkeys(rest, side)
    is_k33 = len(side) == len(rest) == 3 and reaches == k33
    is_k5 = len(branches) == 5 and all(sorted([v, *reaches[v]]) == branches for v in branches)
    need(is_k33 or is_k5, "the listed edges are not a subdivision of K(3,3) or K(5)")
