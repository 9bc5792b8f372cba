"""The finished argument, with what each of its sentences and pictures shows."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from certifier.evidence.words.glossary import Glossary
from certifier.evidence.words.marks import FACE, PIECE, SINGLED_OUT, VERTEX, marks
from certifier.evidence.words.passage import Line, Setting
from exact.proofs.facts import Facts
from exact.proofs.frames import around_face
from subcubic.answer import NamedFace, Reasoning, Sentence, View
from subcubic.embedding.slots import slots_of


class Shown(NamedTuple):
    """A setting with its own sentences."""

    setting: Setting
    sentences: list[str]


class _Picture:
    """One embedding, in which no face has two names."""

    def __init__(self, glossary: Glossary, setting: Setting) -> None:
        self.glossary, self.caption, self.flipped = glossary, setting.caption, set(setting.flipped)
        self.cycles: dict[int, list[int]] = {}  # by the numbers of the faces
        self.sentences: list[str] = []

    def has_room_for(self, setting: Setting, cycles: dict[int, list[int]]) -> bool:
        if self.flipped != set(setting.flipped):
            return False
        taken = {min(cycle): number for number, cycle in self.cycles.items()}
        return all(taken.get(min(cycle), number) == number for number, cycle in cycles.items())

    def shade(self, numbers: list[int]) -> None:
        taken = set(map(min, self.cycles.values()))
        for i in numbers:
            if i not in self.glossary.letters[FACE]:
                cycle = _cycle(self.glossary, i, self.flipped)
                if cycle and min(cycle) not in taken:
                    self.cycles[i] = cycle

    def view(self, inner_edges: list[int]) -> View:
        """The edges within contracted pieces are marked, so that each piece is seen as one."""
        glossary, plane, names = self.glossary, self.glossary.plane, self.glossary.letters[FACE]
        order = {number: place for place, number in enumerate(names)}
        numbers = sorted(self.cycles, key=lambda number: order.get(number, len(order)))
        return View(
            glossary.spelled(self.caption),
            [NamedFace(names.get(i, ""), [plane.half[s] for s in self.cycles[i]]) for i in numbers],
            marks(self.sentences, SINGLED_OUT),
            list(dict.fromkeys([*glossary.edges_in(self.sentences), *inner_edges])),
            plane.flipped(sorted(self.flipped)).rotation(),
        )


def reasoning_of(
    glossary: Glossary,
    lines: list[Line],
    shown: list[Shown],
    shaded: list[int],
    contracted: list[list[int]],
    is_summary: bool,
) -> Reasoning:
    """The first picture shows the `shaded` faces too, which are counted without being named."""
    glossary.choose_letters([said for line in lines for said in line.sentences])
    pictures = _pictures(glossary, shown)
    pictures[0].shade(shaded)
    inner_edges = [e for piece in contracted for e in _edges_within(glossary.facts, piece)]
    first, *others = (picture.view(inner_edges) for picture in pictures)
    return replace(
        first.alone(),
        text="\n".join("  " * depth + glossary.spelled(" ".join(line)) for depth, line in lines),
        sentences=list(_sentences(glossary, lines, pictures[0].cycles)),
        views=[first, *others] if others else (),
        is_summary=is_summary,
    )


def _pictures(glossary: Glossary, shown: list[Shown]) -> list[_Picture]:
    """As few as can be. What names no face goes into the first."""
    pictures: list[_Picture] = []
    faceless: list[str] = []
    for setting, sentences in shown:
        if not (numbers := marks(sentences, FACE)):
            faceless += sentences
            continue
        # The two faces of a piece are defined together, even if only one is used.
        numbers += [side.other for i in numbers if (side := glossary.faces.entries[i].side_of)]
        cycles = {i: _cycle(glossary, i, setting.flipped) for i in numbers}
        picture = next((x for x in pictures if x.has_room_for(setting, cycles)), None)
        if picture is None:
            pictures.append(picture := _Picture(glossary, setting))
        picture.cycles |= cycles
        picture.sentences += sentences
    pictures = pictures or [_Picture(glossary, shown[0].setting)]
    pictures[0].sentences += faceless
    return pictures


def _cycle(glossary: Glossary, face: int, flipped: Collection[int]) -> list[int]:
    """The slots around the face that has all edges by which it was named, in this embedding."""
    facts, slots = glossary.facts, glossary.faces.entries[face].slots
    if facts.question.fixed:
        return list(slots)
    for direction in (slots, [facts.blocks.mate[s] for s in slots]):
        cycle = around_face(facts, direction[0], flipped)
        if set(cycle).issuperset(direction):
            return cycle
    return []


def _edges_within(facts: Facts, vertices: list[int]) -> Iterator[int]:
    mate, inside = facts.blocks.mate, set(vertices)
    for s in slots_of(vertices):
        if s < mate[s] and mate[s] // 3 in inside:
            yield facts.plane.half[s] >> 1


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
                    slots = glossary.faces.entries[i].slots
                    edges += sorted(glossary.plane.half[s] >> 1 for s in slots)
            vertices = marks([said], SINGLED_OUT)
            for i in marks([said], PIECE):
                vertices += glossary.pieces.entries[i].vertices()
            if not faces and not edges:  # Else its other vertices only spell these out.
                vertices += marks([said], VERTEX)
            yield Sentence(glossary.spelled(said), number, line.depth, faces, vertices, edges)
