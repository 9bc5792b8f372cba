"""One sentence for each kind of step: what a face or a cut forces, or why it cannot be served."""

from collections.abc import Sequence
from typing import NamedTuple

from certifier.evidence.words.names import SINGLED_OUT, VERTEX, mark
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import edges, listing, number
from exact.proofs.claims import Claim
from exact.proofs.senses import (
    Company,
    Crossing,
    Enclosed,
    Exit,
    Face,
    Hosts,
    Occupied,
    OddCycle,
    Supplied,
    Three,
)

_LARGEST_SET = 30


class Event(NamedTuple):
    """A claim at its place in a step. It forces something, or else it is the conflict."""

    claim: Claim
    forced: list[int]
    possible: list[int]  # those of its literals that were not false yet


def user_of(phrases: Phrases, sense: object) -> int | None:
    """The literal that sets off the demand of a face, by putting an edge into it."""
    if isinstance(sense, Three):
        return phrases.facts.inward(sense.face)[sense.slot]
    return sense.user if isinstance(sense, Company) else None


def company(phrases: Phrases, sense: Company, forced: list[int]) -> str:
    face, user = phrases.names.face(sense.face), phrases.subject(sense.user)
    if phrases.is_whole(sense.user):
        if not forced or -sense.user in forced:
            return f"nothing in {user} can use {face}"
        return f"as {user} uses {face}, {phrases.statement(forced, sense.face)}"
    if not forced:
        return f"{user} is alone in {face}"
    if -sense.user in forced:
        return f"{user} would be alone in {face}, so it {phrases.predicate(-sense.user)}"
    return f"{user} needs company in {face}, so {phrases.statement(forced, sense.face)}"


def too_few(phrases: Phrases, face: Face, event: Event) -> str:
    """The face cannot get three edges, so those that would need that stay out."""
    name, offer = phrases.names.face(face), phrases.offer(event.possible)
    if len(event.possible) == 1:
        return f"{offer} would be alone in {name}, so it {phrases.predicate(event.forced[0])}"
    return f"{name} can get only {offer}, too few, so {phrases.statement(event.forced, face)}"


def neither_face(phrases: Phrases, last: Event, conflict: Event) -> str | None:
    """If the last two steps say that one edge fits into neither of its faces, say just that."""
    first, second = last.claim.sense, conflict.claim.sense
    if not (isinstance(first, Company | Three) and isinstance(second, Company | Three)):
        return None
    user = user_of(phrases, second)
    if user is None or last.forced != [user] or user_of(phrases, first) != -user:
        return None
    faces = [phrases.names.face(sense.face) for sense in (first, second)]
    others = [[x for x in e.possible if abs(x) != abs(user)] for e in (last, conflict)]
    subject = phrases.subject(user)
    if phrases.slot(user) is None:
        return None
    if not any(map(phrases.offer, others)):
        return f"{subject} would be alone in both of its faces, {listing(faces)}"
    fates = [
        f"in {face} it can have only {offer} beside it" if offer else f"in {face} it is alone"
        for face, offer in zip(faces, map(phrases.offer, others), strict=True)
    ]
    return f"{subject} fits into neither of its faces: {', and '.join(fates)}"


def demand(phrases: Phrases, sense: Three | Occupied | Hosts, event: Event) -> str:
    """A face that needs several edges gets all that it can, or these are too few."""
    name, user = phrases.names.face(sense.face), user_of(phrases, sense)
    others = [x for x in event.possible if x != user]
    if isinstance(sense, Hosts):
        offer = phrases.offer(others)
        return f"so {name} gets {offer}" if event.forced else f"{name} can get {_only(offer)}"
    holds = f"{name} holds {held(phrases, sense)}"
    if event.forced:
        return f"{holds}, so {phrases.statement(event.forced, sense.face)}"
    if user is None:
        return f"{holds}, and can get {_only(phrases.offer(others))}"
    offer = phrases.offer(others)
    return f"{holds}, and can get {f'only {offer} besides' if offer else 'no other edge'}"


def held(phrases: Phrases, sense: Company | Three | Occupied) -> str:
    """What lies in a face, and makes it need edges."""
    if (user := user_of(phrases, sense)) is not None:
        return phrases.subject(user)
    plane, face_of = phrases.facts.plane, phrases.facts.plane.face
    walk = face_of[sense.face.slots[0]]
    for group in plane.graph.shared_faces:
        for i, corner in enumerate(group):
            if face_of[plane.corner_slot(corner)] == walk:
                return f"the vertex {mark(SINGLED_OUT, group[i - 1][0])}"
    raise AssertionError("an occupied face is shared with no other component")


def _only(offer: str) -> str:
    return f"only {offer}" if offer else "no edge"


def supplied(phrases: Phrases, sense: Supplied, event: Event) -> str:
    assert phrases.whole is not None
    piece, face = phrases.names.piece(phrases.whole), phrases.names.face(sense.face)
    if event.forced:
        forced = phrases.statement(event.forced, sense.face)
        return f"for {piece} to put {edges(sense.least)} into {face}, {forced}"
    return f"from {piece}, {face} can get {_only(phrases.offer(event.possible))}"


def host(phrases: Phrases, sense: Exit, event: Event, faces: Sequence[Face]) -> str:
    """`faces` has the one face that is forced to hold the other components, if there is one."""
    if faces:
        return f"only {phrases.names.face(faces[0])} could get three edges now"
    component = f"the component of {mark(SINGLED_OUT, sense.vertex)}"
    if any(abs(x) > phrases.facts.plane.graph.n for x in event.claim.literals):
        return f"now no face of {component} can get three edges"
    return f"no face of {component} has three vertices of degree 2"


def cut(phrases: Phrases, sense: Crossing, forced: list[int]) -> str:
    names, (enter, leave) = phrases.names, sense.slots
    the_cut = f"the cut {{{names.edge(enter)}, {names.edge(leave)}}}"
    if any(phrases.side(x) for users in sense.users for x in users):  # Pieces name their faces.
        crossed = f"{phrases.statement(forced)}, or nothing could cross"
        return f"{crossed if forced else 'nothing crosses'} {the_cut}"
    first, second = map(names.face, sense.faces)
    if forced:
        placed = phrases.statement(forced)
        if second in placed:
            first, second = second, first
        return f"{placed}, or neither {first} nor {second} could cross {the_cut}"
    near, far = (mark(VERTEX, s // 3) for s in (enter, phrases.facts.plane.mate[enter]))
    if sense.same_side:
        why = f"neither {first} nor {second} can get an edge from the side of {near}"
    else:
        why = (
            f"{first} can get no edge from the side of {near}, and {second} none from that of {far}"
        )
    return f"nothing crosses {the_cut}: {why}"


def in_order(faces: Sequence[Face]) -> list[Face]:
    """By their vertices, so that the order does not depend on the embedding that was found."""
    return sorted(faces, key=lambda face: sorted(s // 3 for s in face.slots))


def parity(
    phrases: Phrases, sense: OddCycle, forced: list[int], one_face: str, no_more: str
) -> str:
    """`one_face` cites the lemmas by which each piece on the cycle acts as one edge does, and
    `no_more` those about other pieces at these faces.
    """
    lemmas, by = one_face and f" by {one_face}", no_more and f" by {no_more}"
    faces, slots = phrases.faces(in_order(sense.faces)), phrases.slots(sense.between)
    pieces = phrases.pieces_in_order(sense.between)
    between = [phrases.edges_at(slots)] if slots else []
    if pieces:
        named = listing(list(map(phrases.subject, phrases.room.shown(pieces))), len(pieces))
        each = "each of which uses" if len(pieces) > 1 else "which uses"
        between.append(f"{named}, {each} exactly one face{lemmas}")
    ring = f"{faces} form a ring, in which neighbours share {' and '.join(between)}"
    odd = f"{number(len(sense.faces))} is odd"
    if forced:
        return (
            f"{ring}. As {odd}, they cannot each get two or none of these, so{by} "
            f"{phrases.statement(forced)}"
        )
    return f"{ring}. They can get nothing else{by}, so each gets two or none of these, but {odd}"


def enclosed(phrases: Phrases, sense: Enclosed) -> str:
    plane, inside = phrases.facts.plane, set(sense.vertices)
    slots = [s for v in sorted(inside) for s in range(3 * v, 3 * v + 3)]
    stubs = [s for s in slots if plane.half[s] < 0]
    leaving = [phrases.names.edge(s) for s in slots if plane.mate[s] // 3 not in inside]
    at = listing([mark(SINGLED_OUT, s // 3) for s in stubs]) if stubs else ""
    fate = "a bridge of H" if len(stubs) + len(leaving) == 1 else "a 2-edge cut of H"
    if len(inside) == plane.graph.n:
        if len(stubs) == 1:
            return f"only {at} has degree 2, so its new edge would be {fate}"
        return f"only {at} have degree 2. Their new edges lead to new vertices, and would be {fate}"
    first = mark(VERTEX, min(inside))
    vertices = phrases.names.vertex_set(inside) if len(inside) <= _LARGEST_SET else ""
    if not stubs and not leaving:
        other = mark(SINGLED_OUT, next(v for v in range(plane.graph.n) if v not in inside))
        component = f"the component {vertices or f'of {first}'}"
        return f"{component} is cubic already, so no edge can join it to {other}"
    ways = []
    if leaving:
        ways.append(f"the edges {listing(leaving)}" if leaving[1:] else f"the edge {leaving[0]}")
    if stubs:
        ways.append(f"new edges at {at}" if len(stubs) > 1 else f"a new edge at {at}")
    vertices = vertices or f"the {len(inside):,} vertices on the side of {first}"
    return f"only {listing(ways)} can leave {vertices}, and that would be {fate}"


def plain_sentence(phrases: Phrases, event: Event) -> str | None:
    """The sentence for a step that cites nothing and looks at no other step."""
    sense = event.claim.sense
    if isinstance(sense, Company):
        return company(phrases, sense, event.forced)
    if isinstance(sense, Three) and event.claim.unless in event.forced:
        return too_few(phrases, sense.face, event)
    if isinstance(sense, Three | Occupied | Hosts):
        return demand(phrases, sense, event)
    if isinstance(sense, Supplied):
        return supplied(phrases, sense, event)
    if isinstance(sense, Crossing):
        return cut(phrases, sense, event.forced)
    if isinstance(sense, Enclosed):
        return enclosed(phrases, sense)
    return host(phrases, sense, event, []) if isinstance(sense, Exit) else None
