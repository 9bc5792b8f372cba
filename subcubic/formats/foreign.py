"""The other formats of the field. They are named and refused, as many would pass for edge lists."""

import re

from subcubic.errors import InputError

_GRAPHML = "save it as GraphML"
_NAUTY = "let the program write graph6 or sparse6"

# Each has its first lines, its extensions, its name and the way to go on.
_KNOWN = (
    (rb"(?i)\*(?:vertices|network)\b", ".net .paj .pajek", "Pajek", _GRAPHML),
    (rb"%%MatrixMarket", ".mtx", "Matrix Market", "save it as an edge list"),
    (
        rb"p\s+(?:edges?|col|max|min|sp|tw)\s+\d+\s+\d",
        ".col .dimacs .gr",
        "a DIMACS graph",
        "nauty's dimacs2g turns it into sparse6",
    ),
    (
        rb"p\s+cnf\s+\d+\s+\d",
        ".cnf",
        "a formula, not a graph",
        "`cubaug reduce` makes a graph of it",
    ),
    (rb"LEDA\.GRAPH", ".gw .leda .lgr", "LEDA", _GRAPHML),
    (rb"(?i)dl(?:$|[\s,]+n\s*=)", ".dl", "UCINET's DL", _GRAPHML),
    (rb"\(tlp\b", ".tlp", "Tulip", _GRAPHML),
    (rb"(?i)nodedef>", ".gdf", "GDF", _GRAPHML),
    (rb">>writegraph", ".w2d .w3d", "CaGe's writegraph", "let CaGe write planar_code"),
    (rb"\d+(?: [A-\xff]+)+ \d+(?: [A-\xff]+)+$", "", "plantri's double_code (-T)", "leave out -T"),
    (rb"n=\d+ .*\bg$", ".dre", "dreadnaut's input", "nauty's dretog turns it into graph6"),
    (rb"Graph ?[\[<(]|rec\(", "", "code for Mathematica, Magma, Sage or GAP", _NAUTY),
    (rb"\{\s*(?:\d+|'[^']*')\s*:", "", "a Python dict", "pass it to networkx, or write graph6"),
    (rb"(?:OFF|ply)$", ".off .ply .obj", "a mesh", "save its edges as an edge list"),
    (rb".* V[23]000$", ".mol .sdf", "a molecule (MDL)", "save its bonds as an edge list"),
    (
        rb"PK\x03\x04",
        ".xlsx .ods .zip",
        "a spreadsheet or an archive",
        "save it as CSV, or unpack it",
    ),
    (rb"\x80[\x02-\x05]", ".pickle .gpickle .pkl .sobj", "a pickle", _NAUTY),
    (rb"(?!)", ".graph .metis .chaco", "METIS or Chaco", "save it as an edge list"),
    (rb"(?!)", ".sif", "Cytoscape's SIF", _GRAPHML),
)
_XML_ROOTS = {"gexf": "GEXF", "gxl": "GXL", "graph": "XGMML", "svg": "an SVG picture"}


def _refusal(name: str, way: str) -> InputError:
    return InputError(f"this is {name}, which cubaug does not read; {way}")


def refuse_by_line(line: bytes) -> None:
    for pattern, _, name, way in _KNOWN:
        if re.match(pattern, line[:9999]):
            raise _refusal(name, way)


def refuse_by_extension(extension: str) -> None:
    for _, extensions, name, way in _KNOWN:
        if extension in extensions.split():
            raise _refusal(f"{name} by its extension", f"{way}, or give --format")


def xml_refusal(root: str) -> InputError:
    if root in _XML_ROOTS:
        return _refusal(_XML_ROOTS[root], _GRAPHML)
    return InputError(f"the root of this XML is <{root[:40]}>, so it is not GraphML")
