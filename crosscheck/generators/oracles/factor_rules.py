"""What makes a small factor instance hard: its cycles, its count, or a step of the search."""

from collections import Counter
from collections.abc import Iterator

from exact.blossom import AlternatingTree
from exact.factor import SEATS, Repair, orient
from exact.orientation import ANY, AT_LEAST_1, AT_LEAST_2, AT_LEAST_3, NOT_1, Infeasible
from subcubic.graph import Graph
from subcubic.question import Deadline
from subcubic.traversal import bridgeless_parts, components

_NEVER = Deadline()
_HIGHEST = {
    NOT_1: "no face may get one stub",
    ANY: "one face takes any",
    AT_LEAST_1: "a face needs one stub",
    AT_LEAST_2: "a face needs two stubs",
    AT_LEAST_3: "a face needs three stubs",
}


def _feasible(demands: list[int], ends: list[int], repair: type[Repair] = Repair) -> bool:
    return not isinstance(orient(demands, ends, _NEVER, repair), Infeasible)


def deciding_shapes(demands: list[int], ends: list[int], verdict: bool) -> Iterator[str]:
    """Of each component that is infeasible; or, for a yes, that would be with one edge less."""
    component, members = components(Graph(len(demands), ends))
    for c, nodes in enumerate(members):
        own = [nodes.index(v) for v in ends if component[v] == c]
        asks = [demands[v] for v in nodes]
        smaller = (own[:h] + own[h + 2 :] for h in range(0, len(own), 2))
        if not own or (
            all(_feasible(asks, x) for x in smaller) if verdict else _feasible(asks, own)
        ):
            continue
        shape = _shape(Graph(len(nodes), own))
        start = f"{'barely yes' if verdict else 'no'}: the faces and stubs form {shape}"
        yield start
        yield f"{start}, and {next(text for x, text in reversed(_HIGHEST.items()) if x in asks)}"
        needs = [SEATS[demand] for demand in asks if demand not in (ANY, NOT_1)]
        if len(needs) > 2 and abs(spare := len(own) // 2 - sum(needs)) < 2:
            count = ("one stub too few", "just enough stubs", "one stub to spare")[spare + 1]
            yield f"{'yes' if verdict else 'no'}, with {count} for three or more faces"


def _shape(graph: Graph) -> str:
    cycles = graph.m - graph.n + 1
    parts = [size for size in Counter(bridgeless_parts(graph)).values() if size > 1]
    tails = " with tails" * (sum(parts) < graph.n)
    if cycles == 0:
        return "a path" if max(graph.degrees()) <= 2 else "a tree"
    if cycles == 1:
        return f"an {'odd' if parts[0] % 2 else 'even'} cycle{tails}"
    return (
        "cycles apart"
        if len(parts) > 1
        else f"{'two' if cycles == 2 else 'more'} joined cycles{tails}"
    )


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
