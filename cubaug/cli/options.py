"""The options that several commands share."""

import argparse
from collections.abc import Callable
from typing import Any

from certifier.deciding.engines import ENGINES
from subcubic.errors import InputError
from subcubic.formats.registry import FORMATS, READABLE, find_format


class _Once(argparse.Action):
    """For an option that names a result. argparse would keep the last value, and lose the rest."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        args: argparse.Namespace,
        value: Any,
        name: Any = None,
    ) -> None:
        if getattr(args, self.dest) is not None:
            parser.error(f"{name} is given twice; write one file, and then `cubaug convert` it")
        setattr(args, self.dest, value)


def at_least(least: int, kind: Callable[[str], float] = int) -> Callable[[str], float]:
    """An argument type for numbers with a lower bound."""

    def parse(text: str) -> float:
        try:
            if least <= (value := kind(text)) < 1e15:
                return value
        except ValueError:
            pass
        wanted = "a whole number" if kind is int else "a number"
        raise argparse.ArgumentTypeError(f"expected {wanted} of at least {least}, not {text!r}")

    return parse


def format_name(text: str) -> str:
    try:
        find_format(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return text


def add_input_options(parser: argparse.ArgumentParser, what: str = "graphs") -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help=f"{what}, gzipped or not (default or -: stdin)"
    )
    group = parser.add_argument_group("input")
    if what == "graphs":
        group.add_argument(
            "--format",
            type=format_name,
            metavar="NAME",
            help=f"overrule the detected format: {', '.join(READABLE)}",
        )
    group.add_argument("--encoding", metavar="NAME", help="of text that is not UTF-8 or UTF-16")


def add_question_options(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = parser.add_argument_group("question")
    group.add_argument(
        "-k", type=int, choices=range(4), default=2, help="H is k-connected (default: 2)"
    )
    group.add_argument("--fixed", action="store_true", help="H extends the given embedding")
    group.add_argument(
        "--induced", action="store_true", help="no new edge joins two given vertices"
    )
    return group


def add_time_limit(
    group: argparse._ActionsContainer,
    scope: str = "graph",
    effect: str = "a verdict that is not reached by then is unknown",
) -> None:
    help = f"for each {scope}; {effect}"
    group.add_argument("--time-limit", type=at_least(0, float), metavar="SECONDS", help=help)


def add_graphs_and_question(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    add_input_options(parser)
    group = add_question_options(parser)
    group.add_argument(
        "--engine",
        choices=("auto", *ENGINES),
        default="auto",
        help="auto, the default, is exact where that is fast, and else tries several ways in turn",
    )
    add_time_limit(group)
    return group


def _corner_or_face(text: str) -> object:
    """As `closed=` takes it. A face of two vertices is a set, lest it be taken for a corner."""
    vertex, colon, where = text.rpartition(":")
    vertices = where.split(",")
    place = where if len(vertices) == 1 else set(vertices) if len(vertices) == 2 else vertices
    return (vertex, place) if colon else place


def add_close(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--close",
        type=_corner_or_face,
        action="append",
        metavar="[V:]FACE",
        help="no new edge starts into this face, or from V into it; a face is its letter in "
        "`assignments`, or its vertices with commas; this makes the question fixed",
    )


def add_draw(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--draw",
        action="append",
        default=[],
        metavar="OUT",
        help="draw it, to .svg or to .tex (TikZ), or twice for both; graph 2 goes to OUT-2",
    )
    add_picture_options(group)


def add_picture_options(group: argparse._ActionsContainer) -> None:
    group.add_argument(
        "--no-labels", dest="labels", action="store_false", help="leave names out of the picture"
    )
    group.add_argument(
        "--tex-labels", action="store_true", help="in TikZ, names such as $v_1$ are TeX, not text"
    )
    group.add_argument(
        "--width",
        metavar="LENGTH",
        help="of the picture, such as 6cm, with lines and names at their usual size",
    )


def add_output(group: argparse._ActionsContainer, what: str = "write here, not to stdout") -> None:
    group.add_argument("-o", "--output", action=_Once, metavar="OUT", help=what)


def add_output_format(group: argparse._ActionsContainer, default: str = "") -> None:
    rule = "default: by the extension of OUT"
    if default:
        rule += f", else {default}"
    group.add_argument(
        "--to",
        action=_Once,
        type=format_name,
        metavar="NAME",
        help=f"{', '.join(FORMATS)} ({rule})",
    )
