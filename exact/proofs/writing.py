"""Writes the claims that a refutation rests on as a certificate (docs/certificates.md)."""

from collections.abc import Iterator
from typing import Any

from exact.proofs.claims import Claim, Fact, Step
from exact.proofs.facts import Facts
from exact.proofs.senses import Face

Certificate = dict[str, Any]

_VERSION = 2


def written(facts: Facts, refutation: Claim) -> Certificate:
    """The certificate as in JSON. This works out every proof that was put off."""
    return _Writer(facts).certificate(refutation)


def slots_of_certificate(facts: Facts) -> list[int]:
    """For each slot of the plane, its number in a certificate, which knows no embedding."""
    plane = facts.plane
    renamed = [-1] * len(plane.half)
    next_free = list(range(0, len(renamed), 3))
    stubs = (s for s, half in enumerate(plane.half) if half < 0)
    for s in (*plane.slot[: len(plane.graph.ends)], *stubs):
        renamed[s] = next_free[s // 3]
        next_free[s // 3] += 1
    return renamed


class _Writer:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.slot = slots_of_certificate(facts)
        self.written_facts: list[list[Any]] = []
        self.variables: list[list[Any]] = []
        self.steps: list[tuple[list[int], list[int], list[int]]] = []
        # The steps are numbered after the facts, whose number is not known yet. So step i is ~i.
        self._place: dict[Claim, int] = {}
        self._fact_place: dict[tuple[Any, ...], int] = {}
        self._variable: dict[int, int] = {}
        self._cycle: dict[Face, int] = {}

    def certificate(self, refutation: Claim) -> Certificate:
        self._write_all(refutation)
        if self._place[refutation] != ~(len(self.steps) - 1) or not self.steps:
            self.steps.append(([], [], [self._place[refutation]]))
        return {
            "version": _VERSION,
            "facts": self.written_facts,
            "variables": self.variables,
            "refutation": [self._numbered(*step) for step in self.steps],
        }

    def _numbered(self, literals: list[int], reasons: list[int], conflict: list[int]) -> list[Any]:
        self.facts.deadline.check()
        first = len(self.written_facts)
        cited = [p if p >= 0 else first + ~p for p in reasons + conflict]
        if len(conflict) == 1:
            return [literals, cited]
        return [literals, [*cited[: len(reasons)], cited[len(reasons) :]]]

    def _write_all(self, refutation: Claim) -> None:
        """Each claim after those that it cites, without recursion: proofs can be very deep."""
        place, stack = self._place, [self._opened(refutation)]
        while stack:
            claim, cited = stack[-1]
            for other in cited:
                if other in place:
                    continue
                if isinstance(proof := other.proof, Step):
                    stack.append(self._opened(other))
                    break
                place[other] = self._write_fact(proof)
            else:
                stack.pop()
                self.facts.deadline.check()
                if isinstance(proof := claim.proof, Step):
                    place[claim] = self._write_step(claim, proof)
                else:
                    place[claim] = self._write_fact(proof)

    def _opened(self, claim: Claim) -> tuple[Claim, Iterator[Claim]]:
        """With those that it cites. Their proofs are worked out at once: one that is put off
        holds on to its surroundings, and would do so all the way down.
        """
        if isinstance(proof := claim.proof, Fact):
            return claim, iter(())
        cited = [c for c in proof.reasons + proof.conflict if c not in self._place]
        for other in cited:
            self.facts.deadline.check()
            _ = other.proof
        return claim, iter(cited)

    def _write_step(self, claim: Claim, step: Step) -> int:
        place = self._place
        if not step.reasons and len(step.conflict) == 1 and _says_the_same(claim, step.conflict[0]):
            return place[step.conflict[0]]
        literals = list(map(self._literal, claim.literals))
        reasons, conflict = [place[c] for c in step.reasons], [place[c] for c in step.conflict]
        self.steps.append((literals, reasons, conflict))
        return ~(len(self.steps) - 1)

    def _write_fact(self, fact: Fact) -> int:
        rule, given = fact
        if rule == "means":
            arguments: list[Any] = [self._literal(given[0])]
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

    def _literal(self, x: int) -> int:
        if x not in self._variable:
            name, first, second = self.facts.statement(abs(x))
            if name == "count":
                statement = [name, first, list(map(self._literal, second))]
            else:
                statement = [name, self.slot[first], self.slot[second]]
            self.variables.append(statement)
            self._variable[abs(x)] = len(self.variables)
            self._variable[-abs(x)] = -len(self.variables)
        return self._variable[x]


def _says_the_same(claim: Claim, other: Claim) -> bool:
    return other.least == 1 and not other.unless and set(claim.literals) == set(other.literals)
