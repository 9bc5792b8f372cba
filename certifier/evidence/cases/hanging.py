"""The pieces of a block that can be flipped, as seen from a node that stays as it is."""

from typing import NamedTuple

from exact.proofs.facts import Facts
from exact.proofs.frames import leaving
from exact.proofs.senses import Piece
from subcubic.decomposition.blocks import Blocks
from subcubic.embedding.slots import slots_of

Shape = tuple[tuple[int, ...], ...]


class Hanging(NamedTuple):
    """How a node hangs in its parent: its piece holds it and all nodes below it."""

    parent: int
    piece: Piece


def hung_from(facts: Facts, root: int) -> dict[int, Hanging]:
    """All other nodes of the root's block, each after its parent."""
    tree, mate, face = facts.tree, facts.blocks.mate, facts.blocks.face
    hanging: dict[int, Hanging] = {}
    rings_seen: set[frozenset[int]] = set()
    waiting = [root]
    for i in waiting:
        for s in slots_of(tree.nodes[i].vertices):
            ring = frozenset((face[s], face[mate[s]]))
            if ring in rings_seen:
                continue
            rings_seen.add(ring)
            enter = mate[s]
            while enter != tree.link[s]:
                if (child := facts.node_at.get(enter // 3)) is not None:
                    hanging[child] = Hanging(i, Piece(enter, tree.link[enter]))
                    waiting.append(child)
                enter = mate[tree.link[enter]]
    return hanging


def is_symmetric(facts: Facts, piece: Piece) -> bool:
    """Whether the piece is its own mirror image, with stubs on stubs and bridges on bridges."""
    return shape(facts, piece, flipped=False) == shape(facts, piece, flipped=True)


def shape(facts: Facts, piece: Piece, flipped: bool) -> Shape:
    """The same for two pieces just if one lies as the other does, from `enter` to `leave`.

    The slots are numbered as a search from `enter` finds them, and each tells where it leads.
    """
    mate = facts.blocks.mate
    number, order, code = {piece.enter: 0}, [piece.enter], []
    for s in order:
        following = [leaving(facts, s, flipped), s if s in piece else mate[s]]
        for t in following:
            if t not in number:
                number[t] = len(order)
                order.append(t)
        code.append((*_kind(facts.blocks, s // 3), *(number[t] for t in following)))
    return tuple(code)


def _kind(blocks: Blocks, v: int) -> list[bool]:
    """For each slot of the vertex without an edge of the block, whether it has a bridge."""
    return [s in blocks.bridges for s in range(3 * v, 3 * v + 3) if blocks.mate[s] == s]
