"""The other formats of the field. Each is refused by its name, with a way to go on.

The tests run the code that the advice holds.
"""

import re
from collections.abc import Container
from itertools import product
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.source import LONGEST_MATCH, LineError


class _Foreign(NamedTuple):
    name: str
    advice: str
    line: str = r"(?!)"  # what one of its first lines starts with, and no edge list's does
    extensions: str = ""


def _in_python(graph: str) -> str:
    return f"in Python, run `cubaug.write({graph}, 'graph.json')`"


_LOADED = "json.load(open(FILE))"
_AS_GRAPHML = "let the program that wrote it save GraphML"
_OCTAVE = "save its adjacency matrix A with `csvwrite('graph.csv', full(A))`"
_JULIA = 'save its adjacency matrix A with `using DelimitedFiles; writedlm("graph.txt", A)`'

_FILES = (
    _Foreign(
        "Pajek",
        _in_python("igraph.Graph.Read_Pajek(FILE)"),
        r"(?i)\*(?:vertices|network)\b",
        ".net .paj .pajek",
    ),
    _Foreign(
        "Matrix Market",
        _in_python("networkx.Graph(scipy.io.mmread(FILE))"),
        r"%%MatrixMarket",
        ".mtx",
    ),
    _Foreign(
        "the format of Graphs.jl",
        """`sed 's/,[ud],.*//' FILE` prints it in the format counted""",
        r"\d+,\d+,[ud],[^,]*(?:,\d+,U?Int\d+,\w+.*)?$",
        ".lg .lgz",
    ),
    _Foreign(
        "a formula, not a graph",
        "`cubaug reduce` makes a graph of it",
        r"p\s+cnf\s+\d+\s+\d",
        ".cnf",
    ),
    _Foreign(
        "the STP format of SteinLib and PACE",
        r"""`awk '/^Nodes/ {n = $2} /^Edges/ {print n, $2} /^E / {print $2, $3}' FILE` """
        "prints it in the format counted",
        r"33D32945 STP|SECTION Graph$",
        ".stp",
    ),
    _Foreign(
        "LEDA",
        _in_python("networkx.read_leda(FILE).to_undirected()"),
        r"LEDA\.GRAPH",
        ".gw .leda .lgr",
    ),
    _Foreign(
        "UCINET's DL",
        _in_python("igraph.Graph.Read_DL(FILE).as_undirected()"),
        r"(?i)dl(?:$|[\s,]+n\s*=)",
        ".dl",
    ),
    _Foreign("Tulip", "let Tulip export GML", r"\(tlp\b", ".tlp"),
    _Foreign("GDF", _AS_GRAPHML, r"(?i)nodedef>", ".gdf"),
    _Foreign("CaGe's writegraph", "let CaGe write planar_code", r">>writegraph", ".w2d .w3d"),
    _Foreign("plantri's double_code (-T)", "leave out -T", r"\d+(?: [^\0-@]+)+ \d+(?: [^\0-@]+)+$"),
    _Foreign("dreadnaut's input", "nauty's `dretog FILE` prints graph6", r"n=\d+ .*\bg$", ".dre"),
    _Foreign(
        "code for Mathematica, Maple, Magma, Sage or GAP",
        "let the program write graph6, or pass only the list of edges",
        r"Graph ?[\[<(]|rec\(",
    ),
    _Foreign("a Python dict", _in_python("networkx.Graph(d)"), r"\{\s*(?:\d+|'[^']*')\s*:"),
    _Foreign("a table as MATLAB shows it", _OCTAVE, r"\s+EndNodes(?:\s|$)"),
    _Foreign("igraph's summary of a graph", _in_python("g"), r"IGRAPH (?:\w{7} )?[UD][-N]"),
    _Foreign("a mesh", "save its edges as an edge list", r"(?:OFF|ply)$", ".off .ply .obj"),
    _Foreign("a molecule (MDL)", "save its bonds as an edge list", r".* V[23]000$", ".mol .sdf"),
    _Foreign(
        "a spreadsheet or an archive",
        "save it as CSV, or unpack it",
        r"PK\x03\x04",
        ".xlsx .ods .zip",
    ),
    _Foreign(
        "a pickle",
        "load the graph g, and " + _in_python("g"),
        r"\udc80[\x02-\x05]",
        ".pickle .gpickle .pkl .sobj",
    ),
    _Foreign("a sparse matrix as Octave saves it", _OCTAVE, r"# type: sparse "),
    _Foreign("a binary file of MATLAB", _OCTAVE, r"MATLAB \d\.\d MAT-file"),
    _Foreign(
        "METIS or Chaco",
        """without weights, `awk '!/^%/ && v++ {print v - 1 ":", $0}' FILE` prints its lists""",
        extensions=".graph .metis .chaco",
    ),
    _Foreign("Cytoscape's SIF", _AS_GRAPHML, extensions=".sif"),
)

# These could be rows of an edge list. So they refuse nothing, and only name what was refused.
_PRINTOUTS = (
    _Foreign(
        "a sparse matrix as SciPy prints it",
        _in_python("networkx.Graph(A)"),
        r"<.* sparse (?:array|matrix) of|\s*\((?:np\.int\d+\()?\d+\)?, [\w.()]+\)\t",
    ),
    _Foreign(
        "a sparse matrix as MATLAB or Octave prints it",
        _OCTAVE,
        r"\s*\(\d+, ?\d+\)(?: {2,}| -> )\d",
    ),
    _Foreign("a sparse matrix as Julia prints it", _JULIA, r".*SparseMatrixCSC|sparse\(\["),
    _Foreign(
        "a matrix in brackets",
        "put each of its rows on a line, with numbers only",
        r"(?:\w+ ?= ?|array\(|Bool)?(?:[\[{]\s*[\[{][01][.,\s]+[01][.,\s]+[01]\b|\[\d[\d ,]+;)",
    ),
)

_GRAPH6_ONLY = 'pass only the value of "canonicalForm", which is graph6'
_ROOTS_AND_KEYS = {
    "<gexf>": ("GEXF", _in_python("networkx.read_gexf(FILE).to_undirected()")),
    "<gxl>": ("GXL", "Graphviz's `gxl2gv FILE` prints DOT"),
    "<graph>": ("XGMML", _AS_GRAPHML),
    "<svg>": ("an SVG picture", _AS_GRAPHML),
    "canonicalForm": ("the JSON of House of Graphs", _GRAPH6_ONLY),
    "adjacencyList": ("the JSON of House of Graphs", _GRAPH6_ONLY),
    "elements": ("Cytoscape's JSON", _in_python(f"networkx.cytoscape_graph({_LOADED})")),
    "adjacency": ("networkx's adjacency JSON", _in_python(f"networkx.adjacency_graph({_LOADED})")),
}


def _refusal(name: str, advice: str) -> str:
    return f"this is {name}, which cubaug does not read; {advice}"


def refuse_by_lines(lines: list[str]) -> None:
    for (number, line), known in product(enumerate(lines, 1), _FILES):
        if re.match(known.line, line[:LONGEST_MATCH]):
            raise LineError(number, _refusal(known.name, known.advice))


def refuse_by_extension(path: str) -> None:
    for name, advice, _, extensions in _FILES:
        if path.lower().removesuffix(".gz").endswith(tuple(extensions.split())):
            cause = _refusal(f"{name} by its extension", advice)
            raise InputError(f"{cause}; if it is something else, rename it")


def refuse_by_keys(keys: Container[str]) -> None:
    """Those of an object in JSON, or the root of XML as `<tag>`."""
    for key, (name, advice) in _ROOTS_AND_KEYS.items():
        if key in keys:
            raise InputError(_refusal(name, advice))


def printout(text: str) -> str | None:
    """What a text is that has failed as an edge list, if we know it."""
    lines = text[:LONGEST_MATCH].splitlines()[:20]
    known = (x for x in _PRINTOUTS if any(re.match(x.line, line) for line in lines))
    return next((_refusal(found.name, found.advice) for found in known), None)
