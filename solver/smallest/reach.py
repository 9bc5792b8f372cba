"""Which stubs can ever share a hub, and which groups of stubs have nothing to do with another."""

from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import RingTree, is_stub
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import previous_slot
from subcubic.question import Question


def independent_parts(plane: Plane, question: Question) -> list[list[int]]:
    """Sets of stubs that no hub joins and no cut ties to each other, in any H."""
    stubs = [s for s, half in enumerate(plane.half) if half < 0]
    if plane.component_count > 1 and not question.fixed:
        return [stubs]
    blocks = Blocks(plane)
    face, tied = blocks.face, plane.whole_faces(blocks.face)
    for node in RingTree(blocks).nodes:
        for left, right, _ in node.rings:
            tied.union(left, right)
    for s in blocks.bridges:
        tied.union(face[s], face[plane.mate[s]])
    parts: dict[int, list[int]] = {}
    for s in stubs:
        parts.setdefault(tied.find(face[s]), []).append(s)
    return list(parts.values())


class FixedReach:
    """`sides[s]` has the face of G that the stub lies in, and the one that a flip moves it to."""

    def __init__(self, plane: Plane, stubs: list[int]) -> None:
        merged = plane.whole_faces(plane.face)
        self.sides = {s: [merged.find(plane.face[t]) for t in (s, previous_slot(s))] for s in stubs}
        self.stubs_at: dict[int, list[int]] = {}
        for s, faces in self.sides.items():
            for f in faces:
                self.stubs_at.setdefault(f, []).append(s)

    def partners(self, s: int) -> list[int]:
        return sorted({t for f in self.sides[s] for t in self.stubs_at[f]})


class VariableReach:
    """A path between two stubs must cross each block within a face that flips can give it.

    `faces[s]` has the faces of its own block that a stub or a bridge can get into.
    """

    def __init__(self, plane: Plane, stubs: list[int]) -> None:
        self.plane, self.stubs = plane, stubs
        blocks = Blocks(plane)
        self.faces = {s: {blocks.face[s]} for s, t in enumerate(blocks.mate) if s == t}
        reached: dict[tuple[int, int], set[int]] = {}  # by the sides of each ring
        for node in RingTree(blocks).nodes:
            for left, right, pieces in node.rings:
                found = reached[left, right] = {left, right}
                parent = node.parent
                if parent and not found.isdisjoint((parent.left, parent.right)):
                    found |= reached[parent.left, parent.right]
                self.faces |= dict.fromkeys(filter(is_stub, pieces), found)
        self.stubs_at: dict[int, list[int]] = {}
        for s, faces in self.faces.items():
            for f in faces:
                self.stubs_at.setdefault(f, []).append(s)

    def partners(self, s: int) -> list[int]:
        mate, (component, _) = self.plane.mate, self.plane.components()
        seen, entries = {s}, [s]
        for entry in entries:
            for t in {t for f in self.faces[entry] for t in self.stubs_at[f]} - seen:
                seen |= {t, mate[t]}
                if mate[t] != t:  # a bridge, along which the path gets to the next block
                    entries.append(mate[t])
        return [t for t in self.stubs if t in seen or component[t // 3] != component[s // 3]]
