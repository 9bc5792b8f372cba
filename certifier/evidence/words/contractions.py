"""Says why some pieces act as vertices of degree 2: once for each shape, and for none that the
argument does not touch.
"""

from collections.abc import Hashable, Sequence

from certifier.evidence.cases.hanging import shape
from certifier.evidence.pieces.stand_ins import StandIn
from certifier.evidence.words import terms
from certifier.evidence.words.grammar import edges, listing, sentence
from certifier.evidence.words.names import Scope
from certifier.evidence.words.passage import Block, Passage, Setting
from certifier.evidence.words.teller import Teller
from exact.proofs.senses import Piece

TRIANGLE = 3  # vertices


def contractions(teller: Teller, stand_ins: Sequence[StandIn], is_first: bool) -> list[Passage]:
    """A paragraph for each shape in one round. All pieces with one stub have the same reason."""
    by_shape: dict[Hashable, list[StandIn]] = {}
    for stand_in in sorted(stand_ins, key=lambda x: teller.names.order(x.leaf.open_slots[0] // 3)):
        by_shape.setdefault(_shape(stand_in), []).append(stand_in)
    lead = "" if is_first else "then "
    return [
        (_with_one_stub if alike[0].has_one_stub else _with_several)(teller, alike, lead)
        for alike in by_shape.values()
    ]


def _shape(stand_in: StandIn) -> Hashable:
    leaf = stand_in.leaf
    if stand_in.has_one_stub:
        return len(leaf.vertices) == TRIANGLE
    ways = (leaf.ends, Piece(*reversed(leaf.ends)))
    return min(shape(leaf.facts, ends, flipped) for ends in ways for flipped in (False, True))


def _with_one_stub(teller: Teller, alike: list[StandIn], lead: str) -> Passage:
    names, phrases = teller.names, teller.place(Scope()).phrases
    first, *others = (stand_in.leaf for stand_in in teller.room.shown(alike))
    vertex, *others_at = (names.singled_out(leaf.open_slots[0] // 3) for leaf in (first, *others))
    if len(first.vertices) == TRIANGLE:
        inside, noun, preposition, places = "its triangle", "triangle", "at", others_at
    else:
        inside = f"the piece {names.vertex_set(first.vertices)}{terms.PIECE}"
        noun, preposition = "piece", "for"
        sets = (names.vertex_set(leaf.vertices) for leaf in others)
        places = [f"{piece} at {v}" for piece, v in zip(sets, others_at, strict=True)]
    alone = f"{phrases.edges_at(first.open_slots)} would be alone{terms.COMPANY} inside {inside}"
    said: Passage = [
        sentence(f"{lead}{alone}"),
        f"So the {noun}, which can be flipped, acts as one vertex: contract it to {vertex}.",
    ]
    if others:
        said.append(f"Likewise {preposition} {listing(places, len(alike) - 1)}.")
    return said


def _with_several(teller: Teller, alike: list[StandIn], lead: str) -> Passage:
    names, (first, *others) = teller.names, teller.room.shown(alike)
    piece = names.piece(first.leaf.ends)
    proof: Passage = [Setting(f"the proof about {piece}")]
    for supposed, claim in first.cases:
        assert claim is not None
        place = teller.place(Scope(set(first.leaf.node.vertices), first.leaf.ends))
        for s in first.leaf.ends:
            place.phrases.note(teller.facts.face(teller.facts.blocks.face[s]), supposed)
        body = teller.step(claim, place.within_case())
        proof.append(Block(f"Suppose that {place.phrases.statement(supposed)}.", body))
    vertices = "a vertex of degree 2" if first.edges == 1 else "a path of two vertices of degree 2"
    called = piece if first.edges == 1 else f"{piece} and {piece}'"
    head = f"{lead}the piece {_defined(teller, first)} puts exactly {edges(first.edges)}"
    said: Passage = [
        Block(sentence(f"{head} into its two faces"), proof),
        f"So replace it by {vertices}, called {called}.",
    ]
    if others:
        pieces = [_defined(teller, stand_in) for stand_in in others]
        said.append(f"Likewise for {listing(pieces, len(alike) - 1)}.")
    return said


def _defined(teller: Teller, stand_in: StandIn) -> str:
    return f"{teller.names.piece(stand_in.leaf.ends)} = {teller.names.content(stand_in.leaf.ends)}"
