"""Notices that a user's method fails only where it may not be meant to answer."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from crosscheck.generators.classes import lies_in
from crosscheck.sweeps.failures.failure import Failure
from crosscheck.sweeps.settings import OWN_METHODS
from subcubic.graphs.graph import Graph
from subcubic.question import Question

_QUESTIONS = [Question(*parts) for parts in product(range(4), (False, True), (False, True))]
# What the questions are called for which an option of `run` is false, and true.
_KINDS = {
    "fixed": {False: "variable", True: "fixed"},
    "induced": {False: "plain", True: "induced"},
}


@cache
def tally_key(method: str, question: Question, passed: bool) -> str:
    """Where a report counts the answers that a user's method got right, or wrong."""
    return f"own/{method}/{question}/{'passed' if passed else 'failed'}"


class _Scope(NamedTuple):
    """The options that narrow a sweep. None leaves it as it is."""

    k: list[int] | None
    fixed: bool | None
    induced: bool | None

    def holds(self, question: Question) -> bool:
        return (
            (self.k is None or question.k in self.k)
            and self.fixed in (None, question.fixed)
            and self.induced in (None, question.induced)
        )


def advice(counts: Counter[str], failures: list[Failure]) -> Iterator[str]:
    """At most one note for each method of the user. `failures` begins with the smallest."""
    for method in OWN_METHODS:
        own = [x for x in failures if x.answers.get(method, x.verdict) != x.verdict]
        if not own:
            continue
        passed = [q for q in _QUESTIONS if counts[tally_key(method, q, passed=True)]]
        failed = [q for q in _QUESTIONS if counts[tally_key(method, q, passed=False)]]
        if scope := _widest_clean_scope(passed, failed):
            yield _about_questions(method, scope, failed)
        else:
            yield from _about_graphs(method, own[0])


def _widest_clean_scope(passed: list[Question], failed: list[Question]) -> _Scope | None:
    """Of the options that leave no failure, those that keep most of the questions that passed.

    Options that keep every k come first: small k are easy, so giving up the others explains little.
    """
    scopes = []
    for induced, fixed in product((None, False, True), repeat=2):
        scope = _Scope(None, fixed, induced)
        if bad := {question.k for question in failed if scope.holds(question)}:
            good = {question.k for question in passed if scope.holds(question)}
            scope = scope._replace(k=sorted(good - bad))
        # For k = 0 every case is yes, so it says nothing that a method gets those right.
        if any(scope.holds(question) and question.k > 0 for question in passed):
            scopes.append(scope)
    if not failed or not scopes:
        return None
    return max(scopes, key=lambda scope: (scope.k is None, sum(map(scope.holds, passed))))


def _about_questions(method: str, scope: _Scope, failed: list[Question]) -> str:
    kinds, keywords, flags = [], [], []
    for name, words in _KINDS.items():
        if (kept := getattr(scope, name)) is not None:
            kinds.append(f"{words[not kept]} questions")
            keywords.append(f"{name}={kept}")
            flags.append(f"--{words[kept]}")
    if scope.k is not None:
        others = sorted({question.k for question in failed} - set(scope.k))
        kinds.append(f"questions with k = {', '.join(map(str, others))}")
        keywords.append(f"k={scope.k[0] if len(scope.k) == 1 else scope.k}")
        flags.append(f"-k {','.join(map(str, scope.k))}")
    options = ", ".join(keywords) if method == "method" else " ".join(flags)
    return (
        f"{method} fails only on {' and on '.join(kinds)}. If it is not meant for them, "
        f"pass {options}, or have it skip them."
    )


def _about_graphs(method: str, failure: Failure) -> Iterator[str]:
    if "closed" in failure.graph:
        sign = 'graph.graph["closed"] has them' if method == "method" else 'its "format" is 2'
        yield (
            f"the counterexample has closed corners. If {method} is not meant for them, have it "
            f"skip a question where {sign}."
        )
        return
    graph = Graph.from_edges(failure.graph["n"], failure.graph["edges"])
    if lacking := [name for name in ("simple", "connected") if not lies_in(graph, [name])]:
        names = ",".join(lacking)
        option = f'only="{names}"' if method == "method" else f"--only {names}"
        yield (
            f"the counterexample is not {' and not '.join(lacking)}. If {method} is not meant for "
            f"such graphs, pass {option}."
        )
