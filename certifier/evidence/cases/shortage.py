"""The conflicts that only counting shows: some faces need more edges than they can get."""

from collections.abc import Sequence

from exact.factor import orient
from exact.orientation import AFTER_GAIN, ANY, AT_LEAST_2, AT_LEAST_3, Infeasible
from exact.proofs.claims import Claim
from exact.proofs.deduction import Deduction
from subcubic.budget import Budget


def shortage(state: Deduction, needs: Sequence[Claim], budget: Budget) -> Claim | None:
    """`needs` has a claim that applies for each face in need. A flow shares out the undecided edges
    among these faces, and where it fails, some of them compete for too few.
    """
    needs = [need for need in needs if sum(x in state.true for x in need.literals) < need.least]
    if len(needs) < 2:
        return None
    demands = [AT_LEAST_3 if need.least == 3 else AT_LEAST_2 for need in needs]
    node_of: dict[int, int] = {}  # for each literal, the face that it gives an edge
    for node, need in enumerate(needs):
        for x in need.literals:
            if x in state.true:
                demands[node] = AFTER_GAIN[demands[node]]
            elif -x not in state.true:
                node_of[x] = node
    elsewhere = len(needs)  # One more node stands for all other faces.
    ends = [node_of.get(y, elsewhere) for x in dict.fromkeys(map(abs, node_of)) for y in (x, -x)]
    budget.spend(20 + 5 * len(ends))
    failure = orient([*demands, ANY], ends, budget)
    if not isinstance(failure, Infeasible):
        return None
    summed = [needs[node] for node in failure.hungry or failure.nodes if node != elsewhere]
    possible = {abs(x) for need in summed for x in need.literals if -x not in state.true}
    is_short = len(possible) < sum(need.least for need in summed)
    return state.clause_of_sum(summed) if is_short else None
