"""The finished argument, with what each of its sentences and pictures shows."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from certifier.evidence.words.glossary import Glossary
from certifier.evidence.words.marks import FACE, PIECE, SINGLED_OUT, VERTEX, marks
from certifier.evidence.words.passage import Line, Setting
from exact.proofs.facts import Facts
from exact.proofs.frames import around_face
from subcubic.answer import NamedFace, Reasoning, Sentence, View


class Shown(NamedTuple):
    """A setting with its own sentences, and the faces that it counts without naming them."""

    setting: Setting
    sentences: list[str]
    shaded: list[int]


class _Picture:
    """One embedding, in which no face has two names."""

    def __init__(self, setting: Setting) -> None:
        self.caption, self.flipped = setting.caption, set(setting.flipped)
        self.cycles: dict[int, list[int]] = {}  # by the numbers of the faces
        self.sentences: list[str] = []

    def has_room_for(self, setting: Setting, cycles: dict[int, list[int]]) -> bool:
        if self.flipped != set(setting.flipped):
            return False
        taken = {min(cycle): number for number, cycle in self.cycles.items()}
        return all(taken.get(min(cycle), number) == number for number, cycle in cycles.items())


def reasoning_of(
    facts: Facts,
    glossary: Glossary,
    lines: list[Line],
    shown: list[Shown],
    contracted: list[list[int]],
    is_summary: bool,
) -> Reasoning:
    glossary.choose_letters([said for line in lines for said in line.sentences])
    pictures = _pictures(facts, glossary, shown)
    inner_edges = [e for piece in contracted for e in _edges_within(facts, piece)]
    views = [_view(facts, glossary, picture, inner_edges) for picture in pictures]
    said = list(_sentences(glossary, lines, pictures[0].cycles))
    text = "\n".join("  " * depth + glossary.spelled(" ".join(line)) for depth, line in lines)
    first = views[0]
    return Reasoning(
        text,
        first.faces,
        first.vertices,
        first.edges,
        first.rotation,
        said,
        views=views if len(views) > 1 else (),
        is_summary=is_summary,
    )


def _pictures(facts: Facts, glossary: Glossary, shown: list[Shown]) -> list[_Picture]:
    """As few as can be. What names no face goes into the first."""
    pictures: list[_Picture] = []
    faceless: list[str] = []
    for setting, sentences, _ in shown:
        if not (numbers := _faces_of(glossary, sentences)):
            faceless += sentences
            continue
        cycles = {i: _cycle(facts, glossary, i, setting.flipped) for i in numbers}
        picture = next((x for x in pictures if x.has_room_for(setting, cycles)), None)
        if picture is None:
            pictures.append(picture := _Picture(setting))
        picture.cycles |= cycles
        picture.sentences += sentences
    pictures = pictures or [_Picture(shown[0].setting)]
    pictures[0].sentences += faceless
    _shade(facts, glossary, pictures[0], shown[0].shaded)
    return pictures


def _faces_of(glossary: Glossary, sentences: list[str]) -> list[int]:
    """The two faces of a piece are defined together, even if only one is used."""
    numbers = marks(sentences, FACE)
    sides = (glossary.faces.entries[i].side_of for i in numbers)
    return list(dict.fromkeys([*numbers, *(side.other for side in sides if side)]))


def _shade(facts: Facts, glossary: Glossary, picture: _Picture, numbers: list[int]) -> None:
    taken = set(map(min, picture.cycles.values()))
    for i in numbers:
        if i not in glossary.letters[FACE]:
            cycle = _cycle(facts, glossary, i, picture.flipped)
            if cycle and min(cycle) not in taken:
                picture.cycles[i] = cycle


def _cycle(facts: Facts, glossary: Glossary, face: int, flipped: Collection[int]) -> list[int]:
    """The slots around the face that has all edges by which it was named, in this embedding."""
    slots, mate = glossary.faces.entries[face].slots, facts.blocks.mate
    if facts.question.fixed:
        return list(slots)
    for direction in (slots, [mate[s] for s in slots]):
        cycle = around_face(facts, direction[0], flipped)
        if set(cycle).issuperset(direction):
            return cycle
    return []


def _edges_within(facts: Facts, vertices: list[int]) -> Iterator[int]:
    mate, inside = facts.blocks.mate, set(vertices)
    for s in (s for v in vertices for s in range(3 * v, 3 * v + 3)):
        if s < mate[s] and mate[s] // 3 in inside:
            yield facts.plane.half[s] >> 1


def _view(facts: Facts, glossary: Glossary, picture: _Picture, inner_edges: list[int]) -> View:
    """The edges within contracted pieces are marked, so that each piece is seen as one."""
    names, half = glossary.letters[FACE], facts.plane.half
    order = {number: place for place, number in enumerate(names)}
    numbers = sorted(picture.cycles, key=lambda number: order.get(number, len(order)))
    return View(
        glossary.spelled(picture.caption),
        [NamedFace(names.get(i, ""), [half[s] for s in picture.cycles[i]]) for i in numbers],
        marks(picture.sentences, SINGLED_OUT),
        list(dict.fromkeys([*glossary.edges_in(picture.sentences), *inner_edges])),
        facts.plane.flipped(sorted(picture.flipped)).rotation(),
    )


def _sentences(
    glossary: Glossary, lines: list[Line], in_first: Collection[int]
) -> Iterator[Sentence]:
    for number, line in enumerate(lines):
        for said in line.sentences:
            faces, edges = [], glossary.edges_in([said])
            for i in marks([said], FACE):
                if i in in_first:
                    faces.append(glossary.letters[FACE][i])
                else:
                    edges += _edges(glossary, glossary.faces.entries[i].slots)
            vertices = marks([said], SINGLED_OUT)
            for i in marks([said], PIECE):
                vertices += glossary.pieces.entries[i].vertices()
            if not faces and not edges:  # Else its other vertices only spell these out.
                vertices += marks([said], VERTEX)
            yield Sentence(glossary.spelled(said), number, line.depth, faces, vertices, edges)


def _edges(glossary: Glossary, slots: Sequence[int]) -> list[int]:
    return sorted(glossary.plane.half[s] >> 1 for s in slots)
