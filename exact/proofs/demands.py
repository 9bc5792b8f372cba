"""From an orientation instance that failed to a refutation (docs/proofs.md, Orientations).

An antifactor fails by a chain of forced edges and odd cycles, which is unit propagation once each
cycle has its lemma. A repair fails with nodes and blossoms that need more edges than touch them,
which is one sum once each blossom has its lemma.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cached_property, partial

from exact.factor import orient
from exact.orientation import NOT_1, Infeasible, incident_edges, orient_antifactor
from exact.proofs.claims import Claim, Step, clause, is_tautology, opposites
from exact.proofs.deduction import Deduction, by_cases
from exact.proofs.senses import Blossom, Face, OddCycle
from subcubic.question import Deadline


class Demands(ABC):
    """An instance whose edges stand for literals, and whose demands follow from claims, as long
    as the `supposed` literals hold. Edge `e` joins the nodes `ends[2e]` and `ends[2e + 1]`.
    """

    def __init__(
        self, demands: list[int], ends: list[int], supposed: Sequence[int], deadline: Deadline
    ) -> None:
        self.demands, self.ends, self.supposed, self.deadline = demands, ends, supposed, deadline

    @abstractmethod
    def pointing(self, half: int) -> int | None:
        """The literal that the edge points to `ends[half]`; None if it never has a choice."""

    @abstractmethod
    def state_demand(self, state: Deduction, node: int) -> None:
        """Add the claims by which unit propagation enforces the node's demand."""

    @abstractmethod
    def need(self, state: Deduction, node: int) -> list[Claim]:
        """Claims whose sum says how many edges must point to the node. What makes them apply is
        added to the state.
        """

    @abstractmethod
    def face(self, node: int) -> Face | None:
        """The face that the node stands for, unless it belongs to a gadget."""

    def failure(self) -> Infeasible | None:
        found = orient(self.demands, self.ends, self.deadline)
        return found if isinstance(found, Infeasible) else None

    def refutation(self) -> Step | None:
        """None if the instance has a solution."""
        failure = self.failure()
        return None if failure is None else self.refute(failure)

    def refute(self, failure: Infeasible) -> Step:
        if failure.hungry:
            return self._count(failure)
        return self._propagate(self.supposed, failure.nodes, failure.odd_cycles)

    def _propagate(
        self, supposed: Iterable[int], nodes: Iterable[int], odd_cycles: Iterable[list[int]]
    ) -> Step:
        state = self._stated(supposed, nodes)
        for edges in odd_cycles:
            literals = self._from_outside(edges)
            if not is_tautology(literals):
                between = [x for e in edges if (x := self.pointing(2 * e))]
                faces = self._faces(edges)
                sense = OddCycle(faces, between if len(faces) >= len(edges) else [])
                proof = partial(self._refute_odd_cycle, literals, edges, between)
                state.add(Claim(literals, proof, sense))
        return by_cases(state, [])

    def _refute_odd_cycle(self, literals: list[int], edges: list[int], between: list[int]) -> Step:
        """Either way of one edge decides all others in turn, and then the first one again."""
        return by_cases(self._stated(opposites(literals), self._nodes(edges)), between)

    def _count(self, failure: Infeasible) -> Step:
        state = Deduction(self.supposed, self.deadline)
        summed = []
        for node in failure.hungry:
            self.deadline.check()
            summed += self.need(state, node)
        for edges in failure.blossoms:
            literals = self._from_outside(edges)
            if not is_tautology(literals):  # Else it takes an edge that nothing else can get.
                proof = partial(self._refute_blossom, literals, edges)
                summed.append(Claim(literals, proof, Blossom(self._faces(edges))))
        return state.step_to_sum(summed)

    def _refute_blossom(self, literals: list[int], edges: list[int]) -> Step:
        nodes = self._nodes(edges)
        number = {v: i for i, v in enumerate(nodes)}
        ends = [number[v] for e in edges for v in self.ends[2 * e : 2 * e + 2]]
        failure = orient_antifactor([NOT_1] * len(nodes), ends)
        assert isinstance(failure, Infeasible)
        odd_cycles = [[edges[e] for e in cycle] for cycle in failure.odd_cycles]
        return self._propagate(opposites(literals), nodes, odd_cycles)

    def _stated(self, supposed: Iterable[int], nodes: Iterable[int]) -> Deduction:
        state = Deduction(supposed, self.deadline)
        for node in nodes:
            self.deadline.check()
            self.state_demand(state, node)
        return state

    def _from_outside(self, edges: list[int]) -> list[int]:
        """The clause that an edge other than these points to one of their ends."""
        inside = set(edges)
        arriving = [
            self.pointing(self.half(e, v))
            for v in self._nodes(edges)
            for e in self.at[v]
            if e not in inside
        ]
        return clause([*filter(None, arriving), *opposites(self.supposed)])

    def half(self, edge: int, node: int) -> int:
        return 2 * edge if self.ends[2 * edge] == node else 2 * edge + 1

    @cached_property
    def at(self) -> list[list[int]]:
        return incident_edges(len(self.demands), self.ends)

    def _nodes(self, edges: list[int]) -> list[int]:
        return sorted({v for e in edges for v in self.ends[2 * e : 2 * e + 2]})

    def _faces(self, edges: list[int]) -> list[Face]:
        return [face for v in self._nodes(edges) if (face := self.face(v))]
