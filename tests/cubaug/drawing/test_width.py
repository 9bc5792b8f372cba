"""A picture of a given width has its lines and names at their usual size."""

import networkx as nx
import pytest
from drawings import drawn, lattice
from seen import Picture

import cubaug


def shown(here, graph, **options):
    cubaug.write(graph, "G.svg", **options)
    return Picture((here / "G.svg").read_text())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("centimetres", [4, 6.5, 30])
@pytest.mark.parametrize(
    "graph",
    [lattice(1, 2), nx.cycle_graph(["north", "east", "south"]), drawn([0, 1j], [(0, 1)])],
    ids=["numbers", "long names", "upright"],
)
def test_only_the_drawing_grows(here, graph, centimetres):
    picture = shown(here, graph, width=f"{centimetres}cm")
    assert picture.root.get("width") == f"{centimetres}cm"
    assert picture.size[0] == pytest.approx(40 * centimetres, rel=0.02)
    assert {edge.get("stroke-width") for edge in picture.edges} == {"2"}
    assert {name.get("font-size") for name in picture.of_class("name")} == {"11"}


def test_what_does_not_fit_is_reported(here):
    with pytest.warns(UserWarning, match="names do not fit"):
        assert shown(here, nx.path_graph(["a" * 40, "b"]), width="2cm").root.get("width") == "2cm"
    with pytest.warns(UserWarning, match="vertices run together"):
        shown(here, lattice(10, 10), width="2cm", labels=False)


@pytest.mark.parametrize("width", [6, "6", "-2cm", "0cm", "9000cm", r"\linewidth", "nancm"])
def test_a_bad_width_is_refused(here, width):
    with pytest.raises(cubaug.InputError, match="width"):
        cubaug.write(nx.path_graph(2), "G.svg", width=width)
    assert not list(here.iterdir())
