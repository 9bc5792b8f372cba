"""What each face of a board is known to need, and what a few faces need together.

A token that asks for three is *open* while neither of its faces is known to need three. One of them
will, so the faces that do form a vertex cover of the open tokens. A few such faces are taken as one
group, which demands as much as its cheapest cover. Three faces with a token between each two thus
demand six, and no case is needed for that.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations

from solver.counting.board import CROWDED, Board
from solver.counting.feeding import Group

_LARGEST_GROUP = 8  # faces


class Needs:
    """`of[f]` starts as the need that the board has for a face, and a case may raise it."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.of = board.need[:]

    def is_open(self, t: int) -> bool:
        faces, asks, _, _ = self.board.tokens[t]
        is_uncovered = all(self.of[f] < CROWDED and f != self.board.outside for f in faces)
        return asks == CROWDED and is_uncovered

    def neighbours(self, face: int) -> dict[int, int]:
        """The faces with which it shares an open token, each with one such token."""
        tokens = filter(self.is_open, self.board.at[face])
        return {sum(self.board.tokens[t].faces) - face: t for t in tokens}

    def as_group(self, faces: Iterable[int]) -> Group:
        members = tuple(faces)
        pairs = [
            (i, members.index(other))
            for i, f in enumerate(members)
            for other in self.neighbours(f)
            if other in members
        ]
        return Group(members, _cheapest_cover(tuple(self.of[f] for f in members), tuple(pairs)))

    def clusters(self) -> Iterator[list[int]]:
        """The components of the open tokens; of a large one, disjoint triangles and pairs."""
        tokens = (token for t, token in enumerate(self.board.tokens) if self.is_open(t))
        near = {f: list(self.neighbours(f)) for token in tokens for f in token.faces}
        for component in components(near):
            if len(component) <= _LARGEST_GROUP:
                yield component
            else:
                yield from _triangles_and_pairs(component, near)


def components(near: Mapping[int, Sequence[int]]) -> Iterator[list[int]]:
    seen: set[int] = set()
    for start in near:
        if start not in seen:
            seen.add(start)
            component = [start]
            for f in component:
                new = [other for other in near[f] if other not in seen]
                seen.update(new)
                component += new
            yield component


def _triangles_and_pairs(faces: list[int], near: dict[int, list[int]]) -> Iterator[list[int]]:
    left = set(faces)
    for size in (3, 2):
        for f in faces:
            others = [other for other in near[f] if other in left][:_LARGEST_GROUP]
            for rest in combinations(others if f in left else (), size - 1):
                if size == 2 or rest[0] in near[rest[1]]:
                    left -= {f, *rest}
                    yield [f, *rest]
                    break


@cache
def _cheapest_cover(needs: tuple[int, ...], pairs: tuple[tuple[int, int], ...]) -> int:
    """The least that faces with these needs demand in all, if one of each pair needs three."""
    if not pairs:
        return sum(needs)
    return min(
        _cheapest_cover(
            (*needs[:used], CROWDED, *needs[used + 1 :]),
            tuple(pair for pair in pairs if used not in pair),
        )
        for used in pairs[0]
    )
