"""What an SVG shows, read from its text alone."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np

from certifier.deciding.witness import check_augmentation
from cubaug import Graph
from subcubic.embedding.geometry import embed_drawing
from subcubic.embedding.rotations import same_rotation

# Dense near the ends, where the order of the edges is decided.
TIMES = (0.001, 0.02, *np.linspace(0, 1, 20)[1:-1].tolist(), 0.98, 0.999)


def pairs(text):
    return [complex(float(x), -float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]


def bezier(a, b, c, d):
    return [
        (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t**2 * (1 - t) * c + t**3 * d
        for t in TIMES
    ] + [d]


def traced(path):
    line = []
    for command, text in re.findall(r"([MLC])([^A-Z]+)", path):
        line += bezier(line[-1], *pairs(text)) if command == "C" else pairs(text)
    return line


def line_of(element):
    if path := element.get("d"):
        return traced(path)
    return pairs(element.get("points") or "{x1},{y1} {x2},{y2}".format(**element.attrib))


def as_pairs(points):
    return [(z.real, z.imag) for z in points]


class Picture:
    def __init__(self, text):
        self.root = root = ElementTree.fromstring(text)
        self.tags = {element.tag.split("}")[1] for element in root.iter()}
        self.names = [element.text for element in root.findall(".//{*}text")]
        self.vertices, self.edges = self.of_class("vertex"), self.of_class("edge")
        self.spots = [pairs("{cx},{cy}".format(**c.attrib))[0] for c in self.vertices]
        self.points = as_pairs(self.spots)
        self.lines = [line_of(element) for element in self.edges]
        self.size = [float(x) for x in root.get("viewBox").split()[2:]]
        ink = self.points + [point for line in self.lines for point in as_pairs(line)]
        assert all(0 < x < self.size[0] and 0 < -y < self.size[1] for x, y in ink)
        shown = root.get("width")
        pixel = float(shown) / self.size[0] if shown.isdigit() else 1
        assert all(float(e.get("stroke-width")) * pixel > 0.7 for e in self.edges)

    def of_class(self, name):
        return [e for e in self.root.iter() if name in e.get("class", "").split()]

    def plane_graph(self):
        """Raises if anything crosses."""
        number = {spot: v for v, spot in enumerate(self.spots)}
        ends = [number[line[i]] for line in self.lines for i in (0, -1)]
        bends = [as_pairs(line[1:-1]) for line in self.lines]
        return embed_drawing(Graph(len(self.spots), ends, positions=self.points, bends=bends))[0]

    def check_shows(self, answer):
        """It is H, in H's embedding; and the checker accepts it as it is drawn."""
        seen, h = self.plane_graph(), answer.augmentation
        assert (seen.n, seen.ends) == (h.n, h.ends) and same_rotation(seen, h)
        check_augmentation(answer.graph, replace(seen, positions=None, bends=None), answer.question)

    def check_keeps(self, graph):
        """Every vertex and bend is in its place, up to the scale and a shift."""
        given = [complex(*point) for point in graph.positions]
        shown = self.spots[: graph.n]
        for e, bends in enumerate(graph.bends or ()):
            given += [complex(*point) for point in bends]
            shown += self.lines[e][1:-1]
        given, shown = (np.array(row) - row[0] for row in (given, shown))
        scale = np.abs(shown).max() / np.abs(given).max() if len(given) > 1 else 1
        assert np.abs(scale * given - shown).max() < 0.05
