"""Turns the plan of an earlier release's sweep folder into one of today's format.

The folder itself stays as it is. Each step below says what its format lacks.
"""

from typing import Any

from crosscheck.generators.families import FAMILY_NAMES

_DEFAULTS_AT_SOME_TIME = {
    # A new family goes last, so those of an earlier release are the first ones.
    "families": [list(FAMILY_NAMES[:8]), list(FAMILY_NAMES[:13])],
    "engines": [
        ["auto"],
        ["brute", "cpsat", "exact", "sat"],
        ["brute", "cpsat", "curves", "exact", "sat"],
        ["brute", "curves", "exact", "sat"],  # on a machine without ortools
    ],
}


def migrated(plan: dict[str, Any], format: int) -> dict[str, Any]:
    if format < 2:  # No function, no classes, no smallest H, and no slices.
        settings = {"method": None, "only": [], "smallest": False} | plan["settings"]
        plan = plan | {"settings": settings, "slices": []}
    if format < 4:  # No closed corners, and no predicate.
        plan = plan | {"settings": {"closed": False, "predicate": None} | plan["settings"]}
        # It does not say how geng's parts are cut, nor which settings were defaults.
        slices_per_part = 16 if format == 3 else 1
        parts = [max(1, slices // slices_per_part) for slices in plan["slices"]]
        defaults = [
            name
            for name, known in _DEFAULTS_AT_SOME_TIME.items()
            if plan["settings"][name] in known
        ]
        plan = plan | {"parts": parts, "defaults": defaults}
    return plan
