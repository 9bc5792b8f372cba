"""A count that refutes a graph: faces that need more edges than can reach them, maybe by cases.

The solver's search gives the first shortage that it meets. A reader can check a count only if its
faces are easily told, so that of all faces in need is taken instead wherever it is short too.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from exact.proofs.facts import Facts
from solver.counting.board import CROWDED, Board
from solver.counting.feeding import Group, Shortage
from solver.counting.needs import Needs, components
from solver.counting.search import Cases, Refutation, solve_board
from subcubic.budget import Budget, OverBudgetError
from subcubic.decomposition.rings import Node

FEW_FACES = 6  # So many can be named.
FEW_COUNTS = 8  # So many can be told.

_DEEPEST_CASE = 100
# A count without cases takes about one step for each vertex. A large graph that has no count must
# not wait long for the other proofs.
_STEPS = 200_000
_STEPS_PER_VERTEX = 10


class Cluster(NamedTuple):
    """Wherever these tokens between them go, the faces need so many edges together."""

    faces: tuple[int, ...]
    tokens: tuple[int, ...]
    demand: int


class Count(NamedTuple):
    """The `singles` and the `clusters` need more edges than the `supply` that can reach them."""

    singles: list[int]
    clusters: list[Cluster]
    demand: int
    supply: int

    def faces(self) -> list[int]:
        return [*self.singles, *(f for cluster in self.clusters for f in cluster.faces)]


class Split(NamedTuple):
    """For each of the two faces of a token, why it cannot go there."""

    token: int
    cases: dict[int, "Count | Split"]


class Tally(NamedTuple):
    """All counts are among the `faces`. These are those of a block if the embedding is fixed, and
    else those that pass no other node than this one.
    """

    facts: Facts
    board: Board
    node: Node | None
    faces: list[int]
    reason: Count | Split


def tally(facts: Facts) -> Tally | None:
    """For k = 3. None if a fixed amount of work finds no count."""
    plane, question = facts.plane, facts.question
    node_of = {} if question.fixed else _nodes_of_rigid_faces(facts)
    board = Board(plane, question, only=node_of)
    found = _refutation(board, Budget(facts.deadline, _STEPS + _STEPS_PER_VERTEX * plane.graph.n))
    if found is None or not _is_a_count(found):
        return None
    first = found.groups[0].faces[0] if isinstance(found, Shortage) else min(found.refutations)
    node = node_of.get(first)
    if node is None:
        blocks = [facts.block_of[walk[0] // 3] for walk in facts.blocks.walks]
        faces = [f for f, block in enumerate(blocks) if block == blocks[first]]
    else:
        faces = [f for f, other in node_of.items() if other is node]
    return Tally(facts, board, node, faces, _Counting(board, faces).reason(found))


def _refutation(board: Board, budget: Budget) -> Refutation | None:
    """One face that cannot get enough is the plainest."""
    for f, need in enumerate(board.need):
        if need > len(board.at[f]):
            return Shortage([Group((f,), need)])
    try:
        found = solve_board(board, budget)
    except OverBudgetError:
        return None
    return None if isinstance(found, dict) else found


def _is_a_count(found: Refutation) -> bool:
    """Many cases that each end at a few faces are no count, and clauses prove them in less room."""
    sizes, waiting = [], [(found, 0)]
    for part, depth in waiting:
        if depth > _DEEPEST_CASE:
            return False
        if isinstance(part, Cases):
            waiting += ((case, depth + 1) for case in part.refutations.values())
        else:
            sizes.append(sum(len(group.faces) for group in part.groups))
    return len(sizes) <= FEW_COUNTS or max(sizes) > FEW_FACES


def _nodes_of_rigid_faces(facts: Facts) -> dict[int, Node]:
    nodes, node_at, found = facts.tree.nodes, facts.node_at, {}
    for f, walk in enumerate(facts.blocks.walks):
        passed = {node_at[s // 3] for s in walk if s // 3 in node_at}
        if len(passed) == 1:
            found[f] = nodes[passed.pop()]
    return found


class _Counting:
    def __init__(self, board: Board, faces: Sequence[int]) -> None:
        self.board, self.faces, self.needs = board, faces, Needs(board)
        among = set(faces)
        self.clustered = [cluster for cluster in self.needs.clusters() if cluster[0] in among]

    def reason(self, found: Refutation) -> Count | Split:
        if not isinstance(found, Cases):
            return self._plainest([group.faces for group in found.groups])
        cases = {}
        for face, refutation in found.refutations.items():
            self.needs.of[face] = CROWDED
            cases[face] = self.reason(refutation)
            self.needs.of[face] = self.board.need[face]
        return Split(found.token, cases)

    def _plainest(self, short: Sequence[Sequence[int]]) -> Count:
        found = self._count(short)
        if len(found.faces()) > FEW_FACES:
            for groups in (short, self.clustered):
                grouped = {f for group in groups for f in group}
                everything = self._count([*groups, *([f] for f in self.faces if f not in grouped)])
                if everything.supply < everything.demand:
                    return everything
        return found

    def _count(self, groups: Iterable[Sequence[int]]) -> Count:
        """A group may have fallen apart, once a case has settled one of its faces."""
        singles, clusters, needs = [], [], self.needs
        for group in groups:
            near = {f: needs.neighbours(f) if len(group) > 1 else {} for f in group}
            for faces in components({f: [x for x in near[f] if x in group] for f in group}):
                if len(faces) > 1:
                    tokens = (t for f in faces for x, t in near[f].items() if x in faces and f < x)
                    demand = needs.as_group(faces).demand
                    clusters.append(Cluster(tuple(faces), tuple(tokens), demand))
                elif needs.of[faces[0]]:
                    singles += faces
        demand = sum(needs.of[f] for f in singles) + sum(cluster.demand for cluster in clusters)
        counted = Count(singles, clusters, demand, supply=0)
        return counted._replace(supply=len({t for f in counted.faces() for t in self.board.at[f]}))
