"""Checks an argument as its reader would: from the printed words and G alone.

Each sentence is held against all worlds (worlds.py) in which what has been said so far is true.
It must follow from the rules and lemmas that it names, these must have been stated, and whatever
else it says must be so. A sentence of an unknown kind is an error. Vertices must be called by
their numbers.
"""

from pencil.cases import Cases, Lemmas
from pencil.corners import Corners
from pencil.counts import Counts
from pencil.definitions import Contractions, Definitions
from pencil.direct import Direct
from pencil.faces import Cuts, Edges, Hosts, Rings, Users
from pencil.knowledge import Knowledge
from pencil.tallies import Tallies


class Pencil(
    Knowledge,
    Definitions,
    Contractions,
    Corners,
    Cases,
    Lemmas,
    Edges,
    Users,
    Hosts,
    Cuts,
    Rings,
    Counts,
    Tallies,
    Direct,
):
    """One method for each kind of sentence, marked by `reads`."""


def check(graph, question, text):
    """AssertionError unless the text is a proof. Where it leaves a choice open, as of the side of a
    cycle that a name is for, each is tried.
    """
    choices, first_error = [], None
    while True:
        pencil = Pencil(graph, question, choices)
        try:
            return pencil.check(text)
        except AssertionError as error:
            error.add_note(f"at: {pencil.at}\n{text}")
            if first_error is None or pencil.read > first_error[0]:
                first_error = pencil.read, error
        choices = pencil.made
        while choices and choices[-1][0] + 1 == choices[-1][1]:
            choices.pop()
        if not choices:
            raise first_error[1]
        choices[-1] = choices[-1][0] + 1, choices[-1][1]
