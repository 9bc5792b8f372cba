"""The number of stubs in each face, as sums that CP-SAT's linear relaxation can add up.

The clauses of the model count only up to two, and one face at a time. These sums change no
solution (docs/mathematics.md, Sums), but show at once if many faces need more than there is.

They go up the ring tree. A stub shows its literal to each side of its ring, and a piece the sum of
what its own rings show there. A face is complete at the node where it is no side of the parent.
"""

from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from solver.model import Model
from subcubic.decomposition.blocks import blocks_of
from subcubic.decomposition.rings import is_stub, piece_of

_CROWDED = 3


class _Shown(NamedTuple):
    """What some pieces put into one face."""

    terms: list[Any]  # literals and integers, whose sum is the number of stubs
    most: int  # that they can add up to
    crowding: list[Any]  # literals, of which one holds if one of these stubs needs two others


_NOTHING = _Shown([], 0, [])


def add_sums(cp: cp_model.CpModel, literal: list[Any], model: Model) -> None:
    """`literal[x]` is CP-SAT's literal for the model's `x`."""
    if model.tree is None:
        return
    question, blocks = model.question, blocks_of(model.plane)
    shows: dict[int, tuple[_Shown, _Shown]] = {}
    for i, node in reversed(list(enumerate(model.tree.nodes))):
        parts: dict[int, list[_Shown]] = {}
        for left, right, pieces in node.rings:
            for piece in pieces:
                if is_stub(piece):
                    is_crowded = question.k == 3 and (question.induced or piece in blocks.bridges)
                    goes_right = model.flip[piece] * (1 if blocks.face[piece] == left else -1)
                    sides = [_of_stub(literal[x], is_crowded) for x in (-goes_right, goes_right)]
                else:
                    sides = list(shows.pop(piece))
                parts.setdefault(left, []).append(sides[0])
                parts.setdefault(right, []).append(sides[1])
        totals = {f: _together(shown) for f, shown in parts.items()}
        if node.parent is not None:
            kept = totals.pop(node.parent.left, _NOTHING), totals.pop(node.parent.right, _NOTHING)
            flip = model.flip.get(piece_of(i))
            shows[piece_of(i)] = kept if flip is None else _through(cp, literal[flip], *kept)
        for total in totals.values():
            _complete(cp, total)


def _of_stub(goes_there: Any, is_crowded: bool) -> _Shown:
    return _Shown([goes_there], 1, [goes_there] if is_crowded else [])


def _together(parts: list[_Shown]) -> _Shown:
    terms = [term for part in parts for term in part.terms]
    crowding = [x for part in parts for x in part.crowding]
    return _Shown(terms, sum(part.most for part in parts), crowding)


def _through(cp: cp_model.CpModel, flip: Any, left: _Shown, right: _Shown) -> tuple[_Shown, _Shown]:
    """The two sides, exchanged if the piece is flipped. Their total holds either way, and so the
    relaxation loses no stub and gains none.
    """
    most = max(left.most, right.most)
    sides = []
    for if_kept, if_flipped in ((left, right), (right, left)):
        count, is_crowded = cp.new_int_var(0, most, ""), cp.new_bool_var("")
        for shown, condition in ((if_kept, ~flip), (if_flipped, flip)):
            cp.add(count == sum(shown.terms)).only_enforce_if(condition)
            for x in shown.crowding:
                cp.add_bool_or([~condition, ~x, is_crowded])
        sides.append(_Shown([count], most, [is_crowded] if left.crowding or right.crowding else []))
    cp.add(sum(sides[0].terms + sides[1].terms) == sum(left.terms + right.terms))
    return sides[0], sides[1]


def _complete(cp: cp_model.CpModel, face: _Shown) -> None:
    if face.crowding:
        is_crowded = cp.new_bool_var("")
        for x in face.crowding:
            cp.add_implication(x, is_crowded)
        cp.add(cp_model.LinearExpr.sum(face.terms) >= _CROWDED * is_crowded)
