"""What the user can ask of a picture."""

import re
from typing import NamedTuple

from subcubic.errors import InputError

PIXELS_IN_CM = 40  # at the usual size of lines and names
WIDEST = 400  # centimetres; TeX cannot measure much more

_CENTIMETRES = {"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27, "px": 2.54 / 96}


class Width(NamedTuple):
    number: float
    unit: str

    @classmethod
    def of(cls, text: object) -> "Width":
        units = "|".join(_CENTIMETRES)
        found = re.fullmatch(rf"\s*(\d+\.?\d*|\.\d+)\s*({units})\s*", str(text).lower())
        if found is None:
            raise InputError(
                f"a width is a number with one of the units {', '.join(_CENTIMETRES)}, "
                f"such as 6cm, not {text!r}"
            )
        width = cls(float(found[1]), found[2])
        if not 1 <= width.centimetres <= WIDEST:
            raise InputError(f"the width must be between 1cm and {WIDEST}cm, not {text}")
        return width

    @property
    def centimetres(self) -> float:
        return self.number * _CENTIMETRES[self.unit]


class Wishes(NamedTuple):
    """Whether the names are shown, and whether they are TeX. Without a width, one is chosen."""

    labels: bool = True
    tex_labels: bool = False
    width: Width | None = None
