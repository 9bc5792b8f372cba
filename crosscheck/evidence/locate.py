"""Where in a graph that is no the cause is likely to lie. It is a hint, and proves nothing."""

from exact.engine import choose
from solver.sat import core_vertices
from subcubic.embedding import Walks
from subcubic.errors import NotCoveredError
from subcubic.graph import Graph
from subcubic.plane import Plane
from subcubic.question import Deadline, Question, Refusal
from subcubic.traversal import components


def failure_site(plane: Plane, question: Question, deadline: Deadline) -> list[int]:
    """Vertices near the cause: where `exact` fails if it applies, else the solver's core."""
    if cubic := plane.cubic_component():
        inside = set(cubic)
        beside_others = [v for group in plane.graph.shared_faces for v, _ in group if v in inside]
        return (beside_others if question.fixed else cubic)[:1]
    try:
        refusal = choose(plane, question, deadline)
    except NotCoveredError:
        return core_vertices(plane, question, deadline)
    return list(refusal.vertices) if isinstance(refusal, Refusal) else []


def by_distance(graph: Graph, seeds: list[int], fixed: bool) -> list[int]:
    """All vertices, nearest to the seeds first. A component is near to the faces that it is in."""
    near = graph.neighbours()
    if fixed:
        walks = Walks(graph)
        for group in graph.shared_faces:
            for i, corner in enumerate(group):
                if corner[1] is None:
                    near[corner[0]].append(group[i - 1][0])
                else:
                    for h in walks.cycles[walks.of(corner)]:
                        near[graph.ends[h]].append(group[i - 1][0])
    else:  # Any one vertex of another component can stand for them all.
        component, members = components(graph)
        for v in seeds[:1]:
            near[v].append(members[component[v] - 1][0])
    order = list(dict.fromkeys(seeds))
    seen = set(order)
    for v in order:
        for w in near[v]:
            if w not in seen:
                seen.add(w)
                order.append(w)
    return order + [v for v in range(graph.n) if v not in seen]
