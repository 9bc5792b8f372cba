"""What a label means, for a reader who has not seen the dynamic program.

A piece *supplies* a side if it puts a stub into the face on that side. Where pieces can flip, left
and right are not told apart.
"""

from exact.labels import Label, LabelSet, Occupied, strongest

_FREE_SIDES = {
    (0, 0): "neither side",
    (0, 1): "the right side alone",
    (1, 0): "the left side alone",
    (1, 1): "both sides",
}
_PLACES = ("", " beside a face that holds more of G", " between faces that hold more of G")
_ONE_SIDE = "just one side"


def supply(label: Label, occupied: Occupied, may_flip: bool) -> str:
    """The end of a sentence that begins "the piece supplies"."""
    left, right = sorted(label) if may_flip else label
    if any(occupied):
        return f"{left} and {right} stubs"
    return _ONE_SIDE if may_flip and left != right else _FREE_SIDES[left, right]


def needed(wanted: str, found: LabelSet, may_flip: bool) -> str:
    """The rule of a yes in which only this supply of the piece fits."""
    flipped = "is flipped the right way round and " if wanted == _ONE_SIDE else ""
    return f"yes, only if {_piece(found)} {flipped}supplies {wanted}; {_choices(found, may_flip)}"


def lacking(wanted: str, found: LabelSet, may_flip: bool) -> str:
    """The rule of a no that this supply of the piece would turn into a yes."""
    return f"no, but yes if {_piece(found)} could supply {wanted}; {_choices(found, may_flip)}"


def _piece(found: LabelSet) -> str:
    return "a piece behind a 2-cut" + _PLACES[sum(found.occupied)]


def _choices(found: LabelSet, may_flip: bool) -> str:
    supplies = dict.fromkeys(supply(label, found.occupied, may_flip) for label in strongest(found))
    return "its choices are " + ", or ".join(supplies)
