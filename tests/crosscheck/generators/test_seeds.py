"""A seed keeps its meaning, or a stored sweep would go on with other graphs than it began with."""

import json
import random
from hashlib import sha256

import pytest

from crosscheck.generators.closing import with_corners_closed
from crosscheck.generators.families import FAMILY_NAMES, random_case
from subcubic.formats.jsongraph import graph_to_object

# A new family gets an entry, and no entry ever changes.
DIGESTS = {
    "thinned": "2438767c13c5",
    "subdivided": "bb2efe44c865",
    "gadgets": "7aed5d600259",
    "blocks": "c5867a687586",
    "multigraphs": "a90e8636c49e",
    "nested": "7233dfc98f7d",
    "planted": "56d60e9582c4",
    "reduction": "eb37f9c0f5cf",
    "border": "6399693b471e",
    "labels": "b73c60c5c2df",
    "rings": "db7990327432",
    "factors": "6c62095f24a9",
    "tight": "121e78534c35",
    "nanotubes": "8d0e747945eb",
}


def digest(family):
    graphs = []
    for seed in range(8 if family == "border" else 24):
        rng = random.Random(seed)
        case = random_case(family, (4, 500), rng)
        graphs += [case.graph, with_corners_closed(case, rng).graph]
    return sha256(json.dumps(list(map(graph_to_object, graphs))).encode()).hexdigest()[:12]


@pytest.mark.parametrize("family", FAMILY_NAMES)
def test_a_seed_gives_the_graph_that_it_always_gave(family):
    assert digest(family) == DIGESTS[family]


def test_the_families_keep_their_order():
    assert list(FAMILY_NAMES) == list(DIGESTS)
