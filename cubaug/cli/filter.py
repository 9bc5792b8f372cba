"""The command `filter`."""

import argparse
from collections import Counter

from certifier.deciding.engines import check_engine
from certifier.deciding.pipeline import decide
from cubaug.cli.console import Console
from cubaug.cli.heartbeat import Heartbeat
from cubaug.cli.options import add_graphs_and_question
from cubaug.posing import posed
from subcubic.formats import nauty
from subcubic.question import Question

SUMMARY = "pass on the graphs that are yes, in their own format"
EXAMPLES = """geng -cq -D3 10 | cubaug filter -k 3 --count
plantri -d 8 | cubaug filter --fixed"""


def add_options(parser: argparse.ArgumentParser) -> None:
    add_graphs_and_question(parser)
    parser.add_argument("-v", "--invert", action="store_true", help="pass on those that are no")
    parser.add_argument("--count", action="store_true", help="print only their number")


class _Passage:
    """Passes graphs on byte for byte, after the header of the file that they came from."""

    def __init__(self, console: Console) -> None:
        self._console = console
        self._last_header = b""
        self._started = False

    def write_header(self, header: bytes) -> None:
        """A binary header says how to read on, but one of nauty's may stand only at the start."""
        is_too_late = self._started and header in nauty.HEADERS
        if header and header != self._last_header and not is_too_late:
            self._last_header = header
            self.write(header)

    def write(self, data: bytes) -> None:
        self._console.write(data)
        self._started = True


def run(args: argparse.Namespace, console: Console) -> None:
    question = Question(args.k, args.fixed, args.induced)
    check_engine(args.engine, question)
    wanted = "no" if args.invert else "yes"
    verdicts: Counter[str] = Counter()
    output = _Passage(console)
    for _, entry, graph in console.graphs(args):
        with console.reporting(entry.place):
            deadline = Heartbeat(args.time_limit, console, entry.place)
            verdict = decide(*posed(graph, question), args.engine, deadline, build=False).verdict
            verdicts[verdict] += 1
            if verdict == "unknown":
                console.note(f"{entry.place}: unknown, so left out: the time limit ran out")
            if not args.count:
                output.write_header(entry.header)
                if verdict == wanted:
                    output.write(entry.raw)
    if args.count:
        console.print(str(verdicts[wanted]))
    console.summarise_verdicts(verdicts)
