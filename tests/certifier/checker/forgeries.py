"""Records that the checker must call wrong, each for one condition, with its complaint."""

import copy
import json

import networkx as nx

import cubaug
from subcubic.embedding.planar import planar_rotation

K4 = [[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]]
K4_ROTATION = [[0, 3, 2], [1, 4, 0], [2, 5, 1], [3, 4, 5]]


def shifted(rows, by):
    return [[x + by for x in row] for row in rows]


def graph(n, edges, **more):
    return {"n": n, "edges": edges, **more}


def plane(n, edges, **more):
    return graph(n, edges, rotation=planar_rotation(cubaug.Graph.from_edges(n, edges)), **more)


def record(verdict, g, k=3, fixed=False, induced=False, **evidence):
    question = {"k": k, "fixed": fixed, "induced": induced}
    version = 2 if "closed" in g else 1
    return {"format": version, "question": question, "verdict": verdict, "graph": g, **evidence}


def yes(g, h, k=3, **options):
    return record("yes", g, k, augmentation=h, **options)


def because(g, kind, k=3, **evidence):
    return record("no", g, k, reason={"kind": kind, **evidence})


NOTHING, TRIANGLE = graph(0, []), graph(3, K4[:3])
GOOD = graph(4, K4, rotation=K4_ROTATION)
MIRRORED = graph(4, K4, rotation=[row[::-1] for row in K4_ROTATION])
TWO_K4 = graph(8, K4 + shifted(K4, 4), rotation=K4_ROTATION + shifted(K4_ROTATION, 6))
SUBDIVIDED = [[0, 4], [4, 1], *K4[1:]]
K33 = graph(6, [[u, v] for u in range(3) for v in range(3, 6)])
K33["rotation"] = [[e for e, edge in enumerate(K33["edges"]) if v in edge] for v in range(6)]
# Its two unlisted edges make up for the twist in Euler's formula.
OVERFULL = graph(4, [*K4, [0, 1], [2, 3]], rotation=[[0, 2, 3], *K4_ROTATION[1:]])
TRUE_YES = yes(TRIANGLE, GOOD)

# K4, the path 4-5-6 in one of its faces, and the vertex 7 beside the path.
APART = graph(
    8,
    [*K4, [4, 5], [5, 6]],
    rotation=[*K4_ROTATION, [6], [6, 7], [7], []],
    shared_faces=[[[0, 0], [4, 6], [7, None]]],
)
TWISTED = [[0, 2, 3], *APART["rotation"][1:]]
STAR = graph(5, [[0, v] for v in range(1, 5)])
FIXED = {"k": 2, "fixed": True}
NO_EXIT = {"version": 1, "facts": [["exit", 0]], "variables": [], "refutation": [[[], [0]]]}


def certified(g=APART, k=3, fixed=False, induced=False, **changes):
    return record("no", g, k, fixed, induced, certificate=NO_EXIT | changes)


def with_fact(*fact, **options):
    """A true no with one more fact, which the refutation does not even use."""
    return certified(facts=[["exit", 0], list(fact)], **options)


# In APART, the triangle 0-1-2. Its slots 2, 5 and 8 lead to the vertex 3, and lie on its right.
TRIANGLE_CYCLE = ["cycle", [0, 4, 7]]


def with_new_facts(*facts, **options):
    """The same in version 2, where the triangle is cycle 0."""
    return certified(version=2, facts=[["exit", 0], TRIANGLE_CYCLE, *facts], **options)


def with_counts(*steps):
    """The facts 1 and 2 say what the variable 3 and its opposite mean: both 1 and 2 hold."""
    variables = [["turn", 12, 13], ["turn", 15, 16], ["count", 2, [1, 2]]]
    facts = [["exit", 0], ["means", 3], ["means", -3]]
    return certified(version=2, facts=facts, variables=variables, refutation=[*steps, [[], [0]]])


def with_steps(*steps):
    """The facts 1 and 2 say that the variables 1 and 2 are equal, and 3 that the first holds."""
    paths = [[0], [1, 6], [2, 10]]
    facts = [["exit", 0], ["theta", *paths], ["theta", *paths[::-1]], ["given", 1, 0]]
    variables = [["turn", 1, 0], ["turn", 3, 4]]
    return certified(fixed=True, facts=facts, variables=variables, refutation=[*steps, [[], [0]]])


def nested(groups):
    return yes(
        TWO_K4 | {"shared_faces": [[[0, 0], [4, 6]]]},
        TWO_K4 | {"shared_faces": groups},
        0,
        fixed=True,
    )


def with_rotation(*rows):
    return yes(TRIANGLE, GOOD | {"rotation": [*rows, *K4_ROTATION[len(rows) :]]})


def closed_yes(*corners, g=None):
    """In K4, the new edge at 0 follows the edge 0, and that at 1 follows the edge 1."""
    drawn = g or graph(3, K4[:3], rotation=[[0, 2], [1, 0], [2, 1]])
    return yes(drawn | {"closed": corners}, GOOD, fixed=True)


def shut_in(vertices, *corners, g=APART):
    reason = {"kind": "closed", "vertices": vertices}
    return record("no", g | {"closed": corners}, fixed=True, reason=reason)


def with_closed_fact(s, t):
    """The corner at 5 from the edge in the slot 15 is closed, and one at the cubic vertex 0."""
    return with_new_facts(["closed", s, t], g=APART | {"closed": [[5, 6], [0, 0]]}, fixed=True)


TRUE_RECORDS = [
    TRUE_YES,
    TRUE_YES | {"lower_bound": 1},
    yes(graph(2, [[0, 1]] * 2), plane(2, [[0, 1]] * 3)),
    nested([[[0, 0], [4, 6]]]),
    certified(),
    certified() | {"reason": {"kind": "cubic_component", "vertices": [0, 1, 2, 3]}, "mine": 1},
    because(plane(6, STAR["edges"]), "degree", vertices=[0]) | {"question": FIXED},
    with_steps([[1], [3]], [[2], [4, 2]]),
    with_fact("cut", 15, 16),
    with_fact("cut", 13, 19, induced=True),
    with_fact("arcs", 15, 16),
    with_fact("exit_cut", 12, 13, 19),
    with_fact("shared", 12, fixed=True),
    with_new_facts(["ear", 0, [2, 10]], ["company", 0, 2], ["three", 0, 2], ["mirror", 0, 1]),
    with_new_facts(["enclosed", [0, 1, 2, 3]], ["follow", [13, 12, 15, 16]], ["reverse", 12, 16]),
    with_new_facts(["cycle", [3, 1, 6]], ["occupied", 1], fixed=True),
    with_counts([[-3, 1], [1]], [[-1, -2, 3], [[2]]], [[-3, 2], [[1, 1]]]),
    TRUE_YES | {"format": 2},
    closed_yes([0, 2], [1, 0]),
    shut_in([4, 5, 7], [4, 6], [5, 6], [5, 7], [7, None]),
    shut_in([1, 5], [1, 0], [5, None], g=plane(6, STAR["edges"])),
    with_closed_fact(15, 17),
]

FORGERIES = [
    ("not within an object", certified() | {"certificate": [NO_EXIT]}),
    ("wrong type", TRUE_YES | {"question": {"k": True}}),
    ("formats 1 and 2 only", TRUE_YES | {"format": 3}),
    ("not yes, no or unknown", certified() | {"verdict": "Yes"}),
    ("k is not", yes(TRIANGLE, GOOD, 4)),
    ("is no list", yes(graph(3, {}), GOOD)),
    ("entry that is no list", yes(graph(3, [0]), GOOD)),
    ("wrong length", yes(graph(3, [[0, 1, 1, 2]]), GOOD)),
    ("no whole number", yes(graph(3, [[0, 1.0]]), GOOD)),
    ("too small", with_fact("bridge", -1)),
    ("too large", with_fact("bridge", 24)),
    ("out of range", certified(APART | {"n": 10**30})),
    ("loop", yes(NOTHING, graph(2, [[0, 0], [0, 1], [1, 1]], rotation=[[0, 1], [1, 2]]), 0)),
    ("loop", because(graph(1, [[0, 0], [0, 0]]), "degree")),
    ("lower bound", TRUE_YES | {"lower_bound": 2}),
    ("has an augmentation", certified() | {"augmentation": GOOD}),
    ("unknown key 'Induced'", TRUE_YES | {"question": {"k": 3, "Induced": True}}),
    ("unknown key 'smallest'", TRUE_YES | {"question": {"k": 3, "smallest": None}}),
    ("unknown key 'K'", certified() | {"question": {"k": 3, "K": 0}}),
    ('a yes has no "reason"', TRUE_YES | {"reason": {"kind": "no_assignment"}}),
    ('a yes has no "certificate"', TRUE_YES | {"certificate": NO_EXIT}),
    ('a yes has no "obstruction"', TRUE_YES | {"obstruction": {"vertices": [0], "edges": []}}),
    ('a yes has no "proof"', TRUE_YES | {"proof": {"model": 1, "rotation": [], "drat": "0"}}),
    # a fixed question without an embedding
    ("G has no rotation", certified(graph(8, APART["edges"]), fixed=True)),
    ("not planar", certified(APART | {"rotation": TWISTED}, fixed=True)),
    ("does not place every", certified(APART | {"shared_faces": []}, fixed=True)),
    ("G has no rotation", because(STAR, "degree") | {"question": FIXED}),
    ("not planar", because(K33, "nonplanar", edges=[*range(9)]) | {"question": FIXED}),
    # H
    ("does not contain", yes(graph(3, [[0, 2], [0, 1]]), GOOD)),
    ("does not contain", yes(graph(5, []), GOOD)),
    ("H has no rotation", yes(NOTHING, NOTHING, 0)),
    ("one list for each", with_rotation(*K4_ROTATION, [])),
    ("one list for each", yes(TRIANGLE, GOOD | {"rotation": K4_ROTATION[:3]})),
    ("foreign edge", with_rotation([0, 3, 2], [1, 4, 0], [2, 5, 4], [3, 1, 5])),
    ("foreign edge", yes(NOTHING, graph(4, [*K4[:5], [2, 1]], rotation=K4_ROTATION))),
    ("each edge once", with_rotation([0, 2, 2])),
    ("each edge once", yes(NOTHING, graph(4, [*K4, [0, 1]], rotation=K4_ROTATION), 0)),
    ("each edge once", yes(OVERFULL, OVERFULL, 0)),
    ("one list for each", yes(TRIANGLE, GOOD | {"n": 5}, 0)),
    # Two vertices without a list make up for the twist in Euler's formula.
    ("one list for each", yes(TRIANGLE, GOOD | {"n": 6, "rotation": OVERFULL["rotation"]}, 0)),
    ("not planar", with_rotation([0, 2, 3])),
    ("not planar", yes(K33, K33, 1)),
    ("not cubic", yes(TRIANGLE, plane(3, K4[:3]), 2)),
    ("parallel", yes(graph(2, [[0, 1]]), plane(2, [[0, 1]] * 3))),
    ("parallel", yes(graph(2, [[0, 1]] * 2), plane(2, [[0, 1]] * 3), 2)),
    ("not induced", yes(graph(3, K4[:2]), GOOD, induced=True)),
    ("not connected", yes(TRIANGLE, TWO_K4, 1)),
    ("is empty", yes(NOTHING, graph(0, [], rotation=[]), 1)),
    ("not 2-connected", yes(NOTHING, plane(10, [*SUBDIVIDED, *shifted(SUBDIVIDED, 5), [4, 9]]), 2)),
    ("not 3-connected", yes(NOTHING, plane(8, [*K4[1:], *shifted(K4[1:], 4), [0, 4], [1, 5]]))),
    ("changes the rotation", yes(GOOD, MIRRORED, fixed=True)),
    ("changes the nesting", nested([[[0, 2], [4, 6]]])),
    ("does not exist", yes(TRIANGLE, GOOD | {"shared_faces": [[[0, 1]]]})),
    ("does not exist", yes(TRIANGLE, GOOD | {"shared_faces": [[[0, None]]]})),
    ("twice", yes(TRIANGLE, GOOD | {"shared_faces": [[[0, 0], [1, 0]]]})),
    ("does not place every", yes(GOOD, TWO_K4, 0, fixed=True)),
    # direct reasons
    ("degree 4", because(GOOD, "degree", vertices=[0])),
    ("degree 4", because(STAR, "degree", vertices=[0, 1])),
    ("shows its reason", certified() | {"reason": {"kind": "nonplanar"}}),
    ("shows its reason", certified() | {"reason": {"kind": "cubic_component"}}),
    ("shows its reason", certified() | {"reason": {"kind": "time_limit"}}),
    ("shows its reason", certified() | {"reason": {"kind": "Degree", "vertices": [0]}}),
    ("degree 4", certified() | {"reason": {"kind": "degree"}}),
    (
        "no cubic component",
        because(graph(5, [*K4, [3, 4]]), "cubic_component", vertices=[*range(4)]),
    ),
    ("no cubic component", because(APART, "cubic_component", vertices=[0, 1, 2])),
    ("whole graph", because(GOOD, "cubic_component", vertices=[0, 1, 2, 3])),
    ("for k = 0, a cubic", because(APART, "cubic_component", 0, vertices=[0, 1, 2, 3])),
    ("subdivision", because(GOOD, "nonplanar", edges=[*range(6)])),
    (
        "subdivision",
        because(graph(6, [*nx.circular_ladder_graph(3).edges]), "nonplanar", edges=[*range(9)]),
    ),
    # facts
    ("version 1 and 2", certified(version=3)),
    ("subcubic", certified(graph(9, K4 + [[4, v] for v in range(5, 9)]))),
    ("unknown rule", with_fact("component", 0)),
    ("wrong number", with_fact("bridge", 0, 1)),
    ("two slots of one vertex", with_fact("walk", 0, 0, 4)),
    ("two slots of one vertex", with_fact("exit_turn", 13, 13)),
    ("three paths", with_fact("theta", [0], [1, 6], [2, 10], [0])),
    ("is empty", with_fact("theta", [0], [1, 6], [])),
    ("through a stub", with_fact("theta", [15], [16], [17])),
    ("gap", with_fact("theta", [0], [1, 10], [2, 6])),
    ("different ends", with_fact("theta", [0], [1, 6], [2])),
    ("different ends", with_fact("theta", [0], [1, 6], [10])),
    ("same edge", with_fact("theta", [0], [1, 6], [0])),
    ("meet", with_fact("theta", [0], [1, 8, 10], [2, 11, 6])),
    ("not fixed", with_fact("given", 1, 0)),
    ("not fixed", with_fact("shared", 12)),
    ("no such turn", with_fact("given", 0, 1, fixed=True)),
    ("no such turn", with_fact("given", 15, 16, fixed=True)),
    ("G has no rotation", with_fact("given", 1, 0, g=graph(5, K4), fixed=True)),
    ("enters by a stub", with_fact("walk", 12, 13, 14)),
    ("may have a bridge", with_fact("bridge", 12, k=1)),
    ("may have a cut", with_fact("cut", 15, 16, k=2)),
    ("one edge twice", with_fact("cut", 12, 15)),
    ("one edge twice", with_fact("arcs", 12, 12)),
    ("may be one edge", with_fact("cut", 13, 19)),
    ("two edges of G", with_fact("arcs", 12, 19)),
    ("may end at", with_fact("exit_cut", 12, 13, 21)),
    ("only component", certified(GOOD)),
    ("may be disconnected", certified(k=0)),
    ("does not list that corner", with_fact("shared", 1, fixed=True)),
    # facts of version 2
    ("unknown rule", with_fact("mirror", 0, 1)),
    ("what its rule takes", with_new_facts(["company", 0, 2.0])),
    ("what its rule takes", with_new_facts(["company", False, 2])),
    ("gap", with_new_facts(["cycle", [0, 4]])),
    ("is empty", with_new_facts(["cycle", []])),
    ("meets itself", with_new_facts(["cycle", [0, 3]])),
    ("meets itself", with_new_facts(["cycle", [0, 4, 7, 0, 4, 7]])),
    ("no cycle of that number", with_new_facts(["company", -1, 2])),
    ("no cycle of that number", with_new_facts(["company", 1, 2])),
    ("not off the cycle", with_new_facts(["company", 0, 0])),
    ("not off the cycle", with_new_facts(["ear", 0, [2]])),
    ("ear meets", with_new_facts(["ear", 0, [2, 10, 4, 8, 9]])),
    ("may have a bridge", with_new_facts(["company", 0, 2], k=1)),
    ("may have a cut", with_new_facts(["three", 0, 2], k=2)),
    ("chord", with_new_facts(["cycle", [0, 4, 8, 9]], ["three", 1, 1])),
    ("not fixed", with_new_facts(["occupied", 0])),
    ("not shared", with_new_facts(["occupied", 0], fixed=True)),
    ("enough edges", with_new_facts(["enclosed", [0, 1, 2]])),
    ("enough edges", with_new_facts(["enclosed", []])),
    ("all of H", certified(GOOD, version=2, facts=[["enclosed", [0, 1, 2, 3]]])),
    ("all of H", certified(graph(4, K4[1:]), version=2, facts=[["enclosed", [0, 1, 2, 3]]])),
    ("needs two slots", with_new_facts(["follow", [13, 12, 15]])),
    ("needs two slots", with_new_facts(["follow", []])),
    ("jumps", with_new_facts(["follow", [13, 12, 16, 15]])),
    ("jumps", with_new_facts(["follow", [12, 13, 15, 16]])),
    ("known other end", with_new_facts(["reverse", 12, 13])),
    ("mirrored twice", with_new_facts(["mirror", 0, 1], ["mirror", 1, 0])),
    ("in a fixed question", with_new_facts(["mirror", 0, 1], fixed=True)),
    ("no count", with_new_facts(["means", 1], variables=[["turn", 0, 1]])),
    # closed corners
    ("need format 2", closed_yes([0, 2]) | {"format": 1}),
    ("a fixed question", closed_yes([0, 0]) | {"question": {"k": 3}}),
    ("a fixed question", shut_in([7], [7, None]) | {"question": {"k": 3}}),
    ("is no list", TRUE_YES | {"graph": TRIANGLE | {"closed": {}}}),
    ("wrong length", closed_yes([0, 2, 2])),
    ("too small", closed_yes([-3, 2])),
    ("too large", closed_yes([0, 3])),
    ("closed of G has a corner that does not", shut_in([5], [5, 6], [5, 0])),
    ("closed of G has a corner that does not", shut_in([5], [5, 6], [5, None])),
    ("into a closed corner at vertex 0", closed_yes([0, 0])),
    ("into a closed corner at vertex 1", closed_yes([0, 2], [1, 1])),
    ("into a closed corner at vertex 0", closed_yes([0, None], g=graph(1, [], rotation=[[]]))),
    ("into a closed corner at vertex 1", closed_yes([1, 0], g=plane(2, K4[:1]))),
    ("no vertex is listed", shut_in([], [7, None])),
    ("has an open corner", shut_in([5], [5, 6])),
    ("has an open corner", shut_in([5], [5, 6], [5, 6])),
    ("has an open corner", shut_in([4, 7], [4, 6])),
    ("has an open corner", shut_in([2], [1, 0], g=plane(5, STAR["edges"]))),
    ("lacks no edge", shut_in([0], [0, 0], [0, 2], [0, 3])),
    ("no stub in a closed corner", with_closed_fact(16, 17)),
    ("no stub in a closed corner", with_closed_fact(15, 16)),
    ("no stub in a closed corner", with_closed_fact(0, 2)),
    ("no stub in a closed corner", with_closed_fact(-1, 17)),
    ("no stub in a closed corner", with_new_facts(["closed", 15, 17], fixed=True)),
    ("two slots of one vertex", with_closed_fact(15, 13)),
    ("unknown rule", with_fact("closed", 15, 17, g=APART | {"closed": [[5, 6]]}, fixed=True)),
    # refutations
    ("no turn, reach or exit", certified(variables=[["count", 0, []]])),
    ("too large", certified(version=2, variables=[["count", 1, [1]]])),
    ("too small", certified(version=2, variables=[["count", 1, [-1]]])),
    ("too large", certified(version=2, variables=[["count", 1, []]])),
    ("too large", certified(version=2, variables=[["count", 10**30, []]])),
    ("too small", certified(version=2, variables=[["count", -(10**30), []]])),
    ("no whole number", certified(version=2, variables=[["count", 0.0, []]])),
    ("no whole number", with_steps([[], [[0]]])),
    ("no whole number", with_counts([[], [[0], 0]])),
    ("no whole number", with_counts([[], [[[0]]]])),
    ("too large", with_counts([[], [[0, 10**30]]])),
    ("too small", with_counts([[], [[-3]]])),
    ("can be met", with_counts([[], [1, 0]])),
    ("need not apply", with_counts([[1], [1]])),
    ("conflict", with_counts([[], [[]]])),
    ("conflict", with_counts([[-3], [[1, 1]]])),
    ("no turn, reach or exit", certified(variables=[["true", 0, 0]])),
    ("count from 1", with_steps([[0, 1], [3]])),
    ("no unit", with_steps([[], [1, 0]])),
    ("unit twice", with_steps([[], [3, 3, 0]])),
    ("conflict", with_steps([[-1], [3]])),
    ("no list of reasons", with_steps([[], []])),
    ("no list of reasons", with_steps([[], 0])),
    ("too large", with_steps([[], [4]])),
    ("empty clause", certified(refutation=[])),
]

LINES = [(complaint, json.dumps(forged).encode()) for complaint, forged in FORGERIES]
LINES.append(("occurs twice", b'{"verdict":"no",' + json.dumps(TRUE_YES).encode()[1:]))

JUNK = [None, True, -1, 0, 1, 2, 10**9, -(10**40), 1.5, float("nan"), "", "cut", [], [[]], [0], {}]


def places(value, path=()):
    """The path to every part of a JSON value."""
    keys = (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    )
    for key in keys:
        yield (*path, key)
        yield from places(value[key], (*path, key))


def mutated(value, path, rng):
    """A copy with junk, a near miss, a neighbour or nothing at that place."""
    changed = owner = copy.copy(value)
    for key in path[:-1]:
        owner[key] = copy.copy(owner[key])
        owner = owner[key]
    key, how = path[-1], rng.random()
    if how < 0.15:
        del owner[key]
    elif how < 0.55 and type(owner[key]) is int:
        owner[key] = rng.choice((-owner[key], owner[key] + rng.choice((-3, -2, -1, 1, 2, 3))))
    elif how < 0.7 and isinstance(owner, list):
        owner[key] = rng.choice(owner)
    else:
        owner[key] = rng.choice(JUNK)
    return changed
