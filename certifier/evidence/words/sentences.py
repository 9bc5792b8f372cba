"""One function for each kind of claim: what it forces, or why it cannot be met.

To add a kind, give the claim a sense (exact/proofs/senses.py), and write a function here under
`@clause_for.register`. It takes its names and statements from `phrases`, and carries the term of
the rule that it rests on. tests/certifier/evidence/pencil must learn the sentence too.
"""

from functools import singledispatch

from certifier.evidence.words import terms
from certifier.evidence.words.grammar import edges, listing
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.steps import Event, is_around
from exact.labels import ENOUGH
from exact.proofs.senses import Company, Crossing, Enclosed, Exit, Hosts, Occupied, Supplied, Three
from subcubic.embedding.slots import slots_of

_LARGEST_SET = 30


@singledispatch
def clause_for(sense: object, phrases: Phrases, event: Event) -> str:
    """Without its capital and its full stop. Nothing, if the claim needs more than a sentence."""
    return ""


@clause_for.register
def _company(sense: Company, phrases: Phrases, event: Event) -> str:
    if phrases.speaks_of_pieces(event.claim.literals):
        return _second_user(phrases, sense, event) + terms.USERS
    face, edge = phrases.face(sense.face) + terms.COMPANY, phrases.subject(sense.user)
    if not event.forced:
        return f"{edge} is alone in {face}"
    if -sense.user in event.forced:
        fate = phrases.predicate(-sense.user, known=sense.face)
        return f"{edge} would be alone in {face}, so it {fate}"
    return f"{edge} needs company in {face}, so {phrases.statement(event.forced, sense.face)}"


def _second_user(phrases: Phrases, sense: Company, event: Event) -> str:
    """A piece may put edges into a face without using it, so nothing is said to be alone."""
    face, user = phrases.face(sense.face), phrases.subject(sense.user)
    forced = phrases.statement(event.forced, sense.face)
    must_stay_out = -sense.user in event.forced
    if phrases.is_whole(sense.user):
        if event.forced and not must_stay_out:
            return f"as {user} uses {face}, something in it does, so {forced}"
        return f"nothing in {user} can use {face}" + (f", so {forced}" if forced else "")
    whole = next(filter(phrases.is_whole, event.claim.literals), None)
    if whole is None or whole in event.forced:
        if event.forced and not must_stay_out:
            return f"{user} needs a second user in {face}, so {forced}"
        if forced:
            return f"only {user} could use {face}, so {forced}"
        return f"{user} is the only user of {face}"
    piece = phrases.subject(whole)
    if event.forced and not must_stay_out:
        return f"as {piece} does not use {face}, {user} needs a second user within it, so {forced}"
    fate = f"could, so {forced}" if forced else "does"
    return f"{piece} does not use {face}, and within it only {user} {fate}"


def fits_neither_face(phrases: Phrases, last: Event, conflict: Event) -> bool:
    """Whether these two steps say just that one edge fits into neither of its faces."""
    first, second = last.claim.sense, conflict.claim.sense
    if not (isinstance(first, Company | Three) and isinstance(second, Company | Three)):
        return False
    user = user_of(phrases, second)
    if last.forced != [user] or user_of(phrases, first) != -user:
        return False
    return not phrases.speaks_of_pieces([*last.claim.literals, *conflict.claim.literals])


def neither_face(phrases: Phrases, last: Event, conflict: Event) -> str:
    """One clause for two such steps."""
    first, second, (user,) = last.claim.sense, conflict.claim.sense, last.forced
    assert isinstance(first, Company | Three) and isinstance(second, Company | Three)
    faces = [phrases.face(sense.face) + rule_of(phrases, sense) for sense in (first, second)]
    others = ([x for x in event.possible if abs(x) != abs(user)] for event in (last, conflict))
    offers, edge = list(map(phrases.offer, others)), phrases.subject(user)
    if not any(offers):
        return f"{edge} would be alone in both of its faces, {listing(faces)}"
    fates = [
        f"in {face} it can have only {offer} beside it" if offer else f"in {face} it is alone"
        for face, offer in zip(faces, offers, strict=True)
    ]
    return f"{edge} fits into neither of its faces: {', and '.join(fates)}"


def user_of(phrases: Phrases, sense: Company | Three) -> int:
    """The literal that sets off the demand of a face, by putting an edge into it."""
    return phrases.facts.inward(sense.face)[sense.slot] if isinstance(sense, Three) else sense.user


def rule_of(phrases: Phrases, sense: Company | Three | Occupied) -> str:
    if isinstance(sense, Three):
        return terms.BRIDGE if sense.slot in phrases.facts.blocks.bridges else terms.NEW_VERTEX
    return terms.COMPANY if isinstance(sense, Company) else terms.COMPONENT


def held(phrases: Phrases, sense: Company | Three | Occupied) -> str:
    """What lies in a face, and makes it need edges."""
    if not isinstance(sense, Occupied):
        return phrases.subject(user_of(phrases, sense)) + rule_of(phrases, sense)
    (vertex, _), *_ = phrases.names.corners_beside(sense.face.slots[0])
    return f"the vertex {phrases.names.singled_out(vertex)}{terms.COMPONENT}"


@clause_for.register
def _three(sense: Three, phrases: Phrases, event: Event) -> str:
    face = phrases.face(sense.face) + rule_of(phrases, sense)
    if event.claim.unless in event.forced:  # The face turns away the edges that need three.
        offer = phrases.offer(event.possible)
        if len(event.possible) == 1:
            fate = phrases.predicate(event.forced[0], known=sense.face)
            return f"{offer} would be alone in {face}, so it {fate}"
        forced = phrases.statement(event.forced, sense.face)
        return f"{face} can get only {offer}, too few, so {forced}"
    holds = f"{face} holds {held(phrases, sense)}"
    if event.forced:
        return f"{holds}, so {_all_that_it_can_get(phrases, sense, event)}"
    others = [x for x in event.possible if x != user_of(phrases, sense)]
    if phrases.is_capped(event.claim.literals) or len(others) == len(event.possible):
        return f"{holds}, and {_can_get(phrases, event)}"
    offer = phrases.offer(others)
    return f"{holds}, and can get {f'only {offer} besides' if offer else 'no other edge'}"


@clause_for.register
def _occupied(sense: Occupied, phrases: Phrases, event: Event) -> str:
    holds = f"{phrases.face(sense.face)} holds {held(phrases, sense)}"
    if event.forced:
        return f"{holds}, so {_all_that_it_can_get(phrases, sense, event)}"
    return f"{holds}, and {_can_get(phrases, event)}"


@clause_for.register
def _supplied(sense: Supplied, phrases: Phrases, event: Event) -> str:
    if event.forced:
        forced = _all_that_it_can_get(phrases, sense, event)
        return f"for {supplying(phrases, sense)}, {forced}"
    return f"from {phrases.whole()}, {phrases.face(sense.face)} {_can_get(phrases, event)}"


def supplying(phrases: Phrases, sense: Supplied) -> str:
    """Such as "P to put two edges into A"."""
    face = phrases.face(sense.face)
    if sense.least == ENOUGH:
        return f"{phrases.whole()} to serve {face} alone{terms.SERVES}"
    return f"{phrases.whole()} to put {edges(sense.least)} into {face}"


@clause_for.register
def _hosts(sense: Hosts, phrases: Phrases, event: Event) -> str:
    face = phrases.face(sense.face) + terms.HOST
    if event.forced:
        return f"for {face} to get three, {phrases.statement(event.forced, sense.face)}"
    return f"{face} {_can_get(phrases, event)}"


def _all_that_it_can_get(phrases: Phrases, sense: Three | Occupied | Supplied, event: Event) -> str:
    forced = phrases.statement(event.forced, sense.face)
    return f"{forced}{terms.COUNTS_TO_THREE}" if phrases.is_capped(event.claim.literals) else forced


def _can_get(phrases: Phrases, event: Event) -> str:
    if not (offer := phrases.offer(event.possible)):
        return "can get no edge"
    if phrases.is_capped(event.claim.literals):
        return f"can count{terms.COUNTS_TO_THREE} only {offer}"
    return f"can get only {offer}"


@clause_for.register
def _exit(sense: Exit, phrases: Phrases, event: Event) -> str:
    if event.forced:
        face = phrases.face(sense.hosts[event.forced[0]])
        return f"now the face with three edges{terms.HOST} must be {face}"
    component = f"the component of {phrases.names.singled_out(sense.vertex)}{terms.HOST}"
    if sense.hosts:
        return f"now no face of {component} can get three edges"
    return f"no face of {component} has three vertices of degree 2"


@clause_for.register
def _crossing(sense: Crossing, phrases: Phrases, event: Event) -> str:
    names, (enter, leave) = phrases.names, sense.slots
    if phrases.scope.whole and is_around(phrases.facts, sense, phrases.scope.whole):
        cut = f"the cut around {phrases.whole()}{terms.CUT}"
    else:
        cut = f"the cut {{{names.edge(enter)}, {names.edge(leave)}}}{terms.CUT}"
    first, second = map(phrases.face, sense.faces)
    if event.forced:
        if event.forced[0] in sense.users[1]:
            first, second = second, first
        forced = phrases.statement(event.forced)
        return f"{forced}, or neither {first} nor {second} could cross {cut}"
    if phrases.speaks_of_pieces(event.claim.literals):
        return f"nothing crosses {cut}, in {first} or in {second}"
    near, far = (names.vertex(s // 3) for s in (enter, phrases.facts.plane.mate[enter]))
    if sense.same_side:
        why = f"neither {first} nor {second} can get an edge from the side of {near}"
    else:
        why = (
            f"{first} can get no edge from the side of {near}, and {second} none from that of {far}"
        )
    return f"nothing crosses {cut}: {why}"


@clause_for.register
def _enclosed(sense: Enclosed, phrases: Phrases, _: Event) -> str:
    names, plane, inside = phrases.names, phrases.facts.plane, set(sense.vertices)
    slots = slots_of(sorted(inside))
    stubs = [s for s in slots if plane.half[s] < 0]
    leaving = [names.edge(s) for s in slots if plane.mate[s] // 3 not in inside]
    at = listing([names.singled_out(s // 3) for s in stubs]) if stubs else ""
    fate = "a bridge of H" if len(stubs) + len(leaving) == 1 else "a 2-edge cut of H"
    if len(inside) == plane.graph.n:
        if len(stubs) == 1:
            return f"only {at} has degree 2, so its new edge would be {fate}"
        return f"only {at} have degree 2, and their edges to new vertices would be {fate}"
    first = names.vertex(min(inside))
    vertices = names.vertex_set(inside) if len(inside) <= _LARGEST_SET else ""
    if not stubs and not leaving:
        other = names.singled_out(next(v for v in range(plane.graph.n) if v not in inside))
        component = f"the component {vertices or f'of {first}'}"
        return f"{component} is cubic already, so no edge can join it to {other}"
    ways = []
    if leaving:
        ways.append(f"the edges {listing(leaving)}" if leaving[1:] else f"the edge {leaving[0]}")
    if stubs:
        ways.append(f"new edges at {at}" if len(stubs) > 1 else f"a new edge at {at}")
    vertices = vertices or f"the {len(inside):,} vertices on the side of {first}"
    return f"only {listing(ways)} can leave {vertices}, and that would be {fate}"
