"""The ring condition for k = 3, as clauses (docs/mathematics.md, Rings)."""

from solver.builder import Builder
from solver.tally import Tally

_SPELL_OUT_UP_TO = 4


def forbid_two_arcs(builder: Builder, lefts: list[Tally], rights: list[Tally]) -> None:
    """Forbid an arc of pieces without stubs on the left whose rest has none on the right."""
    count = len(lefts)
    for ones, others in ((lefts, rights), (rights, lefts)):
        # Name each pair of arcs by the one that does not hold the first piece.
        if count > _SPELL_OUT_UP_TO:
            _forbid_by_scan(builder, ones, others)
            continue
        before: list[int] = []
        for start in range(1, count):
            before = arc = before + others[start - 1]
            for end in range(start, count):
                clause = arc = arc + ones[end]
                for after in others[end + 1 :]:
                    clause = clause + after
                builder.clause(clause)


def _forbid_by_scan(builder: Builder, ones: list[Tally], others: list[Tally]) -> None:
    """The same in linear size: three flags say that the pieces so far could begin a violation."""
    before = builder.variable()
    builder.clause([before, *others[0]])
    inside = after = 0
    for one, other in zip(ones[1:], others[1:], strict=True):
        next_before, next_inside, next_after = (builder.variable() for _ in range(3))
        for flag, following, escape in (
            (before, next_before, other),
            (before, next_inside, one),
            (inside, next_inside, one),
            (inside, next_after, other),
            (after, next_after, other),
        ):
            if flag:
                builder.clause([-flag, following, *escape])
        before, inside, after = next_before, next_inside, next_after
    builder.clause([-inside])
    builder.clause([-after])
