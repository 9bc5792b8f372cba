"""The statements and facts of docs/certificates.md, as literals and claims about one `Plane`."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

from exact.proofs.claims import Claim, Fact, clause, opposites
from exact.proofs.senses import Closed, Company, Enclosed, Face, Occupied, Piece, Three
from subcubic.decomposition.blocks import blocks_of
from subcubic.decomposition.rings import RingTree, ring_tree
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import next_slot, previous_slot, third_slot
from subcubic.graphs.traversal import bridgeless_parts
from subcubic.question import Deadline, Question


class Facts:
    """Variable `v + 1` says that vertex `v` is not flipped. The others are numbered on demand."""

    def __init__(self, plane: Plane, question: Question, deadline: Deadline) -> None:
        self.plane, self.question, self.deadline = plane, question, deadline
        self.blocks = blocks_of(plane)
        # For each variable that speaks of a piece. Nested ones share a count if they have the same
        # stubs on a side; then the outermost comes first.
        self.pieces_of: dict[int, list[Piece]] = {}
        self.in_no_cut: set[int] = set()  # slots whose edge stands for more than one edge
        self._number: dict[tuple[Any, ...], int] = {}
        self._statements: list[tuple[Any, ...]] = []
        self._faces: dict[int, Face] = {}

    @cached_property
    def block_of(self) -> list[int]:
        """For each vertex, a number for its block; one on no cycle has a number of its own."""
        return bridgeless_parts(self.plane.graph)

    @cached_property
    def tree(self) -> RingTree:
        return ring_tree(self.blocks)

    @cached_property
    def node_at(self) -> dict[int, int]:
        """For each vertex with three edges in its block, the number of its node."""
        return {v: i for i, node in enumerate(self.tree.nodes) for v in node.vertices}

    def statement(self, variable: int) -> tuple[Any, ...]:
        """Its name with two slots, or "count" with a number and literals."""
        n = self.plane.graph.n
        if variable <= n:
            return "turn", 3 * variable - 3, 3 * variable - 2
        return self._statements[variable - n - 1]

    def turn(self, s: int, t: int) -> int:
        return s // 3 + 1 if t == next_slot(s) else -(s // 3 + 1)

    def reach(self, a: int, b: int) -> int:
        return self._variable(("reach", a, b))

    def passes(self, enter: int, leave: int) -> int:
        """That one face of H runs from the first slot to the second."""
        return self.turn(enter, leave) if enter // 3 == leave // 3 else self.reach(enter, leave)

    def exit(self, before: int, stub: int) -> int:
        return self._variable(("exit", before, stub))

    def count(self, least: int, literals: Iterable[int]) -> int:
        return self._variable(("count", least, tuple(literals)))

    def _variable(self, statement: tuple[Any, ...]) -> int:
        if (number := self._number.get(statement)) is None:
            self._statements.append(statement)
            number = self._number[statement] = self.plane.graph.n + len(self._statements)
        return number

    def face(self, number: int) -> Face:
        """A face of a block, as the plane shows it."""
        if number not in self._faces:
            mate = self.blocks.mate
            self._faces[number] = Face([s for s in self.blocks.walks[number] if mate[s] != s])
        return self._faces[number]

    def inward(self, face: Face) -> dict[int, int]:
        """For each slot off the cycle around a face, the literal that it points into the face."""
        if not face.inward:
            for before, leave in pairwise([face.slots[-1], *face.slots]):
                enter = self.plane.mate[before]
                off = third_slot(enter, leave)
                face.inward[off] = self.turn(enter, off)
        return face.inward

    def open_slots(self, face: Face) -> dict[int, int]:
        """The same for only the stubs and bridges."""
        return {s: x for s, x in self.inward(face).items() if self.blocks.mate[s] == s}

    def face_entered(self, slot: int, literal: int) -> int:
        """The number of the face that a stub or bridge goes into, if this turn holds there."""
        return self.blocks.face[slot if literal > 0 else previous_slot(slot)]

    def given(self, v: int) -> Claim:
        return Claim([v + 1], Fact("given", (3 * v, 3 * v + 1)))

    def closed(self, stub: int) -> Claim:
        """For one that the plane has pinned. The closed corner follows the edge after it."""
        return Claim([stub // 3 + 1], Fact("closed", (next_slot(stub), stub)), Closed(stub))

    def mirror(self, literal: int) -> Claim:
        first = 3 * abs(literal) - 3
        slots = (first, first + 1) if literal > 0 else (first + 1, first)
        return Claim([literal], Fact("mirror", slots))

    def means(self, literal: int, sense: object = None) -> Claim:
        """What it says that a count holds, or that it does not."""
        _, least, counted = self.statement(abs(literal))
        if literal < 0:
            least, counted = len(counted) - least + 1, opposites(counted)
        return Claim(counted, Fact("means", (literal,)), sense, least, -literal)

    def follow(self, stretches: Sequence[tuple[int, int]]) -> Claim:
        broken = [-self.passes(enter, leave) for enter, leave in stretches]
        whole = self.reach(stretches[0][0], stretches[-1][1])
        slots = [s for stretch in stretches for s in stretch]
        return Claim([*clause(broken), whole], Fact("follow", (slots,)))

    def walk(self, start: int, enter: int, leave: int) -> Claim:
        """The face that enters by `start`, and later by `enter`, goes on by the next slot."""
        so_far = self.reach(start, self.plane.mate[enter])
        literals = [-so_far, -self.turn(enter, leave), self.reach(start, leave)]
        return Claim(literals, Fact("walk", (start, enter, leave)))

    def reverse(self, a: int, b: int) -> Claim:
        mate = self.plane.mate
        return Claim([-self.reach(mate[b], mate[a]), self.reach(a, b)], Fact("reverse", (a, b)))

    def bridge(self, a: int) -> Claim:
        return Claim([-self.reach(a, a)], Fact("bridge", (a,)))

    def cut(self, a: int, b: int) -> Claim:
        return Claim([-self.reach(a, b), -self.reach(b, a)], Fact("cut", (a, b)))

    def arcs(self, a: int, b: int) -> Claim:
        mate = self.plane.mate
        return Claim([-self.reach(a, b), -self.reach(mate[a], mate[b])], Fact("arcs", (a, b)))

    def exit_turn(self, before: int, stub: int) -> Claim:
        literals = [-self.exit(before, stub), self.turn(before, stub)]
        return Claim(literals, Fact("exit_turn", (before, stub)))

    def company(self, face: Face, slot: int) -> Claim:
        inward = self.inward(face)
        sense = Company(face, inward[slot])
        return Claim([*inward.values()], Fact("company", (face, slot)), sense, 2, -inward[slot])

    def three(self, face: Face, slot: int) -> Claim:
        inward = self.inward(face)
        leads_to_a_vertex = inward[slot]
        if self.plane.half[slot] < 0 and not self.question.induced:
            entered = previous_slot(slot) if inward[slot] > 0 else next_slot(slot)
            leads_to_a_vertex = self.exit(entered, slot)
        fact = Fact("three", (face, slot))
        return Claim([*inward.values()], fact, Three(face, slot), 3, -leads_to_a_vertex)

    def occupied(self, face: Face) -> Claim:
        least = self.question.k
        literals = [*self.inward(face).values()]
        return Claim(literals, Fact("occupied", (face,)), Occupied(face, least), least)

    def enclosed(self, vertices: Sequence[int]) -> Claim:
        return Claim([], Fact("enclosed", (vertices,)), Enclosed(vertices))
