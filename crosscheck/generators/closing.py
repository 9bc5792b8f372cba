"""Closes corners of a random case, so that the verdicts stay mixed at every size.

Many corners that are closed at random make any large graph a no. But most families build a graph
around a solution, in which the stub of a vertex follows the last edge of its row. So we close a
share of the corners that this leaves alone, and a few that it takes.

A seed must keep its meaning, as in `families`. That is why no engine is asked for a solution.
"""

import random

from crosscheck.generators.families import Case
from subcubic.embedding.corners import corners_at, with_closed
from subcubic.embedding.variants import with_stubs_shuffled

_SHARES_CLOSED = (0, 0, 0.1, 0.3, 1)
_COUNTS_AGAINST_THE_SOLUTION = (0, 0, 1, 2)
_CHANCE_OF_ANY_CORNER = 0.1  # It may be that of a leaf, or lie at a vertex of degree 3.


def with_corners_closed(case: Case, rng: random.Random) -> Case:
    """Closing can spoil a yes, and never a no. So only the noes stay known."""
    graph = case.graph
    assert graph.rotation is not None
    rows = {v: row for v, row in enumerate(graph.rotation) if len(row) == 2}
    share = rng.choice(_SHARES_CLOSED)
    edge: dict[int, int | None] = {v: row[0] for v, row in rows.items() if rng.random() < share}
    against = min(len(rows), rng.choice(_COUNTS_AGAINST_THE_SOLUTION) if edge else 1)
    edge |= {v: rows[v][1] for v in rng.sample(list(rows), against)}
    corners = sorted(edge.items())
    if graph.n and rng.random() < _CHANCE_OF_ANY_CORNER:
        corners.append(rng.choice(corners_at(graph, rng.randrange(graph.n))))
    noes = {question: False for question, is_yes in case.known.items() if not is_yes}
    return Case(with_closed(with_stubs_shuffled(graph, rng), corners), noes)
