"""The model: one variable for each flip, and linearly many constraints on them.

docs/mathematics.md proves it exact. Stored proofs refer to the very clauses that this module
writes, so a change to them needs a new MODEL_VERSION, with the old formula kept for `verify`.
"""

from collections.abc import Callable

from solver.builder import Builder
from solver.ring_condition import forbid_two_arcs
from solver.tally import Tallies, Tally
from subcubic.decomposition.blocks import Blocks, blocks_of
from subcubic.decomposition.rings import (
    STILL,
    Joint,
    Node,
    Ring,
    RingTree,
    is_stub,
    node_of,
    piece_of,
    ring_tree,
)
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import previous_slot
from subcubic.question import Question

MODEL_VERSION = 1

Sides = tuple[Tally, Tally]
"""The stubs in the left and in the right face of a ring."""


class Model:
    """Writes the constraints for one question into a builder, and reads a solution back.

    `flip[piece]` is the variable that mirrors a piece within its ring, and so moves a stub to its
    other face. `mark` is told a piece or a slot near the clauses that follow.
    """

    def __init__(
        self,
        builder: Builder,
        plane: Plane,
        question: Question,
        mark: Callable[[int], object] = lambda _: None,
    ) -> None:
        self.builder = builder
        self.plane = plane
        self.question = question
        self.flip: dict[int, int] = {}
        self.mark = mark
        self.tree: RingTree | None = None
        if question.k >= 1 and plane.cubic_component():
            builder.clause([])
        elif question.k == 1 and question.fixed:
            self._reach_shared_faces()
        elif question.k >= 2:
            self.tree = _BlockModel(self).write()
        for s in sorted(plane.pinned() & self.flip.keys()):
            self.mark(s)
            builder.clause([-self.flip[s]])

    def flips(self, solution: set[int]) -> list[int]:
        """The vertices to flip."""
        turned = [piece for piece, variable in self.flip.items() if variable in solution]
        return [s // 3 for s in turned] if self.tree is None else self.tree.flips(turned)

    def vertex(self, piece: int) -> int:
        """A vertex of the piece. Without a tree, every piece is a stub."""
        return piece // 3 if self.tree is None else self.tree.vertex(piece)

    def variables_by_joint(self) -> dict[Joint, int]:
        if self.tree is None or self.question.fixed:
            return {(STILL, s // 3): variable for s, variable in self.flip.items()}
        joints = self.tree.joints()
        return {joints[piece]: variable for piece, variable in self.flip.items()}

    def fill_walks(self, faces: Plane | Blocks, stubs: list[int], least: dict[int, int]) -> None:
        """Ask that each walk in `least` receive that many of the stubs."""
        arriving: dict[int, list[int]] = {f: [] for f in least}
        for s in stubs:
            if_kept, if_flipped = faces.face[s], faces.face[previous_slot(s)]
            if if_kept in arriving:
                arriving[if_kept].append(-self.flip[s])
            if if_flipped in arriving:
                arriving[if_flipped].append(self.flip[s])
        for f, literals in arriving.items():
            self.mark(faces.walks[f][0])
            self.builder.at_least(least[f], literals, [])

    def _reach_shared_faces(self) -> None:
        """k = 1: each component needs a stub in each face that it shares."""
        plane = self.plane
        least = {plane.face[s]: 1 for s in plane.shared_slots()}
        for s, t in enumerate(plane.mate):
            if s == t:
                if plane.face[s] == plane.face[previous_slot(s)]:
                    least.pop(plane.face[s], None)  # This stub has no other face to go to.
                else:
                    self.flip[s] = self.builder.variable()
        self.fill_walks(plane, list(self.flip), least)


class _BlockModel:
    """k = 2 and k = 3: tallies go up the ring tree, then down, and meet at every stub and ring.

    A face may run through many pieces, and which face a stub lies in depends on all flips above it.
    So no constraint lists the stubs of a face. On the way up, each piece gets a tally of what it
    `shows` to either side of its ring. On the way down, it gets one of what lies `around` it there.
    Then each stub knows how many others share its face, and each ring what its pieces supply.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.builder = model.builder
        self.question = question = model.question
        self.blocks = blocks = blocks_of(model.plane)
        self.tree = ring_tree(blocks)
        # Most stubs need one other in their face. A crowded one needs two, and so does a stub
        # whose variable in `anchor` is true.
        self.crowded: set[int] = set()
        self.anchor: dict[int, int] = {}
        if question.k == 3:
            self.crowded = set(blocks.stubs) if question.induced else blocks.bridges
            if not (question.fixed or question.induced) and model.plane.component_count > 1:
                self._choose_anchors()
        most_others_needed = 2 if self.crowded or self.anchor else 1
        self.tallies = Tallies(self.builder, most_others_needed)
        self.shows: dict[int, Sides] = {}  # what each piece puts into the sides of its ring
        self.around: dict[int, Sides] = {}  # what the rest puts there, for each node

    def write(self) -> RingTree:
        model, blocks, nodes = self.model, self.blocks, self.tree.nodes
        face, variable = blocks.face, self.builder.variable
        model.flip.update({s: variable() for s in blocks.stubs})
        for node in nodes:
            for left, _, pieces in node.rings:
                for s in pieces:
                    if is_stub(s):
                        goes_right = model.flip[s] if face[s] == left else -model.flip[s]
                        self.shows[s] = ([-goes_right], [goes_right])
        # A node comes after its parent. The way down takes the sums off in the opposite order.
        sums = [self._count_up(i, nodes[i]) for i in reversed(range(len(nodes)))]
        for i, node in enumerate(nodes):
            self._count_down(i, node, sums.pop())
        if self.question.fixed:
            self._keep_embedding()
        return self.tree

    def _choose_anchors(self) -> None:
        """A component that is one block needs a face with three stubs, to hold the others."""
        component, _ = self.model.plane.components()
        bridged = {component[s // 3] for s in self.blocks.bridges}
        candidates: dict[int, list[int]] = {}
        for s in self.blocks.stubs:
            if component[s // 3] not in bridged:
                self.anchor[s] = self.builder.variable()
                candidates.setdefault(component[s // 3], []).append(self.anchor[s])
        for anchors in candidates.values():
            self.builder.clause(anchors)

    def _keep_embedding(self) -> None:
        """Bridges stay in their faces, and a face that holds another component needs k stubs."""
        model, blocks = self.model, self.blocks
        for s in blocks.stubs:
            if s in blocks.bridges:
                model.mark(s)
                self.builder.clause([-model.flip[s]])
        least = {
            blocks.face[s]: self.question.k
            for s in model.plane.shared_slots()
            if blocks.mate[s] != s  # Otherwise the walk has a bridge, or is a lone vertex.
        }
        model.fill_walks(blocks, blocks.stubs, least)

    def _count_up(self, i: int, node: Node) -> dict[int, list[Tally]]:
        """For each face of the node's skeleton, the tallies of the rings below that border it.

        The two faces at the parent ring give what the node shows there.
        """
        shows, short = self.shows, self.tallies.short
        if node.parent is not None:
            self.model.mark(piece_of(i))
        sums: dict[int, list[Tally]] = {}
        for left, right, pieces in node.rings:
            if len(pieces) == 1:
                in_left, in_right = shows[pieces[0]]
            else:
                self.model.mark(pieces[0])
                in_left, in_right = [], []
                for piece in pieces:
                    in_left += shows[piece][0]
                    in_right += shows[piece][1]
                in_left, in_right = short(in_left), short(in_right)
            sums.setdefault(left, []).append(in_left)
            sums.setdefault(right, []).append(in_right)
        if node.parent is not None:
            in_left = short([x for tally in sums.get(node.parent.left, ()) for x in tally])
            in_right = short([x for tally in sums.get(node.parent.right, ()) for x in tally])
            if not self.question.fixed and (in_left or in_right):
                self.model.flip[piece_of(i)] = self.builder.variable()
            shows[piece_of(i)] = self._through_flip(i, in_left, in_right)
        return sums

    def _through_flip(self, i: int, left: Tally, right: Tally) -> Sides:
        """The two tallies, exchanged if the node is mirrored. That serves both up and down."""
        flip = self.model.flip.get(piece_of(i))
        if flip is None:
            return left, right
        select = self.tallies.select
        return select(flip, left, right), select(flip, right, left)

    def _count_down(self, i: int, node: Node, sums: dict[int, list[Tally]]) -> None:
        """Tell each ring of the node what the other rings, and all above, put into its sides."""
        above: dict[int, Tally] = {}
        mark = self.model.mark
        if node.parent is not None:
            mark(piece_of(i))
            sides = self._through_flip(i, *self.around.pop(i))
            above[node.parent.left], above[node.parent.right] = sides
        all_but_each, walks = self.tallies.all_but_each, self.blocks.walks
        others = {}  # for each face, a tally for each ring at it, in the order of `node.rings`
        for f, tallies in sums.items():
            mark(walks[f][0])
            others[f] = iter(all_but_each(tallies, above.get(f, [])))
        for ring in node.rings:
            outside = next(others[ring.left]), next(others[ring.right])
            self._serve_ring(ring, outside, is_cycle=not node.vertices)

    def _serve_ring(self, ring: Ring, outside: Sides, is_cycle: bool) -> None:
        """Give company to the ring's stubs, and pass on to its nodes what lies around them.

        For k = 3, the ring lemma asks that each piece supply a side, and that there be no two arcs.
        The outside counts as one more piece. A stub that needs only one other then has it anyway.
        """
        builder, pieces = self.builder, ring.pieces
        self.model.mark(pieces[0])
        if len(pieces) == 1 and is_stub(pieces[0]):
            self._serve_stub(pieces[0], *outside)  # For one stub, that is the ring condition too.
            return
        lefts, rights = [], []
        for piece in pieces:
            left, right = self.shows[piece]
            lefts.append(left)
            rights.append(right)
        beside_left = self.tallies.all_but_each(lefts, outside[0])
        beside_right = self.tallies.all_but_each(rights, outside[1])
        for piece, left, right in zip(pieces, beside_left, beside_right, strict=True):
            if not is_stub(piece):
                self.around[node_of(piece)] = left, right
            elif self.question.k == 2 or piece in self.crowded or piece in self.anchor:
                self._serve_stub(piece, left, right)
        if self.question.k == 3:
            for piece, left, right in zip(pieces, lefts, rights, strict=True):
                if not is_stub(piece):
                    builder.clause(left + right)
            if not is_cycle:
                builder.clause(outside[0] + outside[1])
                lefts.insert(0, outside[0])
                rights.insert(0, outside[1])
            forbid_two_arcs(builder, lefts, rights)

    def _serve_stub(self, s: int, beside_left: Tally, beside_right: Tally) -> None:
        """Whichever face the stub takes, enough other stubs take it too.

        Each constraint is about one side, and is waived if the stub goes to the other.
        """
        at_least = self.builder.at_least
        goes_left, goes_right = self.shows[s]
        if s in self.crowded:
            at_least(2, beside_left, goes_right)
            at_least(2, beside_right, goes_left)
        else:
            self.builder.clause(goes_right + beside_left)
            self.builder.clause(goes_left + beside_right)
        if s in self.anchor:
            at_least(2, beside_left, [-self.anchor[s], *goes_right])
            at_least(2, beside_right, [-self.anchor[s], *goes_left])
