"""What makes a small factor instance hard: its cycles, its count, or a step of the search."""

from collections import Counter
from collections.abc import Iterator

from exact.blossom import AlternatingTree
from exact.factor import SEATS, Repair, orient
from exact.orientation import ANY, AT_LEAST_1, AT_LEAST_2, AT_LEAST_3, NOT_1, Infeasible
from subcubic.graphs.graph import Graph
from subcubic.graphs.traversal import bridgeless_parts, components
from subcubic.question import Deadline

_NEVER = Deadline()
_HIGHEST = {
    NOT_1: "no face may get one stub",
    ANY: "one face takes any",
    AT_LEAST_1: "a face needs one stub",
    AT_LEAST_2: "a face needs two stubs",
    AT_LEAST_3: "a face needs three stubs",
}
_SPARE = {-1: "one stub too few", 0: "just enough stubs", 1: "one stub to spare"}


def _feasible(demands: list[int], ends: list[int], repair: type[Repair] = Repair) -> bool:
    return not isinstance(orient(demands, ends, _NEVER, repair), Infeasible)


def deciding_shapes(demands: list[int], ends: list[int], verdict: bool) -> Iterator[str]:
    """Of each component that is infeasible; or, for a yes, that would be with one edge less."""
    component, members = components(Graph(len(demands), ends))
    for c, nodes in enumerate(members):
        own_ends = [nodes.index(v) for v in ends if component[v] == c]
        own_demands = [demands[v] for v in nodes]
        if not own_ends or not _decides(own_demands, own_ends, verdict):
            continue
        shape = _shape(Graph(len(nodes), own_ends))
        start = f"{'barely yes' if verdict else 'no'}: the faces and stubs form {shape}"
        highest = next(text for x, text in reversed(_HIGHEST.items()) if x in own_demands)
        yield start
        yield f"{start}, and {highest}"
        needs = [SEATS[demand] for demand in own_demands if demand not in (ANY, NOT_1)]
        spare = len(own_ends) // 2 - sum(needs)
        if len(needs) > 2 and spare in _SPARE:
            yield f"{'yes' if verdict else 'no'}, with {_SPARE[spare]} for three or more faces"


def _decides(demands: list[int], ends: list[int], verdict: bool) -> bool:
    if not verdict:
        return not _feasible(demands, ends)
    with_one_edge_less = (ends[:h] + ends[h + 2 :] for h in range(0, len(ends), 2))
    return not all(_feasible(demands, smaller) for smaller in with_one_edge_less)


def _shape(graph: Graph) -> str:
    cycles = graph.m - graph.n + 1
    if cycles == 0:
        return "a path" if max(graph.degrees()) <= 2 else "a tree"
    block_sizes = [size for size in Counter(bridgeless_parts(graph)).values() if size > 1]
    if len(block_sizes) > 1:
        return "cycles apart"
    size = sum(block_sizes)
    tails = " with tails" if size < graph.n else ""
    if cycles == 1:
        return f"an {'odd' if size % 2 else 'even'} cycle{tails}"
    return f"{'two' if cycles == 2 else 'more'} joined cycles{tails}"


# The search for a general factor, each time with one of its steps left out or made careless.


class _Blind(AlternatingTree):
    def form_blossom(self, x: int, y: int) -> None:
        pass


class _WithoutTrails(Repair):
    def repair(self, short: int) -> Infeasible:
        return Infeasible(short, [])


class _WithoutBlossoms(Repair):
    search = _Blind


class _WithoutInnerEnds(Repair):
    def orient_alone(self, edges: list[int]) -> None:
        return None


class _WithAnyInnerEnd(Repair):
    def orient_alone(self, edges: list[int]) -> list[int]:
        return [self.head[e] for e in edges]


_STEPS: dict[bool, dict[str, type[Repair]]] = {
    True: {
        "yes, but only after moving stubs along a trail": _WithoutTrails,
        "yes, but the trail that moves the stubs runs through a blossom": _WithoutBlossoms,
        "yes, but the trail that moves the stubs ends within a blossom": _WithoutInnerEnds,
    },
    False: {"no, though a trail reaches a blossom": _WithAnyInnerEnd},
}


def deciding_steps(demands: list[int], ends: list[int], verdict: bool) -> Iterator[str]:
    """The steps of the search for a general factor without which it gives the other verdict."""
    if AT_LEAST_2 in demands or AT_LEAST_3 in demands:
        for name, repair in _STEPS[verdict].items():
            if _feasible(demands, ends, repair) != verdict:
                yield name
