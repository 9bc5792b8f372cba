"""The gadgets of the reduction do what docs/hardness.md says, by their good assignments.

A gadget is cut out by leading each of its terminals to a sink of its own, which takes or leaves it.
"""

from itertools import product

import networkx as nx
import pytest
from helpers import ROOT

import cubaug
from crosscheck.generators.reduction import _Gadgets, _subdivided_dual, _triangulate


class CutOut:
    def __init__(self, gadgets, arcs):
        """Each arc leads from a node of the gadget, across one terminal, to its sink."""
        self.graph, crossing = _subdivided_dual(_triangulate(gadgets), gadgets.weights, False)
        self.terminals = [crossing[arc][1] for arc in arcs]
        self.around_sinks = [
            {v for (node, _), path in crossing.items() if node == sink for v in path}
            for _, sink in arcs
        ]

    def table(self):
        """For each good assignment, which terminals the gadget gives away."""
        found = cubaug.assignments(self.graph, 3, induced=True, at=self.terminals)
        return {
            tuple(
                set(found.faces[row[v]][0]) == around
                for v, around in zip(self.terminals, self.around_sinks, strict=True)
            )
            for row in found
        }


def fed(supplies, terminals):
    gadgets = _Gadgets()
    node = gadgets.fed_node(*supplies)
    arcs = [(node, gadgets.fed_node(2, 1)) for _ in range(terminals)]
    gadgets.weights.update(dict.fromkeys(arcs, 1))
    return CutOut(gadgets, arcs)


def variable(signs):
    gadgets = _Gadgets()
    sinks = [gadgets.fed_node(2, 1) for _ in signs]
    gadgets.variable(list(zip(signs, sinks, strict=True)))
    return CutOut(gadgets, [arc for arc in gadgets.weights if arc[1] in sinks])


@pytest.mark.parametrize("terminals", [1, 2, 3, 4])
def test_a_sink_takes_any_terminals_and_a_clause_at_least_one(terminals):
    every = set(product((False, True), repeat=terminals))
    assert fed((2, 1), terminals).table() == every
    assert fed((2,), terminals).table() == every - {(True,) * terminals}


@pytest.mark.parametrize("occurrences", [1, 2, 3, 4])
def test_a_variable_gives_away_the_terminals_of_one_sign(occurrences):
    for signs in product((False, True), repeat=occurrences):
        assert variable(signs).table() == {signs, tuple(not sign for sign in signs)}


SHOWN = {"sink": fed((2, 1), 2), "clause": fed((2,), 3), "variable": variable((True, True, False))}


@pytest.mark.parametrize("name", SHOWN)
def test_the_manual_shows_the_gadgets_that_the_reduction_builds(name):
    built = cubaug.to_networkx(SHOWN[name].graph)
    nx.set_node_attributes(built, dict(zip(SHOWN[name].terminals, "xyz", strict=False)), "role")
    shown = nx.read_edgelist(ROOT / "examples" / "gadgets" / f"{name}.edges")
    nx.set_node_attributes(shown, {v: v for v in "xyz"}, "role")
    assert nx.vf2pp_is_isomorphic(built, shown, "role", default_label="")
