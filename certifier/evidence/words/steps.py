"""Replays a step of a refutation, and keeps the events that a person needs to hear of."""

from collections.abc import Iterator
from typing import NamedTuple

from certifier.evidence.words.phrases import Phrases
from exact.proofs.claims import Claim, Fact, Step, forced_by, opposites
from exact.proofs.facts import Facts
from exact.proofs.senses import (
    Case,
    Closed,
    Crossing,
    Exit,
    Hosts,
    Lacks,
    OddCycle,
    Piece,
    Three,
)


class Event(NamedTuple):
    """A claim at its place in a step. It forces something, or else it is the conflict."""

    claim: Claim
    forced: list[int]
    possible: list[int]  # those of its literals that were not false yet


class Replay(NamedTuple):
    chain: list[Event]
    conflict: list[Event]  # several, if the step counts


def step_of(claim: Claim) -> Step:
    assert isinstance(claim.proof, Step)
    return claim.proof


def is_by_its_cut(facts: Facts, lemma: Claim) -> bool:
    """Whether the lemma is that a piece must use a face, and only since it hangs on a cut."""
    sense, (reasons, conflict) = lemma.sense, step_of(lemma)
    assert isinstance(sense, Lacks)
    cut = conflict[0].sense
    if sense.box != (0, 0) or reasons or len(conflict) > 1 or not isinstance(cut, Crossing):
        return False
    return cut.same_side and is_around(facts, cut, sense.piece)


def is_around(facts: Facts, cut: Crossing, piece: Piece) -> bool:
    """Whether these are the two edges that the piece hangs on, seen from either side."""
    return set(cut.slots) in (set(piece), {facts.blocks.mate[s] for s in piece})


def is_told(claim: Claim) -> bool:
    """At its place in a step. The closed corners are all told before the first one."""
    return claim.sense is not None and not isinstance(claim.sense, Closed)


def replay(claim: Claim, phrases: Phrases) -> Replay:
    reasons, conflict = step_of(claim)
    cited = [*reasons, *conflict]
    phrases.learn(cited)
    if conflict[0].sense is None and isinstance(conflict[0].proof, Step):
        phrases.learn(conflict[0].proof.conflict)  # The passage goes on there.
    mentioned = {x for other in cited for x in (*other.literals, other.unless)}
    false = set(claim.literals)
    chain: list[Event] = []
    for reason in reasons:
        phrases.facts.deadline.check()
        new = [x for x in forced_by(reason, false) or () if -x not in false]
        possible = [x for x in reason.literals if x not in false]
        false.update(opposites(new))
        forced = [x for x in new if -x in mentioned]
        if not isinstance(reason.sense, Exit):
            forced = list(filter(phrases.can_say, forced))
        if isinstance(reason.sense, Hosts):
            possible = list(filter(phrases.can_say, possible))
        if is_told(reason) and forced:
            _append(chain, Event(reason, forced, possible))
    if not is_told(conflict[0]) and isinstance(conflict[0].proof, Fact):
        # Two faces have taken the same edge. To a person, the second could not have it.
        last = chain.pop()
        possible = [x for x in last.possible if x not in last.forced]
        return Replay(chain, [Event(last.claim, [], possible)])
    ends = [Event(c, [], [x for x in c.literals if x not in false]) for c in conflict]
    return Replay(chain, ends)


def _append(chain: list[Event], event: Event) -> None:
    """A face that cannot get three edges turns them away one by one, which is said once."""
    if chain and _turns_away(event) and _turns_away(chain[-1]):
        before = chain[-1]
        if before.claim.literals == event.claim.literals:
            before.forced.extend(event.forced)
            return
    chain.append(event)


def _turns_away(event: Event) -> bool:
    return isinstance(event.claim.sense, Three) and event.claim.unless in event.forced


def cited_within(claim: Claim) -> Iterator[Claim]:
    """The claims that its step cites, and those that its cases cite."""
    reasons, conflict = step_of(claim)
    for other in (*reasons, *conflict):
        if isinstance(other.sense, Case | OddCycle):
            yield from cited_within(other)
        else:
            yield other
