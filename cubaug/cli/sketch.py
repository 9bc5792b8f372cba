"""The command `sketch`."""

import argparse
import threading
from contextlib import suppress
from typing import Any

from cubaug.cli.console import Console
from cubaug.cli.options import format_name
from subcubic.formats.source import open_source

SUMMARY = "draw a graph in the browser, and see the answers as you draw"
EXAMPLES = """cubaug sketch
cubaug sketch graph.edges
cubaug sketch --port 9000 --no-browser"""
# A browser keeps the drawing by port, so the next run finds it if it has the same one.
_USUAL_PORT = 8733


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE", help="open on its graphs (-: stdin)")
    parser.add_argument(
        "--port", type=_port, metavar="N", help=f"default: {_USUAL_PORT}, or else any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the link")
    parser.add_argument(
        "--format", type=format_name, metavar="NAME", help="overrule the detected format of FILE"
    )
    parser.add_argument("--encoding", metavar="NAME", help="of text that is not UTF-8 or UTF-16")


def _port(text: str) -> int:
    with suppress(ValueError):
        if 0 <= int(text) < 1 << 16:
            return int(text)
    raise argparse.ArgumentTypeError(f"expected a number from 0 to 65535, not {text!r}")


def run(args: argparse.Namespace, console: Console) -> None:
    import webbrowser

    from cubaug.sketch.pool import Pool
    from cubaug.sketch.server import listening

    opening = None if args.file is None else _opening(args, console)
    pool = Pool()
    ports = [_USUAL_PORT, 0] if args.port is None else [args.port]
    with listening(ports, opening, pool) as server, pool:
        console.print(server.link)
        console.tell("The page is at this link, for this machine only. Ctrl-C ends it.")
        if not args.no_browser:  # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=[server.link], daemon=True).start()
        server.serve_forever()


def _opening(args: argparse.Namespace, console: Console) -> dict[str, Any]:
    from cubaug.sketch.files import contents

    notes: list[str] = []
    with open_source(args.file, notes.append, args.encoding) as source:
        opening = contents(source, notes, args.format)
    for note in opening["first"]["notes"]:
        console.note(note)
    return opening
