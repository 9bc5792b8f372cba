"""Says in words why a small graph is no."""

from collections.abc import Iterable
from dataclasses import replace

from crosscheck.pipeline import holds
from subcubic.answer import Reason
from subcubic.blocks import Blocks
from subcubic.graph import Graph
from subcubic.plane import Plane
from subcubic.prepare import embed
from subcubic.question import Deadline, Question
from subcubic.rings import RingTree
from subcubic.slots import previous_slot
from subcubic.traversal import bridgeless_parts

_MOST = 10
_EDGES = ("no edge", "one edge", "two edges", "three edges")


def explain(graph: Graph, question: Question, deadline: Deadline) -> str:
    plane = embed(graph)
    if isinstance(plane, Reason):
        if plane.kind == "degree":
            return f"The {plane.message}, and a cubic graph has room for three edges only."
        return "These vertices hold a subdivision of K(3,3), which no planar graph contains."
    if cubic := plane.cubic_component():
        other = min(set(range(graph.n)) - set(cubic))
        return (
            f"The vertices {_names(graph, sorted(cubic))} have three edges each among themselves, "
            f"so nothing can join them to vertex {graph.name(other)}."
        )
    # The weakest question that fails has the plainest reason.
    weaker = [replace(question, k=k, induced=False) for k in range(1, question.k + 1)]
    failing = next((q for q in weaker if not holds(graph, q, "auto", deadline)), question)
    words = _Words(plane, failing)
    return words.thin_block() or words.closed_two_cut() or words.starved_face() or words.conflict()


def _listing(items: Iterable[str], separator: str = ", ") -> str:
    found = list(items)
    rest = [f"and {len(found) - _MOST} more"] if len(found) > _MOST + 1 else found[_MOST:]
    return separator.join(found[:_MOST] + rest)


def _names(graph: Graph, vertices: Iterable[int], separator: str = ", ") -> str:
    return _listing(map(graph.name, vertices), separator)


class _Words:
    """Each method but the last gives a plain counting argument, or "" if its own does not hold."""

    def __init__(self, plane: Plane, question: Question) -> None:
        self.plane = plane
        self.graph = plane.graph
        self.blocks = Blocks(plane)
        self.question = question

    def _face(self, walk: list[int]) -> str:
        vertices = list(dict.fromkeys(s // 3 for s in walk))
        first = vertices.index(min(vertices))
        forward = vertices[first:] + vertices[:first]
        return f"({_names(self.graph, min(forward, forward[:1] + forward[:0:-1]), ' ')})"

    def _sides(self, s: int) -> tuple[int, int]:
        return self.blocks.face[s], self.blocks.face[previous_slot(s)]

    def _can_reach(self, s: int, f: int) -> bool:
        stays = self.question.fixed and s in self.blocks.bridges
        return f in self._sides(s)[: 1 if stays else 2]

    def thin_block(self) -> str:
        part = bridgeless_parts(self.graph)
        exits: dict[int, list[int]] = {}
        for s in self.blocks.stubs:
            exits.setdefault(part[s // 3], []).append(s // 3)
        for block, vertices in exits.items():
            members = [v for v, p in enumerate(part) if p == block]
            alone = len(members) == self.graph.n
            # The two stubs of a block that is all there is may be joined by an edge.
            least = min(self.question.k, 2 if alone and not self.question.induced else 3)
            if len(vertices) < least:
                why = " to a new vertex" * alone
                return (
                    f"Of the vertices {_names(self.graph, members)}, only "
                    f"{_names(self.graph, vertices, ' and ')} can have an edge that leads away"
                    f"{why}, which leaves a cut of {_EDGES[len(vertices)]}."
                )
        return ""

    def closed_two_cut(self) -> str:
        graph, mate = self.graph, self.blocks.mate
        stubs = {s // 3 for s in self.blocks.stubs}
        for s, t in enumerate(RingTree(self.blocks).link if self.question.k == 3 else ()):
            if t == mate[s] or s // 3 in stubs:
                continue
            part, seen = [s // 3], {s // 3}
            for v in part:
                ahead = {mate[x] // 3 for x in range(3 * v, 3 * v + 3) if x not in (s, t)} - seen
                if ahead & stubs:
                    break
                seen |= ahead
                part += ahead
            else:
                a, b = (f"{graph.name(x // 3)}-{graph.name(mate[x] // 3)}" for x in (s, t))
                return (
                    f"The vertices {_names(graph, sorted(part))} have three edges each, and only "
                    f"{a} and {b} lead away from them, so these two edges stay a cut."
                )
        return ""

    def _occupants(self) -> dict[int, int]:
        """For a fixed embedding: each face of a block with something in it, and a vertex there."""
        if not self.question.fixed:
            return {}
        plane, blocks, found = self.plane, self.blocks, {}
        for group in self.graph.shared_faces:
            for i, corner in enumerate(group):
                if blocks.mate[s := plane.corner_slot(corner)] != s:
                    found[blocks.face[s]] = group[i - 1][0]
        for s in blocks.bridges.intersection(blocks.stubs):
            found[blocks.face[s]] = plane.mate[s] // 3
        return found

    def starved_face(self) -> str:
        for f, occupant in self._occupants().items():
            able = [s // 3 for s in self.blocks.stubs if self._can_reach(s, f)]
            if len(able) < self.question.k:
                who = f"only {_names(self.graph, able, ' and ')}" if able else "none of them"
                return (
                    f"The vertex {self.graph.name(occupant)} lies in the face "
                    f"{self._face(self.blocks.walks[f])}, so the vertices around that face must "
                    f"send {_EDGES[self.question.k]} into it, but {who} can."
                )
        return ""

    def conflict(self) -> str:
        graph, walks, question = self.graph, self.blocks.walks, self.question
        choices: dict[str, list[int]] = {}
        for s in self.blocks.stubs:
            faces = [self._face(walks[f]) for f in self._sides(s) if self._can_reach(s, f)]
            same = len(set(faces)) < len(faces)
            where = f"either side of {faces[0]}" if same else " or ".join(sorted(faces))
            choices.setdefault(where, []).append(s // 3)
        options = (f"{_names(graph, vertices)} into {where}" for where, vertices in choices.items())
        occupants: dict[str, list[int]] = {}
        for f, v in self._occupants().items():
            occupants.setdefault(self._face(walks[f]), []).append(v)
        places = [
            _names(graph, inside, " and ")
            + (" on opposite sides of " if inside[1:] else " in ")
            + face
            for face, inside in occupants.items()
        ]
        vertices = [s // 3 for s in self.blocks.stubs]
        subject = "vertices {} cannot all" if vertices[1:] else "vertex {} cannot"
        shown, every = ("", "") if question.fixed else (" (in one embedding)", " in any embedding")
        return (
            f"The {subject.format(_names(graph, vertices))} be served. A third edge, missing or a "
            f"bridge, must go into a face beside its vertex{shown}: {_listing(options, '; ')}. "
            + f"Other parts of the graph lie in faces: {_listing(places, '; ')}. " * bool(places)
            + f"Whichever faces are taken{every}, {', or '.join(self._faults())}."
        )

    def _faults(self) -> list[str]:
        k, faults = self.question.k, []
        if k == 2:
            faults.append("some face gets exactly one of these edges, which is then a bridge")
        if self.question.induced:
            faults.append("some face gets one or two of these edges, and a new vertex needs three")
        if k == 3:
            faults.append("two edges stay a cut, because no face gets edges from both sides of it")
        if self.plane.component_count > 1 or (self.blocks.bridges and k == 3):
            short = "no edge" if k == 1 else f"fewer than {_EDGES[k]}"
            faults.append(f"a face with another part of the graph in it gets {short}")
        return faults
