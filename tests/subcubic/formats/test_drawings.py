"""Positions and bends in GraphML, GML, DOT and node-link JSON."""

import json
import random
from cmath import phase
from dataclasses import replace
from itertools import combinations, pairwise, product
from math import dist

import networkx as nx
import pytest
from helpers import cli, graphs_in, run_program, sampled, truth

import cubaug
from subcubic.embedding.prepare import with_embedding
from subcubic.formats.registry import FORMATS

KINDS = ["gml", "dot", "dot default", "yed", "ogdf", "node-link"]


def graphml(body, keys=""):
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
        f'xmlns:y="http://www.yworks.com/xml/graphml">{keys}<graph>{body}</graph></graphml>'
    )


def drawing(kind, ways, *lone):
    """An edge from (0, 0) to (100, 0) for each list of points, and lone vertices."""
    places = dict(zip("abcd", [(0, 0), (100, 0), *lone], strict=False)).items()
    if kind == "node-link":
        nodes = [{"id": v, "x": x, "y": y} for v, (x, y) in places]
        edges = [{"source": "a", "target": "b", "bends": way} for way in ways]
        return json.dumps({"nodes": nodes, "links": edges})
    if kind == "gml":
        nodes = [f'node [ id "{v}" graphics [ x {x} y {y} w 20 h 10 ] ]' for v, (x, y) in places]
        lines = (" ".join(f"point [ x {x} y {y} ]" for x, y in way) for way in ways)
        edges = [f'edge [ source "a" target "b" graphics [ Line [ {x} ] ] ]' for x in lines]
        return f"graph [ {' '.join(nodes + edges)} ]"
    if kind.startswith("dot"):
        nodes = [f'{v} [pos="{x},{y}"]' for v, (x, y) in places]
        edge = 'a -- b [pos="{}"]' if kind == "dot" else 'edge [pos="{}"] a -- b'
        edges = [edge.format(" ".join(f"{x},{y}" for x, y in way)) for way in ways]
        return f"graph {{ {'; '.join(nodes + edges)} }}"
    if kind == "yed":  # Its y axis points down.
        node = '<node id="{}"><data key="g"><y:Geometry x="{}" y="{}"/></data></node>'
        nodes = [node.format(v, x, -y) for v, (x, y) in places]
        paths = ("".join(f'<y:Point x="{x}" y="{-y}"/>' for x, y in way) for way in ways)
        texts = [f"<y:PolyLineEdge><y:Path>{path}</y:Path></y:PolyLineEdge>" for path in paths]
    else:
        node = '<node id="{}"><data key="x">{}</data><data key="y">{}</data></node>'
        nodes = [node.format(v, *place) for v, place in places]
        texts = [" ".join(f"{x} {y}" for x, y in way) for way in ways]
    edges = [f'<edge source="a" target="b"><data key="e">{text}</data></edge>' for text in texts]
    return graphml("".join(nodes + edges), '<key id="e" for="edge" attr.name="bends"/>')


def bends(text):
    (graph,) = graphs_in(text)
    assert graph.embedding_problem is None
    return graph.bends


def fixed(text):
    """The verdict, or the error. No fault of a drawing harms the variable question."""
    assert cli("solve", given=text).status == 0
    result = cli("solve", "--fixed", "--json", given=text)
    return result.records[0]["verdict"] if result.status == 0 else result.err


@pytest.mark.parametrize("kind", KINDS)
def test_bends_are_followed_unless_the_edge_is_as_good_as_straight(kind):
    for way in ([(0, 0), (30, 0), (60, 0), (100, 0)], [(50, 0.1)], []):
        assert bends(drawing(kind, [way], (50, 40))) is None
    for way in ([(50, 60)], [(10, 60), (90, 60)]):
        assert bends(drawing(kind, [way], (50, 40))) == [way]
    assert bends(drawing(kind, [[(0.01, 0), (50, 60), (100, 0)]])) == [[(50, 60)]]
    assert bends(drawing(kind, [[(50, 0.5)]], (50, 0.2))) == [[(50, 0.5)]]
    assert bends(drawing(kind, [[(50, 0.5)], []])) == [[(50, 0.5)], []]
    assert "lies on the edge a-b" in fixed(drawing(kind, [[(150, 0)]]))


@pytest.mark.parametrize("kind", KINDS)
def test_the_bends_of_a_double_edge_tell_what_it_encloses(kind):
    # The two lone vertices can be served only if they are in one face.
    for height, verdict in ((50, "yes"), (20, "no"), (5, "yes")):
        ways = [[(20, height), (80, height)], [(50, -30)]]
        assert fixed(drawing(kind, ways, (50, 10), (50, 40))) == verdict


def test_a_spline_is_followed_and_not_its_control_points():
    for way in ("0,0 0,80 100,80 100,0", "100,0 100,80 0,80 0,0"):
        text = drawing("dot", [[(1, 1)]]).replace("1,1", way)
        (points,) = bends(text)
        assert points == sorted(points) and max(y for _, y in points) == 60
        curve = [
            (300 * t**2 - 200 * t**3, 240 * t * (1 - t)) for t in (i / 999 for i in range(999))
        ]
        for a, b in pairwise([(0, 0), *points, (100, 0)]):
            assert min(dist(p, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)) for p in curve) < 0.35
    arrows = "e,95,5 s,5,5 10,10 10,10 50,40 50,40 50,40 90,10 90,10"
    assert bends(text.replace(way, arrows)) == [[(5, 5), (10, 10), (50, 40), (90, 10), (95, 5)]]


def splines_by_graphviz(text):
    """The centre of each node, and the ends and control points of each edge."""
    data = json.loads(run_program("neato", "-n2", "-Tjson0", given=text))

    def points(item):
        return [complex(*map(float, point.split(","))) for point in item["pos"].split()]

    centres = [points(node)[0] for node in data["objects"]]
    return centres, [(edge["tail"], edge["head"], points(edge)) for edge in data["edges"]]


def do_cross(first, second):
    def polyline(points):
        cubics = (points[i : i + 4] for i in range(0, len(points) - 1, 3))
        steps = [i / 12 for i in range(13)]
        return [
            a * (1 - t) ** 3 + 3 * b * t * (1 - t) ** 2 + 3 * c * t**2 * (1 - t) + d * t**3
            for a, b, c, d in cubics
            for t in steps
        ]

    def parts(a, b, c, d):
        return ((c - a) * (b - a).conjugate()).imag * ((d - a) * (b - a).conjugate()).imag < 0

    pairs = product(pairwise(polyline(first)), pairwise(polyline(second)))
    return any(parts(*s, *t) and parts(*t, *s) for s, t in pairs)


@pytest.mark.parametrize("splines", ["spline", "polyline"])
def test_the_layouts_of_graphviz_give_the_embedding_that_they_show(splines):
    outcomes = set()
    for graph, _ in sampled(truth("multigraphs.tsv")[::8], 7):
        edges = "".join(f"{u} -- {v}; " for u, v in graph.edges)
        given = f"graph {{ splines={splines}; {edges} }}".encode()
        (read,) = graphs_in(text := run_program("dot", "-Tdot", given=given))
        centres, curves = splines_by_graphviz(text)
        crossed = any(do_cross(s[2], t[2]) for s, t in combinations(curves, 2))
        outcomes.add(crossed)
        if crossed:
            assert "cross" in fixed(text)
            continue
        plane = with_embedding(read)
        for v, centre in enumerate(centres):
            exits = [(way[0], w) for u, w, way in curves if u == v]
            exits += [(way[-1], u) for u, w, way in curves if w == v]
            clockwise = sorted(exits, key=lambda end: -phase(end[0] - centre))
            theirs = [w for _, w in clockwise]
            ours = plane.neighbours()[v]
            assert any(theirs[i:] + theirs[:i] == ours for i in range(len(ours)))
    assert outcomes == {False, True}


def test_the_ports_of_yed():
    text = drawing("yed", [[(50, 60)]]).replace("<y:Path>", '<y:Path sx="0" sy="-5" tx="-10">')
    assert bends(text) == [[(0, 5), (50, 60), (90, 0)]]
    anchor = "edgeAnchor [ ySource 1.0 xTarget -1.0 ] graphics [ Line"
    text = drawing("gml", [[(0, 0), (50, 60), (100, 0)]]).replace("graphics [ Line", anchor)
    assert bends(text) == [[(0, 5), (50, 60), (90, 0)]]


@pytest.mark.parametrize(
    ("kind", "old", "new"),
    [
        ("yed", "PolyLineEdge", "BezierEdge"),
        ("yed", "</y:Path>", '</y:Path><y:Arc height="9"/>'),
        ("gml", "Line [", 'type "spline" Line ['),
        ("gml", "Line [", "arcHeight 9 Line ["),
        ("gml", "x 50 y 60", "x 50"),
        ("ogdf", "50 60", "50 sixty"),
        ("ogdf", "50 60", "50 1e999"),
        ("ogdf", '"bends"', '"controlPoints"'),
        ("dot", "50,60", "0,0 1,1 2,2 3,3;3,3 4,4 5,5 6,6"),
    ],
)
def test_other_curves_are_never_taken_for_polylines(kind, old, new):
    text = drawing(kind, [[(50, 60)]]).replace(old, new)
    assert "the edge a-b is a curve of a kind that cubaug does not follow" in fixed(text)


def triangle(shape):
    """A lone vertex lies just outside of the straight edge 1-2, and another inside."""
    points = [(0, 0), (60, 0), (0, 60), (10, 10), (40, 40)]
    nodes = [{"id": str(v), "position": point} for v, point in enumerate(points)]
    edges = [{"source": u, "target": v} for u, v in ("01", "02", "12")]
    return json.dumps({"nodes": nodes, "edges": [*edges[:2], edges[2] | shape]})


@pytest.mark.parametrize(
    ("shape", "verdict"),
    [
        ({"weight": 3, "research": "x", "polyline": False, "bends": []}, "no"),
        ({"path": "M60,0 L0,60"}, "no"),
        ({"path": "M60,0 Q35,35 0,60"}, "no"),
        ({"path": "M60,0 A90,90 0 0 0 0,60"}, "no"),
        ({"path": "M60,0 A60,60 0 0 1 0,60"}, "yes"),
        ({"path": "M60,0 L70,70 L0,60", "polyline": True}, "yes"),
        ({"path": "M0,60 h60 v-60"}, "yes"),
        ({"path": "m60 0 c10 50 -10 70 -60 60"}, "yes"),
        ({"bends": [{"x": 70, "y": 70}]}, "yes"),
        ({"data": {"points": [[70, 70]]}}, "yes"),
    ],
)
def test_shapes_in_node_link_json_are_followed(shape, verdict):
    assert fixed(triangle(shape)) == verdict


@pytest.mark.parametrize(
    "shape",
    [
        *({"path": x} for x in ("M60,0 L70", "M60,0 L70,70 M0,70 L0,60", "M60,0 L0,60 X1,1", "M")),
        *({"path": x} for x in ("M600,0 L0,600", "M60,0 L70,70 Z", "north", [1, 2])),
        {"bends": [{"x": 70}]},
        {"bends": [[70, 70, 1], [9, 70, 1]]},
        {"bends": [[70, 70]], "type": "x", "curve": "cardinal"},
        {"polyline": True},
        {"curvature": 0.5},
        {"sections": [{"bendPoints": [{"x": 70, "y": 70}]}]},
        {"via": [[70, 70]]},
    ],
)
def test_a_shape_that_we_do_not_understand_is_refused(shape):
    assert "the edge 1-2 is a curve of a kind" in fixed(triangle(shape))


def test_a_shape_in_networkx_is_refused():
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: (0, 0), 1: (9, 0)}, "pos")
    graph.edges[0, 1]["path"] = "M0,0 L4,4 L9,0"
    assert cubaug.augment(graph)
    with pytest.raises(cubaug.InputError, match="has a shape in 'path'"):
        cubaug.augment(graph, fixed=True)


def of_yfiles(port="", style="", shared=""):
    box = '<data key="g"><y:RectD X="{}" Y="-10" Width="20" Height="20"/></data>'
    return graphml(
        f'<node id="a">{box.format(-10)}<port name="p"><data key="p">{port}</data></port></node>'
        f'<node id="b"><data key="l"><y:Label Text="B"/></data>{box.format(90)}</node>'
        '<edge source="a" target="b" sourceport="p"><data key="e"><y:List>'
        f'<y:Bend Location="50,-60"/></y:List></data><data key="s">{style}</data></edge>',
        f'<data key="d"><y:SharedData>{shared}</y:SharedData></data>',
    )


def test_the_rectangles_bends_and_ports_of_yfiles():
    (graph,) = graphs_in(of_yfiles(style="<y:PolylineEdgeStyle/>"))
    assert (graph.labels, graph.positions) == (["a", "B"], [(0, 0), (100, 0)])
    assert graph.bends == [[(50, 60)]]
    port = '<y:FreeNodePortLocationModelParameter Ratio="0.5,0" Offset="1,0"/>'
    assert bends(of_yfiles(port)) == [[(1, 10), (50, 60)]]
    for text in (
        of_yfiles('<y:Static Member="y:FreeNodePortLocationModel.NodeTopAnchored"/>'),
        of_yfiles(style='<y:ArcEdgeStyle height="9"/>'),
        of_yfiles(shared="<y:BezierEdgeStyle/>"),
    ):
        assert "curve" in fixed(text)


def test_an_edge_in_both_directions_must_take_one_way():
    text = """digraph { a [pos="0,0"]; b [pos="9,0"]; c [pos="9,-9"]
              c -> b; b -> a [pos="BACK"]; a -> b [pos="2,5 7,5"]; b -> c }"""
    assert bends(text.replace("BACK", "7,5 2,5")) == [[(2, 5), (7, 5)], []]
    for back in ("7,-5 2,-5", ""):
        assert "each on a way of its own" in fixed(text.replace("BACK", back))


def test_a_later_statement_of_dot_gives_the_way_of_a_known_edge():
    text = """strict graph { a [pos="0,0"]; b [pos="9,0"]; c [pos="9,-9"]
              a -- b; b -- c; b -- a [pos="7,5 2,5"] }"""
    assert bends(text) == [[(2, 5), (7, 5)], []]


def node_link(graph):
    return json.dumps(nx.node_link_data(cubaug.to_networkx(graph), edges="edges"))


@pytest.mark.parametrize("name", ["graphml", "gml", "dot", "node-link"])
def test_what_we_write_keeps_the_bends(name):
    rng = random.Random(0)
    for _ in range(20):
        ways = [[(2, y), (8, y + rng.random())] for y in rng.sample([-6, -3, 3, 6], 3)]
        turned = [rng.random() < 0.5 for _ in ways]
        graph = cubaug.Graph.from_edges(2, [(1, 0) if turn else (0, 1) for turn in turned])
        ways = [way[::-1] if turn else way for way, turn in zip(ways, turned, strict=True)]
        graph = replace(graph, positions=[(0, 0), (10, 0)], bends=ways)
        (again,) = graphs_in(
            node_link(graph) if name == "node-link" else FORMATS[name].write(graph)
        )
        assert list(map(sorted, again.bends)) == list(map(sorted, ways))
        assert with_embedding(again).rotation == with_embedding(graph).rotation


@pytest.mark.parametrize(
    "place",
    [
        {"pos": [1.5, -2]},
        {"x": 1.5, "y": -2},
        {"pos": "1.5,-2!"},
        {"position": {"x": 1.5, "y": -2}},
    ],
)
def test_positions_in_node_link_json(place):
    assert graphs_in(json.dumps({"nodes": [place], "links": []}))[0].positions == [(1.5, -2)]


@pytest.mark.parametrize("place", [{"pos": [1, 2, 3]}, {"x": [1], "y": 0}, {"pos": "noun"}, {}])
def test_bad_positions_in_node_link_json_harm_only_a_fixed_question(place):
    assert "position" in fixed(json.dumps({"nodes": [{"x": 0, "y": 0}, place], "links": []}))


def of_mathematica(point):
    key = "<key id='k' for='node' attr.name='VertexCoordinates' attr.type='String'/>"
    return graphml(f"<node id='1'><data key='k'>{point}</data></node>", key)


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("List[0.5`, -2.`]", (0.5, -2)),
        ("List[6.1`*^-17, 1.25`16.]", (6.1e-17, 1.25)),
        ("List[Rational[-1, 4], 3]", (-0.25, 3)),
        ("{1., 2*^3}", (1, 2000)),
    ],
)
def test_positions_of_mathematica(text, point):
    assert graphs_in(of_mathematica(text))[0].positions == [point]


@pytest.mark.parametrize("text", ["List[1, 2, 3]", "List[Sqrt[3], 1]", "Automatic"])
def test_other_positions_of_mathematica_harm_only_a_fixed_question(text):
    assert "vertex '1' has the position" in fixed(of_mathematica(text))
