"""The sentences of a step that counts: these faces need more edges than they can get."""

from collections import Counter
from collections.abc import Sequence

from certifier.evidence.words.phrases import Phrases
from certifier.evidence.words.room import edges, listing, number, sentence
from certifier.evidence.words.sentences import Event, held
from certifier.evidence.words.steps import cited_within
from exact.proofs.claims import Claim
from exact.proofs.senses import Blossom, Company, Lacks, Occupied, Piece, Supplied, Three


def needs(phrases: Phrases, summed: Sequence[Event]) -> list[str]:
    """What the single faces in the sum need."""
    holding, found = [], []
    for claim in (event.claim for event in summed):
        sense = claim.sense
        if isinstance(sense, Three | Occupied) or (isinstance(sense, Company) and claim.unless):
            holding.append((sense, claim.least))
        elif isinstance(sense, Supplied | Company):
            found.append(sense)
    lines = [sentence(_single_need(phrases, sense)) for sense in phrases.room.shown(found)]
    if len(lines) < len(found):
        lines.append(f"{len(found) - len(lines):,} more faces need an edge for such a reason.")
    if holding:
        shown = phrases.room.shown(holding)
        holds = [
            f"{phrases.names.face(sense.face)} holds {held(phrases, sense)}" for sense, _ in shown
        ]
        if more := len(holding) - len(shown):
            holds.append(f"so on for {more:,} more faces")
        who = "each" if len(holding) > 1 else "it"
        lines.insert(0, f"{listing(holds)}, so {who} needs {edges(holding[0][1])}.")
    return lines


def _single_need(phrases: Phrases, sense: Supplied | Company) -> str:
    face = phrases.names.face(sense.face)
    if isinstance(sense, Supplied):
        assert phrases.whole is not None
        return f"{face} needs {edges(sense.least)} from {phrases.names.piece(phrases.whole)}"
    user = phrases.subject(sense.user)
    if phrases.is_whole(sense.user):
        return f"{face} needs an edge from {user}"
    return f"{user} uses {face}, which then needs one more edge"


def limits(event: Event) -> list[Claim]:
    """The lemmas behind a term of the sum that is about one piece, and no face. Such a term says
    that the piece cannot do two things, so it has one edge less on offer.
    """
    sense = event.claim.sense
    if isinstance(sense, Blossom) and not sense.faces:
        return [claim for claim in cited_within(event.claim) if isinstance(claim.sense, Lacks)]
    return [event.claim] if isinstance(sense, Lacks) else []


def blossom_need(phrases: Phrases, sense: Blossom, possible: Sequence[int]) -> str:
    spared = [x for x in possible if phrases.withholds(x)]
    offer = phrases.offer([x for x in possible if x not in spared], "or")
    need = f"The group {phrases.faces(sense.faces)} needs"
    if not spared:
        return f"{need} {offer or 'one more edge'}."
    unless = " or ".join(phrases.statement([x]) for x in phrases.room.shown(spared))
    return f"{need} {offer or 'an edge that it cannot get'}, unless {unless}."


def balance(phrases: Phrases, summed: Sequence[Event], lemmas: str) -> str:
    """As for the checker, a statement counts for as many faces as can have it at once."""
    wanted = Counter(x for event in summed for x in event.possible)
    owner = {abs(x): phrases.facts.piece_of.get(abs(x)) for x in wanted}
    from_pieces: Counter[Piece] = Counter()
    needed = 0
    for event in summed:
        if found := limits(event):
            assert isinstance(found[0].sense, Lacks)
            piece = found[0].sense.piece
            owner.update(dict.fromkeys(map(abs, event.possible), piece))
            from_pieces[Piece(*sorted(piece))] -= 1
        else:
            needed += event.claim.least
    single = []
    for x in dict.fromkeys(map(abs, wanted)):
        if (its_piece := owner[x]) is None:
            single.append(x)
        else:
            from_pieces[Piece(*sorted(its_piece))] += max(wanted[x], wanted[-x])
    offer = phrases.offer_of(phrases.slots(single), +from_pieces)
    available = number(len(single) + from_pieces.total())
    faces = {face for event in summed for face in _faces(event.claim.sense)}
    these = f"these {number(len(faces))} faces need" if len(faces) > 1 else "it needs"
    if any(isinstance(e.claim.sense, Blossom) and e.claim.sense.faces for e in summed):
        available += " besides those within a group"
    return f"So {these} {edges(needed)}, but can get only {available}{lemmas}: {offer}."


def _faces(sense: object) -> Sequence[object]:
    if isinstance(sense, Blossom):
        return sense.faces
    return [sense.face] if isinstance(sense, Three | Occupied | Company | Supplied) else []
