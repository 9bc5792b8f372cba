"""Drawings as people make them."""

import cmath
import random
from itertools import combinations, pairwise

import networkx as nx
import shapely

from cubaug import Graph


def drawn(points, edges, bends=None):
    graph = Graph.from_edges(len(points), edges)
    graph.positions = [(complex(z).real, complex(z).imag) for z in points]
    if bends:
        graph.bends = [[(z.real, z.imag) for z in bends.get(e, ())] for e in range(graph.m)]
    return graph


def lattice(rows, columns):
    graph = nx.convert_node_labels_to_integers(nx.hexagonal_lattice_graph(rows, columns))
    return drawn([complex(*graph.nodes[v]["pos"]) for v in graph], list(graph.edges))


def polygons(*shapes):
    """Each has a number of corners, a radius and a centre."""
    points, edges = [], []
    for count, radius, centre in shapes:
        ring = list(range(len(points), len(points) + count))
        points += [centre + cmath.rect(radius, 2 * cmath.pi * i / count) for i in range(count)]
        edges += pairwise(ring + ring[:1] if count > 2 else ring)
    return drawn(points, edges)


def spiral(count):
    points = [cmath.rect(1 + i / 6, i * 0.7) for i in range(count)]
    return drawn(points, list(pairwise(range(count))))


def scribble(seed, count, squeeze=1.0, bent=0.3):
    """Short edges between points of a grid, some bent or doubled, with nested components.

    Points on a grid are often on one line or one circle. `squeeze` makes all faces thin.
    """
    rng = random.Random(seed)
    side = int(2.2 * count**0.5) + 1
    points = rng.sample([complex(x, y) for x in range(side) for y in range(side)], count)
    pairs = list(combinations(range(count), 2)) * 2
    pairs.sort(key=lambda pair: abs(points[pair[0]] - points[pair[1]]) * rng.uniform(1, 3))
    spare = [rng.choice((0, 2, 2, 2, 3, 3, 3, 3)) for _ in points]
    edges, bends, lines = [], {}, []
    for u, v in pairs:
        if not spare[u] or not spare[v]:
            continue
        route = [points[u], points[v]]
        if rng.random() < bent:
            aside = complex(rng.uniform(0.3, 0.7), rng.uniform(-0.5, 0.5))
            route.insert(1, route[0] + (route[1] - route[0]) * aside)
        line = shapely.LineString([(z.real, z.imag) for z in route])
        others = [(z.real, z.imag) for w, z in enumerate(points) if w not in (u, v)]
        if others and line.distance(shapely.MultiPoint(others)) < 0.2:
            continue
        if all(line.relate(other)[0] == "F" for other in lines):
            bends[len(edges)] = route[1:-1]
            edges.append((u, v))
            lines.append(line)
            spare[u] -= 1
            spare[v] -= 1

    def squeezed(row):
        return [complex(z.real, z.imag * squeeze) for z in row]

    return drawn(squeezed(points), edges, {e: squeezed(row) for e, row in bends.items()})
