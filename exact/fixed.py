"""A fixed embedding as an orientation problem: faces are the nodes and stubs are the edges."""

from dataclasses import dataclass

from exact.factor import orient
from exact.orientation import AFTER_GAIN, ANY, AT_LEAST_1, AT_LEAST_2, NOT_1, Infeasible
from subcubic.decomposition.blocks import Blocks, blocks_of
from subcubic.embedding.plane import Plane
from subcubic.embedding.slots import previous_slot
from subcubic.question import Deadline, Refusal


@dataclass(frozen=True, slots=True)
class FaceInstance:
    """The paper's factor instance, made smaller. Edge `e` is the stub `stubs[e]`.

    Node `f` is the walk `walks[f]`, and the first end of an edge is the face where its stub lies.
    """

    walks: list[list[int]]
    demands: list[int]
    stubs: list[int]
    ends: list[int]

    def solve(self, deadline: Deadline) -> list[int] | Refusal:
        """The vertices to flip: those whose stub is oriented away from the face where it lies."""
        head = orient(self.demands, self.ends, deadline)
        if isinstance(head, Infeasible):
            near = [self.walks[head.node][0], *(self.stubs[e] for e in head.edges)]
            return Refusal(tuple(s // 3 for s in near))
        moves = zip(self.stubs, self.ends[::2], head, strict=True)
        return [s // 3 for s, present, chosen in moves if chosen != present]


def _instance(faces: Plane | Blocks, demands: list[int], stubs: list[int]) -> FaceInstance:
    ends = [faces.face[t] for s in stubs for t in (s, previous_slot(s))]
    return FaceInstance(faces.walks, demands, stubs, ends)


def connected_instance(plane: Plane) -> FaceInstance:
    """k = 1: each component needs a stub in each face that it shares."""
    demands = [ANY] * len(plane.walks)
    for s in plane.shared_slots():
        demands[plane.face[s]] = AT_LEAST_1
    movable, pinned = [], plane.pinned()
    for s, t in enumerate(plane.mate):
        if s == t:  # A stub is its own mate. One that has a single face serves it in any case.
            if plane.face[s] == plane.face[previous_slot(s)] or s in pinned:
                demands[plane.face[s]] = ANY
            else:
                movable.append(s)
    return _instance(plane, demands, movable)


def shared_block_faces(plane: Plane, blocks: Blocks) -> list[int]:
    """The faces of blocks that hold another component. Some that also hold a bridge are missing."""
    return [blocks.face[s] for s in plane.shared_slots() if blocks.mate[s] != s]


def bridgeless_instance(plane: Plane) -> FaceInstance:
    """k = 2: a face of a block needs two stubs if occupied, and else must not get just one."""
    blocks = blocks_of(plane)
    demands = [NOT_1] * len(blocks.walks)
    for f in shared_block_faces(plane, blocks):
        demands[f] = AT_LEAST_2
    movable, pinned = [], plane.pinned()
    for s in blocks.stubs:
        if s in blocks.bridges or s in pinned:
            # The first of these in a face needs one more stub there. A second one is that stub.
            demands[blocks.face[s]] = AFTER_GAIN[demands[blocks.face[s]]]
        else:
            movable.append(s)
    return _instance(blocks, demands, movable)
