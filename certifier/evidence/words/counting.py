"""The sentences of a step that counts: these faces need more edges than they can get.

Each term of the sum is a face that needs edges, a group of faces that needs one, or a limit on
what a piece can offer. Where a piece may count for less than its edges, the sentences say "count".
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from certifier.evidence.words import terms
from certifier.evidence.words.grammar import edges, listing, number, sentence
from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.sentences import held, supplying
from certifier.evidence.words.steps import Event, cited_within, is_told
from exact.proofs.claims import Claim
from exact.proofs.senses import Blossom, Company, Face, Lacks, Occupied, Piece, Supplied, Three

_HOLDERS_NAMED = 3  # With more faces than this, the components in them are not named.


class Limit(NamedTuple):
    """By these lemmas a piece cannot do two things, so it has one edge less on offer."""

    event: Event
    piece: Piece
    lemmas: list[Claim]


class Group(NamedTuple):
    """Faces that cannot do with the edges between them."""

    event: Event
    faces: Sequence[Face]


class Sum:
    """Every term of the step, sorted by what is said of it."""

    def __init__(self, summed: Sequence[Event]) -> None:
        self.events = summed
        self.holding: list[tuple[Company | Three | Occupied, int]] = []  # with what each needs
        self.wanting: list[Company | Supplied] = []  # faces that the supposition makes needy
        self.groups: list[Group] = []
        self.limits: list[Limit] = []
        for event in summed:
            self._sort(event)

    def _sort(self, event: Event) -> None:
        claim, sense = event.claim, event.claim.sense
        if isinstance(sense, Three | Occupied) or (isinstance(sense, Company) and claim.unless):
            self.holding.append((sense, claim.least))
        elif isinstance(sense, Company | Supplied):
            self.wanting.append(sense)
        elif isinstance(sense, Lacks):
            self.limits.append(Limit(event, sense.piece, [claim]))
        elif isinstance(sense, Blossom) and sense.faces:
            self.groups.append(Group(event, sense.faces))
        else:  # A group within the gadget of one piece.
            lemmas = [cited for cited in cited_within(claim) if is_told(cited)]
            assert isinstance(lemmas[0].sense, Lacks), f"a sum has no words for {sense}"
            self.limits.append(Limit(event, lemmas[0].sense.piece, lemmas))

    def faces(self) -> list[Face]:
        single = [*(sense for sense, _ in self.holding), *self.wanting]
        in_groups = (face for group in self.groups for face in group.faces)
        return list(dict.fromkeys([*(sense.face for sense in single), *in_groups]))

    def only_takes_from_single_faces(self, group: Group) -> bool:
        """Whether each edge that the group can get would be missed by a face outside all groups."""
        of_groups = {other.event.claim for other in self.groups}
        wanted = {
            x for event in self.events if event.claim not in of_groups for x in event.possible
        }
        return all(-x in wanted for x in group.event.possible)


def needs(phrases: Phrases, total: Sum) -> list[str]:
    """What the single faces need."""
    said = []
    for least in dict.fromkeys(least for _, least in total.holding):
        holding = [sense for sense, needed in total.holding if needed == least]
        who = "each" if len(holding) > 1 else "it"
        said.append(f"{_holds(phrases, holding)}, so {who} needs {edges(least)}.")
    shown = phrases.room.shown(total.wanting)
    said += (sentence(_wants(phrases, sense)) for sense in shown)
    if more := len(total.wanting) - len(shown):
        said.append(f"[{more:,} more faces are in need for such a reason.]")
    return said


def _holds(phrases: Phrases, holding: Sequence[Company | Three | Occupied]) -> str:
    parts = []
    occupied = [sense.face for sense in holding if isinstance(sense, Occupied)]
    if len(occupied) > _HOLDERS_NAMED:
        parts.append(f"{phrases.faces(occupied)} hold other components{terms.COMPONENT}")
        holding = [sense for sense in holding if not isinstance(sense, Occupied)]
    shown = phrases.room.shown(holding)
    parts += (f"{phrases.face(sense.face)} holds {held(phrases, sense)}" for sense in shown)
    if more := len(holding) - len(shown):
        parts.append(f"so on for {more:,} more faces")
    return listing(parts)


def _wants(phrases: Phrases, sense: Company | Supplied) -> str:
    face = phrases.face(sense.face)
    if isinstance(sense, Supplied):
        return f"for {supplying(phrases, sense)}, {face} needs {number(sense.least)} from it"
    user = phrases.subject(sense.user)
    if phrases.is_whole(sense.user):
        return f"as {user} uses {face}, {face} needs a user{terms.USERS} within it"
    return f"{user} uses {face}, which then needs a second user{terms.USERS}"


def group_need(phrases: Phrases, group: Group) -> str:
    event, faces = group.event, f"the group {phrases.faces(group.faces)}"
    if not event.possible:
        return f"{faces} needs one more edge"
    if not phrases.speaks_of_pieces(event.possible):
        return f"{faces} needs {phrases.offer(event.possible, last='or')}"
    ways = [phrases.statement([x]) for x in phrases.room.shown(event.possible)]
    either = listing(ways, len(event.possible), last="or")
    return f"{faces} needs one of these, which counts{terms.COUNTS_AS_USER} for one: {either}"


def likewise(phrases: Phrases, total: Sum, groups: Sequence[Group]) -> list[str]:
    """For groups with a proof that has been given. Plain ones are known by the edges they need."""
    said, offers = [], []
    for group in groups:
        is_plain = not phrases.speaks_of_pieces(group.event.claim.literals)
        if is_plain and group.event.possible and total.only_takes_from_single_faces(group):
            offers.append(phrases.offer(group.event.possible, last="or"))
        else:
            said.append(f"Likewise, {group_need(phrases, group)}.")
    if offers:
        needs = ", and another ".join(offers)
        said.append(f"Likewise, another group of {number(len(groups[0].faces))} needs {needs}.")
    return said


def balance(phrases: Phrases, total: Sum, by: str) -> str:
    """As for the checker, a statement counts for as many faces as can have it at once."""
    wanted = Counter(x for event in total.events for x in event.possible)
    owner = {abs(x): phrases.piece(x) for x in wanted}
    needed = sum(event.claim.least for event in total.events) - len(total.limits)
    from_pieces: Counter[Piece] = Counter()
    for limit in total.limits:
        owner.update(dict.fromkeys(map(abs, limit.event.possible), limit.piece))
        from_pieces[Piece(*sorted(limit.piece))] -= 1
    single = [x for x, piece in owner.items() if piece is None]
    for x, piece in owner.items():
        if piece is not None:
            from_pieces[Piece(*sorted(piece))] += max(wanted[x], wanted[-x])
    available = number(len(single) + from_pieces.total())
    if total.groups:
        available += " besides those within a group"
    offer = phrases.offer_of(phrases.slots(single), +from_pieces)
    reach = f"only {available}{by and ','}{by}: {offer}" if offer else f"none{by}"
    faces = len(total.faces())
    these = f"these {number(faces)} faces need" if faces > 1 else "it needs"
    if counts := _ways_to_count(phrases, total):
        return f"So {these} a count{counts} of {number(needed)}, but can reach {reach}."
    return f"So {these} {edges(needed)}, but can get {reach}."


def _ways_to_count(phrases: Phrases, total: Sum) -> str:
    """The terms by which pieces count for something else than their edges, if any do."""
    ways = set()
    for event in total.events:
        if phrases.is_capped(event.claim.literals):
            ways.add(terms.COUNTS_TO_THREE)
        needs_a_user = isinstance(event.claim.sense, Company | Blossom)
        if needs_a_user and phrases.speaks_of_pieces(event.claim.literals):
            ways.add(terms.COUNTS_AS_USER)
    return "".join(sorted(ways))
