"""The marks for the vertices, edges, faces and pieces of G, or of a simpler graph made from it."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from certifier.evidence.pieces.simpler import Simpler
from certifier.evidence.words import terms
from certifier.evidence.words.glossary import (
    EdgeEntry,
    FaceEntry,
    Gap,
    Glossary,
    PieceEntry,
    SideOf,
)
from certifier.evidence.words.marks import FACE, PIECE, SINGLED_OUT, VERTEX, mark
from exact.proofs.facts import Facts
from exact.proofs.frames import along_side
from exact.proofs.senses import Face, Piece
from subcubic.embedding.slots import slots_of
from subcubic.graphs.graph import Corner

_LARGEST_PIECE = 16  # vertices that are listed


class Scope(NamedTuple):
    """What a passage takes for granted about the embedding.

    Only the vertices in `settled` lie in a known way, or all if it is None. So a face is named by
    these, and by the pieces between them. The proof of a lemma is about the piece `whole`, whose
    settled vertices may be `mirrored`.
    """

    settled: Collection[int] | None = None
    whole: Piece | None = None
    mirrored: bool = False


class Names:
    """For a simpler graph, `made` tells how it was made, and from the graph of which names."""

    def __init__(
        self, facts: Facts, glossary: Glossary, made: tuple[Simpler, "Names"] | None = None
    ) -> None:
        self.facts, self.glossary, self._made = facts, glossary, made
        self.touched: set[int] = set()  # the vertices that have been given a mark

    def vertex(self, v: int, kind: str = VERTEX) -> str:
        """One that stands in is called after the vertex with the stub, or else after its piece."""
        self.touched.add(v)
        if self._made is None:
            return mark(kind, v)
        simpler, before = self._made
        if v not in simpler.standing:
            return before.vertex(simpler.staying[v], kind)
        stand_in, place = simpler.standing[v]
        if stand_in.has_one_stub:
            return before.vertex(stand_in.leaf.open_slots[0] // 3, kind)
        return before.piece(stand_in.leaf.ends) + "'" * place

    def singled_out(self, v: int) -> str:
        return self.vertex(v, SINGLED_OUT)

    def vertex_set(self, vertices: Iterable[int]) -> str:
        in_order = sorted(vertices, key=self.order)
        return f"{{{self.glossary.joined(list(map(self.vertex, in_order)))}}}"

    def order(self, v: int) -> int:
        """Vertices are listed by the number that their name has in G."""
        if self._made is None:
            return v
        simpler, before = self._made
        if v in simpler.standing:
            return before.order(simpler.standing[v][0].leaf.open_slots[0] // 3)
        return before.order(simpler.staying[v])

    def vertices_of_g(self, vertices: Iterable[int]) -> list[int]:
        if self._made is None:
            return list(vertices)
        simpler, before = self._made
        return before.vertices_of_g(old for v in vertices for old in simpler.old_vertices(v))

    def _slots_of_g(self, slots: Iterable[int]) -> list[int]:
        if self._made is None:
            return list(slots)
        simpler, before = self._made
        return before._slots_of_g(old for s in slots if (old := simpler.old_slot[s]) is not None)

    def edge(self, slot: int) -> str:
        """The edge in the slot, from its end there."""

        def entry() -> EdgeEntry:
            ends = map(self.vertex, (slot // 3, self.facts.plane.mate[slot] // 3))
            edges = (self.glossary.plane.half[s] >> 1 for s in self._slots_of_g([slot]))
            return EdgeEntry("-".join(ends), next(edges, None))

        return self.glossary.edges.mark((self, slot), entry)

    def piece(self, piece: Piece) -> str:
        return f"{mark(PIECE, self._piece_number(piece))}{terms.PIECE}"

    def _piece_number(self, piece: Piece) -> int:
        ends = Piece(*sorted(piece))

        def vertices() -> list[int]:
            return self.vertices_of_g(self._vertices_in(ends))

        entry = PieceEntry(self, partial(self.content, ends), vertices)
        return self.glossary.pieces.number((self, ends), lambda: entry)

    def content(self, piece: Piece) -> str:
        if len(vertices := self._vertices_in(piece)) <= _LARGEST_PIECE:
            return self.vertex_set(vertices)
        ends = f"{self.edge(piece.enter)}, {self.edge(piece.leave)}"
        return f"the side of {self.vertex(vertices[0])} at the cut {{{ends}}}"

    def _vertices_in(self, piece: Piece) -> list[int]:
        """Of a large piece, only a few more than would be listed."""
        mate, vertices = self.facts.blocks.mate, [piece.enter // 3]
        for v in vertices:
            ahead = (mate[s] // 3 for s in range(3 * v, 3 * v + 3) if s not in piece)
            vertices += [w for w in dict.fromkeys(ahead) if w not in vertices]
            if len(vertices) > _LARGEST_PIECE:
                break
        return vertices

    def face(self, face: Face, scope: Scope) -> str:
        """Where pieces can be flipped, a face is the same in either direction."""
        facts, whole = self.facts, scope.whole
        if whole is not None and scope.settled is not None:
            for side, s in enumerate(reversed(whole)):
                if face is facts.face(facts.blocks.face[s]):
                    return mark(FACE, self._sides(whole, scope.settled)[side])
        slots = face.slots if scope.settled is None else self._kept(face.slots, scope.settled)
        either_way = not facts.question.fixed
        key = frozenset(facts.plane.half[s] >> either_way for s in slots)
        return self.glossary.faces.mark(
            (self, key), partial(self._face_entry, slots, scope.settled)
        )

    def _face_entry(self, slots: Sequence[int], settled: Collection[int] | None) -> FaceEntry:
        """From its first vertex towards the earlier neighbour, as the direction means nothing."""
        ways = []
        for way in (slots, [self.facts.plane.mate[s] for s in reversed(slots)]):
            order = [self.order(s // 3) for s in way]
            first = order.index(min(order))
            ways.append((order[first:] + order[:first], [*way[first:], *way[:first]]))
        row = list(self._row(min(ways)[1], settled))
        around = slots_of(s // 3 for s in slots)
        has_bridge = self.facts.question.k > 1 and not self.facts.blocks.bridges.isdisjoint(around)
        others = [] if has_bridge else self.corners_beside(slots[0])
        is_plain = others and all(edge is None for _, edge in others)
        lone_vertex = self.vertex(others[0][0]) if is_plain else None
        return FaceEntry(row, self._slots_of_g(slots), has_bridge, lone_vertex)

    def corners_beside(self, slot: int) -> list[Corner]:
        """Those of other components that a fixed embedding puts into the face of the slot."""
        plane = self.facts.plane
        group = self._groups.get(plane.face[slot], ())
        return [c for c in group if plane.face[plane.corner_slot(c)] != plane.face[slot]]

    @cached_property
    def _groups(self) -> dict[int, Sequence[Corner]]:
        plane = self.facts.plane
        groups = plane.graph.shared_faces if self.facts.question.fixed else ()
        return {
            plane.face[plane.corner_slot(corner)]: group for group in groups for corner in group
        }

    def _sides(self, whole: Piece, settled: Collection[int]) -> list[int]:
        """The numbers of the left and the right face of a piece, whatever lies outside."""
        faces, piece = self.glossary.faces, self._piece_number(whole)
        keys = [(self, enter, leave, bool(settled)) for enter, leave in (whole, reversed(whole))]

        def entry(enter: int, leave: int, other: int) -> FaceEntry:
            mate = self.facts.blocks.mate
            way = [s for _, s in along_side(self.facts, enter, leave)] if settled else [leave]
            kept = self._kept(way, settled) if settled else way
            row = list(self._row(kept, settled)) if settled else []
            if self.order(enter // 3) > self.order(leave // 3):
                row = [x if isinstance(x, str) else x.turned() for x in reversed(row)]
            slots = self._slots_of_g([*kept, mate[enter]])
            return FaceEntry(row, slots, has_bridge=False, side_of=SideOf(piece, other))

        first = len(faces.entries)
        left = faces.number(keys[0], partial(entry, whole.enter, whole.leave, first + 1))
        return [left, faces.number(keys[1], partial(entry, whole.leave, whole.enter, first))]

    def _kept(self, slots: Sequence[int], settled: Collection[int]) -> Sequence[int]:
        """Those of a walk that are not within a piece that may be flipped."""
        start = next((i for i, s in enumerate(slots) if s // 3 in settled), None)
        if start is None:
            return slots
        mate, link = self.facts.blocks.mate, self.facts.tree.link
        kept: list[int] = []
        for s in (*slots[start:], *slots[:start]):
            if not kept or s // 3 in settled or s == link[mate[kept[-1]]]:
                kept.append(s)
        return kept

    def _row(self, kept: Sequence[int], settled: Collection[int] | None) -> Iterator[str | Gap]:
        for s in kept:
            is_settled = settled is None or s // 3 in settled
            enter = s if is_settled else self.facts.tree.link[s]
            if enter // 3 == s // 3:
                yield self.vertex(s // 3)
            else:
                piece = self._piece_number(Piece(enter, s))
                yield Gap(piece, self.vertex(enter // 3), self.vertex(s // 3))
