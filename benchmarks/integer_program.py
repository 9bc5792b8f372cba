"""The peer of `counting`: the integer program that a user would write, on SciPy's HiGHS.

It reads a subdivided polyhedron in JSON, with its rotation, and prints the verdict for k = 3,
induced. Leaves are passed over, and each face that is listed in `shared_faces` is used. It knows
nothing of 2-cuts or flips, builds no H and checks nothing.
"""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array


def faces(graph: dict[str, Any], rotation: list[list[int]]) -> dict[tuple[int, int], int]:
    """The face of each corner, from 0 on."""
    face: dict[tuple[int, int], int] = {}
    for v, e in [(v, e) for v, row in enumerate(rotation) for e in row]:
        number = len(face)
        while (v, e) not in face:
            face[v, e] = number
            row = rotation[v]
            e = row[(row.index(e) + 1) % len(row)]
            v = sum(graph["edges"][e]) - v
    dense = {number: i for i, number in enumerate(dict.fromkeys(face.values()))}
    return {corner: dense[number] for corner, number in face.items()}


def decide(graph: dict[str, Any]) -> str:
    """A Boolean for each stub says that it goes into its first face, one for each face that it is
    used. A stub makes its face used, and a used face gets three.
    """
    to_leaves = {row[0] for row in graph["rotation"] if len(row) == 1}
    rotation = [[e for e in row if e not in to_leaves] for row in graph["rotation"]]
    face = faces(graph, rotation)
    stubs = [[face[v, e] for e in row] for v, row in enumerate(rotation) if len(row) == 2]
    face_count, size = max(face.values()) + 1, max(face.values()) + 1 + len(stubs)

    entries = [(f, f, -3) for f in range(face_count)]  # row, column and coefficient
    least = np.zeros(face_count + 2 * len(stubs))
    for i, (first, second) in enumerate(stubs):
        stub, row = face_count + i, face_count + 2 * i
        entries += [(first, stub, 1), (second, stub, -1), (row, first, 1), (row, stub, -1)]
        entries += [(row + 1, second, 1), (row + 1, stub, 1)]
        least[second] -= 1
        least[row + 1] = 1
    lower = np.zeros(size)
    for v, e in (corner for group in graph.get("shared_faces", ()) for corner in group):
        if e is not None:
            lower[face[v, e]] = 1

    rows, columns, values = np.array(entries).T
    matrix = coo_array((values, (rows, columns)), shape=(len(least), size))
    result = milp(
        np.zeros(size),
        constraints=LinearConstraint(matrix, least),
        integrality=np.ones(size, dtype=np.int8),
        bounds=Bounds(lower, 1),
    )
    return {0: "yes", 2: "no"}[result.status]


if __name__ == "__main__":
    print(decide(json.loads(Path(sys.argv[1]).read_text())))
