"""Writes the claims that a refutation rests on as a certificate (docs/certificates.md)."""

from typing import Any

from exact.proofs.claims import Claim, Fact, Step, foundations
from exact.proofs.facts import Facts
from exact.proofs.senses import Face

Certificate = dict[str, Any]

_VERSION = 2


def written(facts: Facts, refutation: Claim) -> Certificate:
    """The certificate as in JSON. Its bounds are numbered with all facts before the steps."""
    claims, writer = foundations(refutation, facts.deadline), _Writer(facts)
    place = {claim: writer.fact(claim.proof) for claim in claims if isinstance(claim.proof, Fact)}
    steps: list[list[Any]] = []
    for claim in claims:
        facts.deadline.check()
        if not isinstance(claim.proof, Step):
            continue
        reasons, conflict = ([place[other] for other in cited] for cited in claim.proof)
        if not reasons and len(conflict) == 1 and _says_the_same(claim, claim.proof.conflict[0]):
            place[claim] = conflict[0]
        else:
            place[claim] = len(writer.written_facts) + len(steps)
            last = conflict if len(conflict) > 1 else conflict[0]
            steps.append([list(map(writer.literal, claim.literals)), [*reasons, last]])
    return {
        "version": _VERSION,
        "facts": writer.written_facts,
        "variables": writer.variables,
        "refutation": steps or [[[], [place[refutation]]]],
    }


def _says_the_same(claim: Claim, other: Claim) -> bool:
    return other.least == 1 and not other.unless and set(claim.literals) == set(other.literals)


class _Writer:
    """Lists each fact and each variable once, and tells its number."""

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.slot = _slots_of_certificate(facts)
        self.written_facts: list[list[Any]] = []
        self.variables: list[list[Any]] = []
        self._fact_place: dict[tuple[Any, ...], int] = {}
        self._variable: dict[int, int] = {}
        self._cycle: dict[Face, int] = {}

    def fact(self, fact: Fact) -> int:
        self.facts.deadline.check()
        rule, given = fact
        if rule == "means":
            arguments: list[Any] = [self.literal(given[0])]
        elif rule == "enclosed":
            arguments = [list(given[0])]
        else:
            arguments = list(map(self._argument, given))
        last = arguments[-1]  # No other argument is a list.
        key = (rule, *arguments[:-1], *last) if isinstance(last, list) else (rule, *arguments)
        place = self._fact_place.setdefault(key, len(self.written_facts))
        if place == len(self.written_facts):
            self.written_facts.append([rule, *arguments])
        return place

    def _argument(self, given: int | list[int] | Face) -> int | list[int]:
        if isinstance(given, int):
            return self.slot[given]
        if not isinstance(given, Face):
            return [self.slot[s] for s in given]
        if given not in self._cycle:
            self._cycle[given] = len(self._cycle)
            self.written_facts.append(["cycle", [self.slot[s] for s in given.slots]])
        return self._cycle[given]

    def literal(self, x: int) -> int:
        if abs(x) not in self._variable:
            name, first, second = self.facts.statement(abs(x))
            if name == "count":
                statement = [name, first, list(map(self.literal, second))]
            else:
                statement = [name, self.slot[first], self.slot[second]]
            self.variables.append(statement)
            self._variable[abs(x)] = len(self.variables)
        return self._variable[x] if x > 0 else -self._variable[-x]


def _slots_of_certificate(facts: Facts) -> list[int]:
    """For each slot of the plane, its number in a certificate, which knows no embedding."""
    plane = facts.plane
    renamed = [-1] * len(plane.half)
    next_free = list(range(0, len(renamed), 3))
    stubs = (s for s, half in enumerate(plane.half) if half < 0)
    for s in (*plane.slot[: len(plane.graph.ends)], *stubs):
        renamed[s] = next_free[s // 3]
        next_free[s // 3] += 1
    return renamed
