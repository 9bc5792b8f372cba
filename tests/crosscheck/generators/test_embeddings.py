"""The embeddings by flips, against those of the brute force."""

from helpers import sampled, truth

from crosscheck.brute.verdicts import embeddings
from crosscheck.generators.embeddings import by_flips, count_embeddings
from subcubic.embedding.prepare import embed
from subcubic.embedding.rotations import Walks


def faces(graph):
    walks = Walks(graph)
    shared = frozenset(frozenset(map(walks.of, group)) for group in graph.shared_faces)
    return tuple(map(tuple, walks.cycles)), shared


def test_each_embedding_comes_once_and_is_counted():
    graphs = [graph for graph, _ in truth("simple.tsv")[::11] + truth("multigraphs.tsv")[::3]]
    counts = set()
    for graph in sampled(graphs, 3):
        plane = embed(graph)
        found = list(map(faces, by_flips(plane)))
        assert len(found) == len(set(found)) == count_embeddings(plane)
        assert set(found) == set(map(faces, embeddings(graph)))
        counts.add(len(found))
    assert len(counts) > 10
