"""Refutes a block in all of its embeddings, with a case distinction only for flips that matter.

One node stays as it is, since H may be mirrored. An embedding is refuted with as few other nodes
as can be. Each node that the refutation needs gives two cases, and those above it are settled
first, so that a case is the flip of a whole piece.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress

from certifier.evidence.cases.embedded import Embedding
from certifier.evidence.cases.hanging import hung_from, is_symmetric
from exact.proofs.claims import Claim, Step, clause
from exact.proofs.deduction import Deduction
from exact.proofs.facts import Facts
from exact.proofs.frames import FixedFrame, RigidFrame
from exact.proofs.senses import Embedded, Flip
from subcubic.budget import Budget, OverBudgetError
from subcubic.embedding.slots import slots_of

_BUDGET = 400_000
_BUDGET_FOR_A_VERTEX = 10  # One embedding is always looked at, though a face be as long as G.
_MOST_ROOTS = 6
_MOST_NODES_TRIED_ALONE = 6

Mirrored = dict[int, bool]
"""For some nodes, whether they lie as the mirror image of what the plane shows."""


def refutations_by_cases(facts: Facts, focus: Iterable[int]) -> Iterator[Claim]:
    """Refutations by the faces at these vertices, as many as a fixed amount of work gives."""
    for_long_faces = _BUDGET_FOR_A_VERTEX * facts.plane.graph.n if facts.question.fixed else 0
    budget = Budget(facts.deadline, _BUDGET + for_long_faces)
    near: dict[int, list[int]] = {}
    for v in focus:
        near.setdefault(facts.block_of[v], []).append(v)
    with suppress(OverBudgetError):
        for vertices in sorted(near.values(), key=len):
            # What k = 2 says is plainer, but is only tried where the full demands fail.
            for k in range(facts.question.k, 1, -1):
                if facts.question.fixed:
                    found = _in_fixed_embedding(facts, vertices, k, budget)
                else:
                    found = _in_any_embedding(facts, vertices, k, budget)
                if (first := next(found, None)) is None:
                    break
                yield first
                yield from found


def _in_fixed_embedding(facts: Facts, focus: list[int], k: int, budget: Budget) -> Iterator[Claim]:
    frame, embedding = FixedFrame(facts), Embedding(facts, set(), focus, budget)
    state = Deduction([], budget)
    for face in embedding.faces:
        state.add(*frame.ties_around(face))
    embedding.state_demands(state, k, fixed=frame)
    if (found := embedding.refutation(state)) is not None:
        yield found


def _in_any_embedding(facts: Facts, focus: list[int], k: int, budget: Budget) -> Iterator[Claim]:
    """One refutation for each of a few nodes that may stay, the largest first."""
    nodes, near = facts.tree.nodes, set(focus)
    roots = [i for i, node in enumerate(nodes) if not near.isdisjoint(node.vertices)]
    roots.sort(key=lambda i: -len(nodes[i].vertices))
    for root in roots[:_MOST_ROOTS]:
        budget.spend(facts.plane.graph.n)
        if (found := _Flips(facts, focus, k, root, budget).refutation()) is None:
            return
        yield found


class _Flips:
    def __init__(self, facts: Facts, focus: list[int], k: int, root: int, budget: Budget) -> None:
        self.facts, self.focus, self.k, self.root, self.budget = facts, focus, k, root, budget
        self.nodes = facts.tree.nodes
        self.hanging = hung_from(facts, root)
        self.everything = [root, *self.hanging]
        self.node_at = {v: i for i in self.everything for v in self.nodes[i].vertices}
        self._frames: dict[tuple[int, bool], RigidFrame] = {}

    def refutation(self) -> Claim | None:
        found = self._refute({self.root: False})
        if found is None or not found.literals:
            return found
        (position,) = found.literals
        return Claim([], Step([self.facts.mirror(-position)], [found]))

    def _frame(self, node: int, mirrored: bool) -> RigidFrame:
        if (node, mirrored) not in self._frames:
            frame = RigidFrame(self.facts, self.nodes[node], mirrored=mirrored)
            self._frames[node, mirrored] = frame
        return self._frames[node, mirrored]

    def _refute(self, settled: Mirrored) -> Claim | None:
        """A clause against some of the settled nodes lying so; None if no refutation is found.

        One against a single node ends the search, since H may be mirrored.
        """
        if (found := self._attempt(settled, settled)) is not None:
            return found
        if (node := self._next_node(settled)) is None:
            return None
        parent, piece = self.hanging[node]
        cases = []
        for mirrored in (settled[parent], not settled[parent]):
            case = self._refute(settled | {node: mirrored})
            if case is None or len(case.literals) <= 1:
                return case
            if -self._frame(node, mirrored).chosen[0] not in case.literals:
                return case
            cases.append(case)
        anchor = self._frame(node, False).chosen[0]
        literals = clause(x for case in cases for x in case.literals if abs(x) != anchor)
        sense = Flip(piece, is_symmetric(self.facts, piece))
        return Claim(literals, Step(cases[:1], cases[1:]), sense)

    def _next_node(self, settled: Mirrored) -> int | None:
        """A child of a settled node: one that is enough, or else above one that is needed."""
        with_all = self._attempt(settled, self.everything)
        if with_all is None:
            return None
        children = [i for i, at in self.hanging.items() if at.parent in settled]
        children = [i for i in children if i not in settled]
        for child in children if len(children) <= _MOST_NODES_TRIED_ALONE else ():
            if self._attempt(settled, [*settled, child]) is not None:
                return child
        needed = (self.node_at[abs(x) - 1] for x in with_all.literals)
        node = next((i for i in needed if i not in settled), None)
        while node is not None and self.hanging[node].parent not in settled:
            node = self.hanging[node].parent
        return node

    def _attempt(self, settled: Mirrored, allowed: Collection[int]) -> Claim | None:
        """Refute the embedding in which no further piece is flipped, by the faces and cuts that
        touch only the allowed nodes.
        """
        self.budget.spend(100 + len(self.node_at) + 5 * len(allowed))
        mirrored = dict(settled)
        for i, (parent, _) in self.hanging.items():
            mirrored.setdefault(i, mirrored[parent])
        flipped = {v for v, i in self.node_at.items() if mirrored[i]}
        embedding = Embedding(self.facts, flipped, self.focus, self.budget)
        frames = {i: self._frame(i, mirrored[i]) for i in allowed}
        touched = {s // 3 for face in embedding.faces for s in face.slots}
        tied = (v for v in sorted(touched) if self.node_at.get(v) in frames)
        ties = [frames[self.node_at[v]].tie(v) for v in tied]
        supposed = [frame.chosen[0] for frame in frames.values()]
        state = Deduction(supposed, self.budget)
        state.add(*ties)
        embedding.state_demands(
            state, self.k, lambda v: v not in self.node_at or self.node_at[v] in frames
        )
        if self.k == 3 and len(frames) == len(self.everything) and self._must_host(touched):
            state.add(*embedding.room_for_others(supposed, ties))
        if (found := embedding.refutation(state)) is None:
            return None
        needed = self._with_those_between({self.node_at[abs(x) - 1] for x in found.literals})
        literals = [-frames[i].chosen[0] for i in needed]
        return Claim(literals, found.proof, Embedded([self.nodes[i] for i in needed], flipped))

    def _with_those_between(self, nodes: set[int]) -> list[int]:
        """A face that is named depends on all nodes that it passes, whatever the proof needs."""
        found, tops = set(nodes), set(nodes)
        for i in reversed(self.hanging):
            if i in tops and len(tops) > 1:
                tops.remove(i)
                tops.add(self.hanging[i].parent)
                found |= tops
        return [i for i in self.everything if i in found]

    def _must_host(self, touched: set[int]) -> bool:
        """Whether the focus is a whole component, and only another one demands a vertex in a face.

        That is so if it has no bridge, and the question is not induced.
        """
        plane, bridges = self.facts.plane, self.facts.blocks.bridges
        if self.facts.question.induced or plane.component_count == 1:
            return False
        whole_block = len(touched) == len(self.focus)
        return whole_block and bridges.isdisjoint(slots_of(touched))
