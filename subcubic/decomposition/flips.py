"""The sets of vertices that can only be flipped together (docs/mathematics.md, Rings)."""

from subcubic.decomposition.blocks import Blocks
from subcubic.decomposition.rings import RingTree
from subcubic.embedding.plane import Plane


def rigid_sets(plane: Plane) -> list[list[int]]:
    """A partition of the vertices of degree 3. The planar rotations of the graph are what one gets
    by flipping some of these sets, each rotation once.
    """
    classes = [node.vertices for node in RingTree(Blocks(plane)).nodes if node.vertices]
    in_a_class = {v for vertices in classes for v in vertices}
    degrees = plane.graph.degrees()
    return classes + [[v] for v, d in enumerate(degrees) if d == 3 and v not in in_a_class]
