"""Edmonds' search from one unmatched vertex, with Gabow's labels in the place of shrinking."""

from collections.abc import Callable


class AlternatingTree:
    """The vertices that an alternating path of even length reaches from the root.

    The caller walks `outer`, which grows meanwhile, and scans the edges at each vertex. The graph
    is known only through those scans and `mate`, so a search costs what it explores.
    """

    def __init__(self, root: int, mate: Callable[[int], int | None]) -> None:
        self.outer = [root]
        self._root = root
        self._ask_mate = mate
        self._mate: dict[int, int] = {}
        self._base = {root: root}  # disjoint sets on the outer vertices: their blossoms
        self._parent: dict[int, int] = {}  # the outer vertex two steps nearer to the root
        self._bridge: dict[int, tuple[int, int]] = {}  # the edge that closed the blossom

    def is_outer(self, x: int) -> bool:
        return x in self._base

    def scan(self, x: int, y: int) -> bool:
        """Follow the edge from the outer vertex `x` to `y`. False if `y` is unmatched."""
        if y in self._base:
            self.form_blossom(x, y)
        elif y not in self._mate:
            z = self._ask_mate(y)
            if z is None:
                return False
            self._mate[y], self._mate[z] = z, y
            self._base[z] = z
            self._parent[z] = x
            self.outer.append(z)
        return True

    def base(self, x: int) -> int:
        """The vertex nearest to the root in the blossom of the outer vertex `x`."""
        base = self._base
        while base[x] != x:
            base[x] = base[base[x]]
            x = base[x]
        return x

    def form_blossom(self, x: int, y: int) -> None:
        sides = self.base(x), self.base(y)
        if sides[0] == sides[1]:
            return
        # Climb both sides in turn, so that the cost is that of the blossom and not of the tree.
        seen: set[int] = set()
        a, b = sides
        while a not in seen:
            if a != self._root:
                seen.add(a)
                a = self.base(self._parent[a])
            elif b == self._root:
                break
            a, b = b, a
        for base in sides:
            while base != a:
                inner = self._mate[base]
                self._base[base] = self._base[inner] = a
                self._bridge[inner] = x, y
                self.outer.append(inner)
                base = self.base(self._parent[base])

    def expose(self, end: int) -> dict[int, int]:
        """Flip the path from the root to the outer vertex `end`, which is left unmatched.

        Returns the new mates of the vertices on the path. The tree is spent afterwards.
        """
        mate: dict[int, int | None] = dict(self._mate)
        changed = []
        work: list[tuple[int, int | None]] = [(end, None)]
        while work:
            x, new = work.pop()
            old = mate.get(x)
            mate[x] = new
            changed.append(x)
            if old is None or mate[old] != x:
                continue  # the root, or the end of the part of the path that was left to do
            if x in self._bridge:
                a, b = self._bridge[x]
                work += ((b, a), (a, b))
            else:
                mate[old] = self._parent[x]
                changed.append(old)
                work.append((self._parent[x], old))
        return {x: y for x in changed if (y := mate[x]) is not None}
