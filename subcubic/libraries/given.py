"""A graph from whatever a Python caller passes for one."""

import io
import json
import warnings
from collections.abc import Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from subcubic.errors import InputError
from subcubic.formats.jsongraph import any_graph
from subcubic.formats.jsontext import loads
from subcubic.formats.source import Source
from subcubic.graphs.graph import Graph


def as_graph(given: Any, embedding: Any = None) -> Graph:
    """One of ours, one in JSON as a dict, or one of networkx, Sage or igraph."""
    if isinstance(given, Mapping):
        given = _from_dict(given)
    if isinstance(given, Graph) and embedding is None:
        return given
    if isinstance(given, Graph) and given.closed:
        raise InputError("the closed corners of this graph belong to its own embedding")
    from subcubic.libraries.nxgraphs import from_networkx, to_networkx

    return from_networkx(to_networkx(given) if isinstance(given, Graph) else given, embedding)


def _from_dict(value: Mapping[Any, Any]) -> Graph:
    """Through the text of JSON: so it is checked as a file is, and shares no list with `value`."""
    if not value.keys() & {"n", "edges", "nodes", "verdict"}:
        raise InputError(
            'a dict must be a graph in JSON, such as {"n": 2, "edges": [[0, 1]]}; '
            "for a dict of neighbours, pass networkx.Graph(d)"
        )
    try:
        text = json.dumps(dict(value), default=_plain, skipkeys=True)
    except (ValueError, RecursionError) as error:
        raise InputError(f"the dict is no graph in JSON: {error}") from None
    return any_graph(Source(io.BytesIO(), "the dict", warnings.warn), loads(text))


def _plain(value: Any) -> Any:
    """What JSON has for the numbers and arrays of NumPy and Sage."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, Sequence) else repr(value)
