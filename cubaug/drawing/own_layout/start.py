"""First drawings of a connected simple plane graph: free of crossings, but crowded."""

import networkx as nx
import numpy as np

from cubaug.drawing.lines.scaffold import Scaffold
from cubaug.geometry.points import Points, from_pairs
from subcubic.embedding.rotations import Walks
from subcubic.graphs.graph import Corner, Graph


def barycentric(graph: Graph, outer: Corner) -> Points:
    """Tutte's drawing. It is symmetric, but nested parts shrink fast in it."""
    walks = Walks(graph)
    scaffold = Scaffold(graph.n)
    rim: list[int] = []
    for f, corners in enumerate(walks.cycles):
        walk = [graph.ends[h] for h in corners]
        if f == walks.of(outer):
            rim = scaffold.ring(walk)
        else:
            scaffold.fill(walk)
    points = np.zeros(scaffold.count, dtype=np.complex128)
    points[rim] = np.exp(-2j * np.pi * np.arange(len(rim)) / len(rim))
    return scaffold.placed(points, pinned=points != 0)[: graph.n]


def on_grid(graph: Graph, outer: Corner) -> Points:
    """Chrobak and Payne's drawing of a connected simple graph: lopsided, but exact at any size."""
    assert graph.rotation is not None
    ends = graph.ends
    around = dict(enumerate(graph.neighbours()))
    # networkx puts the face with the most vertices outside, so hang a path into the wanted one.
    walks = Walks(graph)
    sizes = [len({ends[h] for h in cycle}) for cycle in walks.cycles]
    v, e = outer
    assert e is not None
    place = graph.rotation[v].index(e) + 1
    for w in range(graph.n, graph.n + max(sizes) - sizes[walks.of(outer)] + 3):
        around[v].insert(place, w)
        around[w] = [v]
        v = w
    embedding: nx.PlanarEmbedding[int] = nx.PlanarEmbedding()
    embedding.set_data(around)
    position = nx.combinatorial_embedding_to_pos(embedding)
    return from_pairs(position[v] for v in range(graph.n))
