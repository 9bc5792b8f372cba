"""A whole argument: its rules, the faces and pieces that it names, and then its passages."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from certifier.evidence.words.names import (
    EDGE,
    FACE,
    PIECE,
    SINGLED_OUT,
    VERTEX,
    Names,
    mark,
    marks,
)
from certifier.evidence.words.room import Room, TooLongError, indented, listing, sentence
from certifier.evidence.words.rules import Rule, stated
from certifier.evidence.words.teller import NEW_FACES, Teller
from exact.proofs.claims import Claim
from exact.proofs.facts import Facts
from subcubic.answer import NamedFace, Reasoning, Sentence
from subcubic.decomposition.rings import ring_tree

SUMMARY = "This is a summary: the certificate has every step."

_MOST_WORDS = 800
_FACES_IN_A_SENTENCE = 6
_MOST_SHADED = 5000
_SENTENCE_END = re.compile(r"(?<=[.\]]) ")


def argument(facts: Facts, refutation: Claim) -> Reasoning:
    """In full if it fits a page or two, and else summarised."""
    with suppress(TooLongError):
        whole = _argument(facts, refutation, Room(summary=False))
        if len(whole.text.split()) <= _MOST_WORDS:
            return whole
    return _argument(facts, refutation, Room(summary=True))


def _argument(facts: Facts, refutation: Claim, room: Room) -> Reasoning:
    names = Names(facts)
    teller = Teller(names, room)
    first, *cases = "\n".join(teller.tell(refutation)).split(NEW_FACES)
    body = first + "".join(cases)
    lines = [SUMMARY] if room.summary else []
    lines.append(" ".join(stated(rule, facts.question) for rule in _rules(teller, body)))
    lines += _setting(teller, first, body)
    text, known = "\n".join(filter(None, [*lines, first])), first
    for case in cases:
        if new := [i for i in marks(case, FACE) if mark(FACE, i) not in known]:
            text += f" Then {_has_faces(names, new)}."
        text += case
        known += case
    return _with_picture(teller, text)


def _rules(teller: Teller, body: str) -> list[Rule]:
    facts, used = teller.facts, set(teller.rules)
    if used - {Rule.CUT} or (used and marks(body, SINGLED_OUT)):
        used.add(Rule.STUBS)
    names_a_bridge = any(facts.plane.slot[h] in facts.blocks.bridges for h in marks(body, EDGE))
    if used and names_a_bridge and not facts.question.fixed:
        used.add(Rule.BRIDGES_MOVE)
    if Rule.USES in used and used & {Rule.BRIDGE, Rule.COMPONENT}:
        used.add(Rule.SERVES)
    if Rule.NEW_VERTEX in used:
        used -= {Rule.COMPANY}  # It says more.
    return [rule for rule in Rule if rule in used]


def _setting(teller: Teller, before_cases: str, body: str) -> list[str]:
    """Lines with the faces and pieces, and why the embeddings that are shown stand for all."""
    names = teller.names
    nodes = _nodes_touched(names, marks(body, FACE)) if teller.can_flip else 0
    which = " in every embedding" if nodes <= 1 else " in one embedding"
    if teller.facts.question.fixed:
        which = ""
    table, said = [], []
    if len(faces := marks(before_cases, FACE)) > _FACES_IN_A_SENTENCE:
        head = sentence(f"{_graph_with(names, faces)} has these faces{which}", ":")
        table = [head, *indented(names.define_faces(faces))]
    elif faces:
        said.append(sentence(_has_faces(names, faces) + which))
    if pieces := marks(body, PIECE):
        lead = "The pieces are" if len(pieces) > 1 else "Consider the piece"
        said.append(f"{lead} {names.define_pieces(pieces)}.")
    if symmetric := list(dict.fromkeys(map(names.content, teller.symmetric))):
        said.append(f"By symmetry, flipping {listing(symmetric, last='or')} gives nothing new.")
    told = len({frozenset(piece) for piece in teller.symmetric + teller.flipped})
    if teller.can_flip and Rule.USES in teller.rules:
        said.append("A flip exchanges what a piece offers to its two faces.")
    elif nodes > 1 + told:
        said.append(f"No {'other ' if told else ''}flip changes what is used below.")
    elif teller.can_flip and teller.rules and not nodes and not teller.flipped:
        said.append("The following holds in every embedding.")
    return [*table, " ".join(said)]


def _nodes_touched(names: Names, faces: Sequence[int]) -> int:
    """If it is at most one, no flip changes these faces."""
    if not faces:
        return 0
    vertices = {s // 3 for i in faces for s in names.faces[i].slots}
    nodes = ring_tree(names.facts.blocks).nodes
    return sum(not vertices.isdisjoint(node.vertices) for node in nodes)


def _has_faces(names: Names, numbers: Sequence[int]) -> str:
    faces = "faces" if len(numbers) > 1 else "face"
    return f"{_graph_with(names, numbers)} has the {faces} {listing(names.define_faces(numbers))}"


def _graph_with(names: Names, numbers: Sequence[int]) -> str:
    """The graph of which these are faces."""
    facts = names.facts
    vertices = (s // 3 for i in numbers for s in names.faces[i].slots)
    around = (s for v in vertices for s in range(3 * v, 3 * v + 3))
    plain = facts.question.k == 1 or facts.blocks.bridges.isdisjoint(around)
    return "G" if plain else "without its bridges, G"


def _with_picture(teller: Teller, text: str) -> Reasoning:
    names = teller.names
    names.choose_letters(text)
    face_names = dict(names.letters[FACE])
    if len(teller.counted) <= _MOST_SHADED:
        for number in marks("".join(map(names.face, teller.counted)), FACE):
            face_names.setdefault(number, "")
    shaded = {number: names.for_picture(number, name) for number, name in face_names.items()}
    return Reasoning(
        names.spelled(text),
        [face for face in shaded.values() if face is not None],
        marks(text, SINGLED_OUT),
        _edges(text),
        names.plane.rotation(),
        list(_sentences(names, text, shaded)),
    )


def _edges(text: str) -> list[int]:
    return list(dict.fromkeys(half >> 1 for half in marks(text, EDGE)))


def _sentences(names: Names, text: str, shaded: dict[int, NamedFace | None]) -> Iterator[Sentence]:
    for number, line in enumerate(text.split("\n")):
        depth = (len(line) - len(line.lstrip())) // 2
        for said in _SENTENCE_END.split(line.lstrip()):
            faces, edges = [], _edges(said)
            for i in marks(said, FACE):
                if (face := shaded[i]) is None:
                    edges += sorted(names.edges_around(i))
                else:
                    faces.append(face.name)
            vertices = marks(said, SINGLED_OUT)
            for i in marks(said, PIECE):
                vertices += names.vertices_in(names.pieces[i])
            if not faces and not edges:  # Else its other vertices only spell these out.
                vertices += marks(said, VERTEX)
            yield Sentence(names.spelled(said), number, depth, faces, vertices, edges)
