"""The candidates for an oracle set."""

import random
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import count

from certifier.deciding.pipeline import holds
from crosscheck.generators.border import border_walk
from crosscheck.generators.classes import Only
from crosscheck.generators.families import random_case
from crosscheck.generators.puzzles import PUZZLES
from crosscheck.oracles import weights
from crosscheck.oracles.rules import deciding_rules
from crosscheck.oracles.selection import Candidate
from crosscheck.oracles.sizes import Sizes, can_fit, fitted
from subcubic.embedding.plane import Plane
from subcubic.embedding.variants import relabelled, with_stubs_shuffled
from subcubic.errors import InputError
from subcubic.graphs.graph import Graph
from subcubic.question import Deadline, Question

_USUAL_SIZE = 20
_PATIENCE = 400  # draws for each family without a verdict that is lacking, before we give up
_MISSES_PER_DRAW = 5  # So many graphs outside the user's classes count as one draw.
# The draws of each sharp family in one round. One of `border` is a whole walk.
_DRAWS = {"border": 2, "labels": 30, "rings": 16, "factors": 30, "tight": 6}

Draws = Iterator[Candidate | None]
"""None stands for a graph of the wrong size or class."""


def draw_pool(
    question: Question,
    families: Sequence[str],
    sizes: Sizes | None,
    wanted: dict[bool, int],
    seed: int,
    only: Only,
) -> list[Candidate]:
    """Different graphs: many more than are wanted if they are small, and enough of each verdict."""
    plenty = _plenty(sum(wanted.values()), families)
    pool = _Pool(question)
    last_success = 0
    draws = _draws(question, families, sizes, seed)
    for attempt, candidate in enumerate(_in_class(draws, only, question.fixed, sizes, seed)):
        lacking = [verdict for verdict, number in wanted.items() if pool.found[verdict] < number]
        has_plenty = attempt >= plenty  # From then on, it only fills up what is lacking.
        if has_plenty and not lacking:
            break
        if attempt - last_success > plenty + _PATIENCE * len(families):
            records = sum(min(pool.found[verdict], wanted[verdict]) for verdict in wanted)
            among = f" among {', '.join(only.names)} graphs" if only.names else ""
            if only.predicate is not None:
                among += " that meets the predicate"
            raise InputError(
                f"after {records} records, these families "
                f"give no further {' or '.join('yes' if v else 'no' for v in lacking)} for "
                f"{question}{among} at this size; change the share of yes, the size or the families"
            )
        if candidate is None or not wanted[candidate.verdict]:
            continue
        is_lacking = candidate.verdict in lacking
        if has_plenty and not is_lacking:
            continue
        if pool.offer(candidate, take_lookalikes=has_plenty) and is_lacking:
            last_success = attempt
    return pool.candidates


def _plenty(count: int, families: Sequence[str]) -> int:
    """How many draws to choose from. The sharp families are small, and so cheap to analyse."""
    if set(families).isdisjoint(_DRAWS):
        return 2 * count
    return min(20 * count, 2000 + 5 * count)


class _Pool:
    """Candidates with their rules. No two have the same edges."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.candidates: list[Candidate] = []
        self.found: Counter[bool] = Counter()  # by their verdicts
        self._edge_lists: set[Hashable] = set()
        self._looks: set[Hashable] = set()

    def offer(self, candidate: Candidate, take_lookalikes: bool) -> bool:
        """Whether it is taken. Graphs that look alike are likely to be isomorphic."""
        graph = candidate.graph
        if _edge_list(graph) in self._edge_lists:
            return False
        assert graph.rotation is not None
        plane = Plane.from_rotation(graph, graph.rotation)
        candidate.rules = deciding_rules(plane, self.question, candidate.verdict)
        look = graph.n, graph.m, len(plane.walks), frozenset(candidate.rules)
        if look in self._looks and not take_lookalikes:
            return False
        word = "yes" if candidate.verdict else "no"
        candidate.rules[f"a random {word} of the family {candidate.family}"] = weights.TRAIT
        if candidate.neighbour is not None:
            if _edge_list(candidate.neighbour) in self._edge_lists:
                candidate.neighbour = None
            else:
                self._edge_lists.add(_edge_list(candidate.neighbour))
        self._edge_lists.add(_edge_list(graph))
        self._looks.add(look)
        self.candidates.append(candidate)
        self.found[candidate.verdict] += 1
        return True


def _in_class(draws: Draws, only: Only, fixed: bool, sizes: Sizes | None, seed: int) -> Draws:
    """The draws within the classes. The others count a little, so that a vain search ends."""
    missed, rng = 0, random.Random(seed)
    for candidate in draws:
        # Padding keeps a graph in the named classes, but a predicate must see what is written.
        if candidate is not None and only.predicate is not None and sizes is not None:
            candidate.padded = fitted(candidate.graph, sizes, rng)
        if candidate is not None and not only.admits(candidate.padded or candidate.graph, fixed):
            missed += 1
            if missed % _MISSES_PER_DRAW == 0:
                yield None
            continue
        if candidate and candidate.neighbour and not only.admits(candidate.neighbour, fixed):
            candidate.neighbour = None
        yield candidate


def _edge_list(graph: Graph) -> Hashable:
    return graph.n, tuple(sorted(tuple(sorted(edge)) for edge in graph.edges))


def _draws(question: Question, families: Sequence[str], sizes: Sizes | None, seed: int) -> Draws:
    """Without end."""
    rota = [family for family in families for _ in range(_DRAWS.get(family, 1))]
    random.Random(seed).shuffle(rota)
    for number in count():
        family, rng = rota[number % len(rota)], random.Random(f"oracle {seed} {number}")
        yield from _draw(family, question, sizes, rng)


def _draw(family: str, question: Question, sizes: Sizes | None, rng: random.Random) -> Draws:
    if family == "border":
        for graph, verdict, before, edits in border_walk(rng, question):
            if not can_fit(graph, sizes):
                yield None
            elif len(edits) == 1 and not verdict and sizes is None:
                # A no and the yes before it keep their numbers, so that the edit can be seen.
                no, yes = with_stubs_shuffled(graph, rng), with_stubs_shuffled(before, rng)
                yield Candidate(no, False, family, rules={}, neighbour=yes, edit=edits[0])
            else:
                shuffled = with_stubs_shuffled(relabelled(graph, rng), rng)
                yield Candidate(shuffled, verdict, family, rules={})
        return
    if family in PUZZLES:
        graph = relabelled(PUZZLES[family](rng, question).graph(), rng)
    else:
        graph = random_case(family, sizes or (_USUAL_SIZE, _USUAL_SIZE), rng).graph
    if not can_fit(graph, sizes):
        yield None
        return
    graph = with_stubs_shuffled(graph, rng)
    yield Candidate(graph, holds(graph, question, "auto", Deadline()), family, rules={})
