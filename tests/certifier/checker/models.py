"""True augmentations, and what the statements of a certificate mean in them."""

import json
import random
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import product

from helpers import COLUMNS, closed_truth, sampled, truth

import cubaug
from certifier.checker import graphs
from certifier.deciding.witness import passes_checker
from crosscheck.brute.verdicts import brute_force
from subcubic.answer import Record
from subcubic.embedding.corners import corners_at
from subcubic.embedding.rotations import Walks, subgraph
from subcubic.graphs.traversal import components
from subcubic.question import Deadline, Question


def meaning(answer, rng):
    """Whether a statement holds in this H, with the stubs taken by the new edges at random."""
    g, h = answer.graph, answer.augmentation
    half = []
    for halves in h.incidence()[: g.n]:
        new = [x for x in halves if x >= 2 * g.m]
        half += [x for x in halves if x < 2 * g.m] + rng.sample(new, len(new))
    face, component = Walks(h).index, [*components(g)[0], *[None] * h.n]

    def turn(s, t):
        row = list(h.rotation[s // 3])
        return row[row.index(half[t] >> 1) - 1] == half[s] >> 1

    def holds(name, s, t):
        if name == "turn":
            return turn(3 * s, 3 * s + 1)
        if name == "reach":
            return face[half[s]] == face[half[t] ^ 1]
        return (
            s // 3 == t // 3 and turn(s, t) and component[h.ends[half[t] ^ 1]] != component[t // 3]
        )

    return holds


def is_met(bound, holds):
    def is_true(literal):
        said, value = literal
        return holds(*said) == value

    excused = bound.unless is not None and is_true(bound.unless)
    return excused or sum(map(is_true, bound.literals)) >= bound.least


def as_checked(answer):
    """G and the question, in the checker's types."""
    g, asked = answer.graph, answer.question
    return (
        graphs.Graph(g.n, g.ends, g.rotation, g.shared_faces, g.closed),
        graphs.Question(asked.k, asked.fixed, asked.induced),
    )


@cache
def cubic_graphs():
    """Small plane ones for each k: with bridges, double edges and several components too."""
    found = [cubaug.augment(cubaug.Graph(2, [0, 1] * 3), 3).augmentation]
    for name, step in (("simple.tsv", 41), ("multigraphs.tsv", 23), ("plane.jsonl", 11)):
        for (graph, _), k in product(truth(name)[::step], range(4)):
            answer = cubaug.augment(graph, k, fixed=name == "plane.jsonl")
            if answer and 0 < answer.augmentation.n <= 14:
                found.append(answer.augmentation)
    return [h for h in found if len(set(components(h)[0])) == 1 or h.shared_faces]


def planted(seed):
    """Endless yeses, each a random part of some H with a hardest question that this H answers.

    An engine's H would be tame: it has no cut or chord that it can avoid.
    """
    rng, closing = random.Random(seed), random.Random(seed)
    while True:
        h = rng.choice(cubic_graphs())
        vertices = rng.sample(range(h.n), h.n)
        n = max(1, h.n - rng.choice((0, 0, 1, 1, 2, 3, 5)))
        inside = [e for e, edge in enumerate(h.edges) if set(edge) <= set(vertices[:n])]
        edges = rng.sample(inside, max(0, len(inside) - rng.choice((0, 0, 1, 2, 3))))
        rest = [e for e in range(h.m) if e not in edges]
        g, h = subgraph(h, vertices[:n], edges), subgraph(h, vertices, edges + rest)
        for k in (3, 2, 1, 0):
            question = Question(k, fixed=rng.random() < 0.6, induced=len(edges) == len(inside))
            answer = Record(g, question, "yes", "", h)
            if is_right(answer):
                yield _with_closed_corners(answer, closing) if question.fixed else answer
                break


def _with_closed_corners(answer, rng):
    """In half of the cases, some of those that its H leaves empty."""
    g, h = answer.graph, answer.augmentation
    corners = [(v, e) for v, row in enumerate(g.rotation) for e in row]
    empty = [(v, e) for v, e in corners if h.rotation[v][h.rotation[v].index(e) - 2] < g.m]
    closed = rng.sample(empty, rng.choice((0, rng.randint(0, len(empty)))))
    return replace(answer, graph=replace(g, closed=closed))


@cache
def answers_with_closed_corners():
    """Small ones, with all evidence."""
    return [
        cubaug.augment(
            graph, k, fixed=True, induced=induced, certify=True, proof=True, explain=True
        )
        for graph, _ in sampled([row for row in closed_truth() if row[0].n <= 10], 4)
        for k, induced in COLUMNS.values()
    ]


@cache
def false_by_their_corners():
    """Records whose closed corners are changed so that, by brute force, their verdict is false."""
    found = []
    for answer in answers_with_closed_corners():
        record = json.loads(answer.to_json())
        for closed in _other_closed_corners(answer.graph):
            changed = replace(answer.graph, closed=closed)
            if brute_force(changed, answer.question, Deadline()) != bool(answer):
                found.append(record | {"graph": record["graph"] | {"closed": closed}})
    return json.loads(json.dumps(found))


def _other_closed_corners(graph):
    """All opened; and each corner opened, closed, or made the only closed one at its vertex."""
    yield []
    for corner in (corner for v in range(graph.n) for corner in corners_at(graph, v)):
        yield list({*graph.closed} ^ {corner})
        yield [corner, *(other for other in graph.closed if other[0] != corner[0])]


def mirrored(answer):
    h = answer.augmentation
    image = cubaug.Graph(h.n, h.ends, rotation=[row[::-1] for row in h.rotation])
    return replace(answer, augmentation=image)


def is_right(answer):
    with suppress(cubaug.CheckError):
        return passes_checker(answer)
    return False
