"""The question for k = 3 with its 2-cuts forgotten: faces, and tokens between them.

A *token* is a stub or a bridge, and goes into one of two faces. A piece that can flip hands the
tokens on its two sides up to its ring, as if each could choose its side alone. Within the piece,
those sides are one face, the *outside*, which needs nothing. So every good assignment is a solution
here, and a board without a solution means no.
"""

from collections.abc import Container
from typing import NamedTuple

from subcubic.decomposition.blocks import Blocks, blocks_of
from subcubic.decomposition.rings import STILL, Joint, Ring, RingTree, piece_of, ring_tree
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import previous_slot
from subcubic.question import Question

CROWDED = 3
_MOST_HANDED_UP = 2 * CROWDED  # The two faces at a ring have no use for more.


class Token(NamedTuple):
    """It lies in the first of its `faces`, and a flip at its `joint` moves it to the second."""

    faces: tuple[int, int]
    asks: int  # so many tokens in the face that it goes to; 0 if it may stay within its piece
    slot: int
    joint: Joint


class _Offer(NamedTuple):
    """A token as a piece hands it to its ring."""

    side: int  # where it lies, unless the piece is flipped
    asks: int
    slot: int


class Board:
    """The faces have the numbers of those of the blocks, and `outside` comes after them.

    `need[f]` is what a face must get in any case, and `at[f]` lists its tokens by their numbers.
    If `only` some faces are wanted, which no flip may change, all others are outside.
    """

    def __init__(
        self, plane: Plane, question: Question, only: Container[int] | None = None
    ) -> None:
        self.blocks = blocks = blocks_of(plane)
        self.outside = len(blocks.walks)
        self.tokens: list[Token] = []
        self.at: list[list[int]] = [[] for _ in range(self.outside + 1)]
        self.need = [0] * (self.outside + 1)
        self._is_induced = question.induced
        if question.fixed:
            self._add_fixed(plane)
        elif only is not None:
            self._add_rigid(only)
        else:
            self._add_variable(_rooted_at_the_largest(blocks))
        self._force()

    def _asks(self, stub: int) -> int:
        return CROWDED if self._is_induced or stub in self.blocks.bridges else 2

    def _add(self, token: Token) -> None:
        for f in set(token.faces):
            self.at[f].append(len(self.tokens))
        self.tokens.append(token)

    def _add_fixed(self, plane: Plane) -> None:
        blocks, pinned = self.blocks, plane.pinned()
        for s in blocks.stubs:
            other = s if s in blocks.bridges or s in pinned else previous_slot(s)
            faces = blocks.face[s], blocks.face[other]
            self._add(Token(faces, self._asks(s), s, (STILL, s // 3)))
        for s in plane.shared_slots():
            if blocks.mate[s] != s:  # Otherwise the walk has a bridge, or is a lone vertex.
                self.need[blocks.face[s]] = CROWDED

    def _add_rigid(self, faces: Container[int]) -> None:
        for s in self.blocks.stubs:
            beside = self.blocks.face[s], self.blocks.face[previous_slot(s)]
            first, second = (f if f in faces else self.outside for f in beside)
            self._add(Token((first, second), self._asks(s), s, (STILL, s // 3)))

    def _add_variable(self, tree: RingTree) -> None:
        """From the leaves up."""
        face, joints = self.blocks.face, tree.joints()
        offers = {s: [_Offer(face[s], self._asks(s), s)] for s in self.blocks.stubs}
        for i, node in reversed(list(enumerate(tree.nodes))):
            outside = dict.fromkeys(node.parent[:2] if node.parent else (), self.outside)
            at_a_side: list[tuple[Ring, _Offer]] = []
            for ring in node.rings:
                for piece in ring.pieces:
                    for offer in offers.pop(piece):
                        here, there = offer.side, ring.left + ring.right - offer.side
                        faces = outside.get(here, here), outside.get(there, there)
                        self._add(Token(faces, offer.asks, offer.slot, joints[piece]))
                        if self.outside in faces:
                            at_a_side.append((ring, offer))
            handed_up = [self._handed_up(*found, outside) for found in at_a_side]
            offers[piece_of(i)] = sorted(handed_up, key=lambda x: -x.asks)[:_MOST_HANDED_UP]

    def _handed_up(self, ring: Ring, offer: _Offer, sides: Container[int]) -> _Offer:
        side, inner = (ring.left, ring.right) if ring.left in sides else (ring.right, ring.left)
        may_stay = self.can_take(inner, offer.asks)
        return _Offer(side, 0 if may_stay else offer.asks, offer.slot)

    def can_take(self, face: int, asks: int) -> bool:
        return face == self.outside or len(self.at[face]) >= asks

    def _force(self) -> None:
        """A token that only one of its faces can take brings its demand there."""
        for (first, second), asks, _, _ in self.tokens:
            if first == second or not self.can_take(second, asks):
                self.need[first] = max(self.need[first], asks)
            if not self.can_take(first, asks):
                self.need[second] = max(self.need[second], asks)
        self.need[self.outside] = 0


def _rooted_at_the_largest(blocks: Blocks) -> RingTree:
    """A count within a piece knows nothing of its two sides, so the largest should be none."""
    tree = ring_tree(blocks)
    largest = max(tree.nodes, key=lambda node: len(node.vertices), default=None)
    if largest is None or largest.parent is None:
        return tree
    return RingTree(blocks, first_roots=largest.vertices[:1])
