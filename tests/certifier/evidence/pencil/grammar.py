"""The patterns that sentences are made of, and the parsing of lines into blocks."""

import re
from collections import Counter
from typing import NamedTuple

FACE = r"(?:[A-FJ-N]\b|F\d+)"
PIECE = r"(?:[P-U]\b|P\d+)"
VERTEX = rf"(?:\d+|{PIECE}'?)"
EDGE = rf"{VERTEX}-{VERTEX}"
NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]


def several(item):
    return rf"{item}(?:(?:, | and | or ){item})*"


FACES = several(FACE)
EDGES = several(rf"the (?:edges? at {several(VERTEX)}|bridges? {several(EDGE)})")
THING = rf"(?:the edge at {VERTEX}|the bridge {EDGE}|{PIECE})"
HELD = rf"(?:{THING}|the vertex \d+)"
LEMMAS = several(r"\(\d+\)")
BY = rf"(?:,? by ({LEMMAS}))?"
CUT = rf"the cut (?:\{{({EDGE}), ({EDGE})\}}|around {PIECE})"
SET = rf"(?:\{{[^{{}}]*\}}|the side of {VERTEX} at the cut \{{{EDGE}, {EDGE}\}})"
ROW = r"\([^()]*\)"
SUPPLYING = rf"({PIECE}) to (serve {FACE} alone|put \w+ edges? into {FACE})"
OFFER = r"can (get|count) (?:no edge|no other edge|only (.*?))( besides|)"

OPENING = {
    "stubs": "each vertex of degree 2 sends a new edge into one of its faces",
    "bridges move": "a bridge can lie in either face at its end",
    "company": "no face gets exactly one edge, as that would be a bridge of H",
    "new vertex": "new edges lead to new vertices, so a face gets none or at least three",
    "bridge": "a face that holds a bridge needs (two more edges|one more edge)",
    "component": r"a face that holds another component needs (\w+) edges?",
    "host": "some face of each component must get three edges, to reach the others",
    "cut": "to cross a 2-edge cut, one of its two faces must get edges from both sides",
    "piece": "a piece hangs on two edges between two faces(, and can be flipped|)",
    "dots": "in a face, dots stand for either side of a piece",
    "uses": "a piece uses a face if H joins it to the rest through that face",
    "users": "an edge uses the face that it goes into, and no face has exactly one user",
    "serves": "a piece serves a face alone if it puts at least three edges there "
    "and does not use it",
    "counts to three": "towards the three edges of a face, a piece counts for its edges there, .*",
    "counts as user": "in a face that only needs a user, "
    "a piece counts for one if it uses that face",
}
# A word that is not plain English, and what must have been said of it.
WORDS = {
    "the edges? at": ["stubs"],
    r"\bpieces?\b": ["piece"],
    r"\.\.\.": ["dots"],
    r"\bus(es?|ed|ing)\b": ["uses"],
    r"\buser\b": ["users"],
    r"\bserves?\b": ["serves"],
    r"\bcounts?\b": ["counts to three", "counts as user"],
}
SENTENCES, HEADS = {}, {}
KINDS_READ = Counter()  # by the names of the methods, over all arguments


class UnknownSentenceError(Exception):
    """The argument has a sentence of a kind that is not checked here."""


class Block(NamedTuple):
    head: str
    body: list


def reads(pattern, table=SENTENCES):
    """The method gets the groups. One for a sentence returns whether that is a conflict."""

    def register(method):
        table[re.compile(pattern)] = method
        return method

    return register


def plain(sentence):
    sentence = sentence.removeprefix("But ").removesuffix(".")
    starts_with_a_name = re.match(rf"(?!A (face|piece|bridge|closed))({FACE}|{PIECE})", sentence)
    return sentence if starts_with_a_name else sentence[0].lower() + sentence[1:]


def matching(table, text):
    found = ((method, pattern.fullmatch(text)) for pattern, method in table.items())
    return next(((method, match.groups()) for method, match in found if match), None)


def parsed(lines):
    items, place = [], 0
    while place < len(lines):
        end = place + 1
        while end < len(lines) and lines[end].startswith(" "):
            end += 1
        sentences = list(map(plain, re.split(r"(?<=\.) ", lines[place])))
        below = parsed([line[2:] for line in lines[place + 1 : end]])
        items += [Block(*sentences, below)] if below else on_one_line(sentences)
        place = end
    return items


def on_one_line(sentences):
    if sentences and matching(HEADS, sentences[0]):
        return [Block(sentences[0], on_one_line(sentences[1:]))]
    return sentences


def value(word):
    return 1 if word == "an" else NUMBERS.index(word) if word in NUMBERS else int(word)


def starts(edges):
    """The vertices at which they start: "the edge at 1 and the bridge 2-7" has 1 and 2."""
    return [name.split("-")[0] for name in re.findall(rf"{EDGE}|{VERTEX}", edges)]
