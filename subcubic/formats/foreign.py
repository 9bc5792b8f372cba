"""The other formats of the field. Each is refused by its name, with a way to go on.

The tests run the code that the advice holds.
"""

import re
from collections.abc import Container
from typing import NamedTuple

from subcubic.errors import InputError
from subcubic.formats.source import LONGEST_MATCH


class _Foreign(NamedTuple):
    name: str
    advice: str
    line: bytes = rb"(?!)"  # what one of its first lines starts with, and no edge list's does
    extensions: str = ""


def _in_python(graph: str) -> str:
    return f"in Python, run `cubaug.write({graph}, 'graph.json')`"


_AS_GRAPHML = "let the program that wrote it save GraphML"
_OCTAVE = "save its adjacency matrix A with `csvwrite('graph.csv', full(A))`"
_JULIA = 'save its adjacency matrix A with `using DelimitedFiles; writedlm("graph.txt", A)`'

_FILES = (
    _Foreign(
        "Pajek",
        _in_python("igraph.Graph.Read_Pajek(FILE)"),
        rb"(?i)\*(?:vertices|network)\b",
        ".net .paj .pajek",
    ),
    _Foreign(
        "Matrix Market",
        _in_python("networkx.Graph(scipy.io.mmread(FILE))"),
        rb"%%MatrixMarket",
        ".mtx",
    ),
    _Foreign(
        "the format of Graphs.jl",
        """`sed 's/,[ud],.*//' FILE` prints it in the format counted""",
        rb"\d+,\d+,[ud],[^,]*(?:,\d+,U?Int\d+,\w+.*)?$",
        ".lg .lgz",
    ),
    _Foreign(
        "a formula, not a graph",
        "`cubaug reduce` makes a graph of it",
        rb"p\s+cnf\s+\d+\s+\d",
        ".cnf",
    ),
    _Foreign(
        "the STP format of SteinLib and PACE",
        r"""`awk '/^Nodes/ {n = $2} /^Edges/ {print n, $2} /^E / {print $2, $3}' FILE` """
        "prints it in the format counted",
        rb"33D32945 STP|SECTION Graph$",
        ".stp",
    ),
    _Foreign(
        "LEDA",
        _in_python("networkx.read_leda(FILE).to_undirected()"),
        rb"LEDA\.GRAPH",
        ".gw .leda .lgr",
    ),
    _Foreign(
        "UCINET's DL",
        _in_python("igraph.Graph.Read_DL(FILE).as_undirected()"),
        rb"(?i)dl(?:$|[\s,]+n\s*=)",
        ".dl",
    ),
    _Foreign("Tulip", "let Tulip export GML", rb"\(tlp\b", ".tlp"),
    _Foreign("GDF", _AS_GRAPHML, rb"(?i)nodedef>", ".gdf"),
    _Foreign("CaGe's writegraph", "let CaGe write planar_code", rb">>writegraph", ".w2d .w3d"),
    _Foreign(
        "plantri's double_code (-T)", "leave out -T", rb"\d+(?: [A-\xff]+)+ \d+(?: [A-\xff]+)+$"
    ),
    _Foreign("dreadnaut's input", "nauty's `dretog FILE` prints graph6", rb"n=\d+ .*\bg$", ".dre"),
    _Foreign(
        "code for Mathematica, Maple, Magma, Sage or GAP",
        "let the program write graph6, or pass only the list of edges",
        rb"Graph ?[\[<(]|rec\(",
    ),
    _Foreign("a Python dict", _in_python("networkx.Graph(d)"), rb"\{\s*(?:\d+|'[^']*')\s*:"),
    _Foreign("a table as MATLAB shows it", _OCTAVE, rb"\s+EndNodes(?:\s|$)"),
    _Foreign("igraph's summary of a graph", _in_python("g"), rb"IGRAPH (?:\w{7} )?[UD][-N]"),
    _Foreign("a mesh", "save its edges as an edge list", rb"(?:OFF|ply)$", ".off .ply .obj"),
    _Foreign("a molecule (MDL)", "save its bonds as an edge list", rb".* V[23]000$", ".mol .sdf"),
    _Foreign(
        "a spreadsheet or an archive",
        "save it as CSV, or unpack it",
        rb"PK\x03\x04",
        ".xlsx .ods .zip",
    ),
    _Foreign(
        "a pickle",
        "load the graph g, and " + _in_python("g"),
        rb"\x80[\x02-\x05]",
        ".pickle .gpickle .pkl .sobj",
    ),
    _Foreign("a sparse matrix as Octave saves it", _OCTAVE, rb"# type: sparse "),
    _Foreign("a binary file of MATLAB", _OCTAVE, rb"MATLAB \d\.\d MAT-file"),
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
        rb"<.* sparse (?:array|matrix) of|\s*\((?:np\.int\d+\()?\d+\)?, [\w.()]+\)\t",
    ),
    _Foreign(
        "a sparse matrix as MATLAB or Octave prints it",
        _OCTAVE,
        rb"\s*\(\d+, ?\d+\)(?: {2,}| -> )\d",
    ),
    _Foreign("a sparse matrix as Julia prints it", _JULIA, rb".*SparseMatrixCSC|sparse\(\["),
    _Foreign(
        "a matrix in brackets",
        "put each of its rows on a line, with numbers only",
        rb"(?:\w+ ?= ?|array\(|Bool)?(?:[\[{]\s*[\[{][01][.,\s]+[01][.,\s]+[01]\b|\[\d[\d ,]+;)",
    ),
)

_XML_ROOTS = {
    "gexf": _Foreign("GEXF", _in_python("networkx.read_gexf(FILE).to_undirected()")),
    "gxl": _Foreign("GXL", "Graphviz's `gxl2gv FILE` prints DOT"),
    "graph": _Foreign("XGMML", _AS_GRAPHML),
    "svg": _Foreign("an SVG picture", _AS_GRAPHML),
}
_HOUSE_OF_GRAPHS = _Foreign(
    "the JSON of House of Graphs", 'pass only the value of "canonicalForm", which is graph6'
)
_JSON_KEYS = {
    "canonicalForm": _HOUSE_OF_GRAPHS,
    "adjacencyList": _HOUSE_OF_GRAPHS,
    "elements": _Foreign(
        "Cytoscape's JSON", _in_python("networkx.cytoscape_graph(json.load(open(FILE)))")
    ),
    "adjacency": _Foreign(
        "networkx's adjacency JSON", _in_python("networkx.adjacency_graph(json.load(open(FILE)))")
    ),
}


def _refusal(found: _Foreign) -> InputError:
    return InputError(f"this is {found.name}, which cubaug does not read; {found.advice}")


def refuse_by_line(line: bytes) -> None:
    for found in _FILES:
        if re.match(found.line, line[:LONGEST_MATCH]):
            raise _refusal(found)


def refuse_by_extension(extension: str) -> None:
    for found in _FILES:
        if extension in found.extensions.split():
            cause = _refusal(found._replace(name=f"{found.name} by its extension"))
            raise InputError(f"{cause}; if it is something else, rename it")


def refuse_by_keys(keys: Container[str]) -> None:
    for key, found in _JSON_KEYS.items():
        if key in keys:
            raise _refusal(found)


def printout(text: str) -> str | None:
    """What a text is that has failed as an edge list, if we know it."""
    lines = text[:LONGEST_MATCH].encode().splitlines()[:20]
    known = (x for x in _PRINTOUTS if any(re.match(x.line, line) for line in lines))
    return next((str(_refusal(found)) for found in known), None)


def xml_refusal(root: str) -> InputError:
    if root in _XML_ROOTS:
        return _refusal(_XML_ROOTS[root])
    return InputError(f"the root of this XML is <{root[:40]}>, so it is not GraphML")
