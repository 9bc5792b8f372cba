"""The command `solve`."""

import argparse
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from certifier.deciding.engines import check_engine
from cubaug.answers import Answer
from cubaug.cli.console import Console, Reading, counted
from cubaug.cli.heartbeat import SearchProgress
from cubaug.cli.options import (
    add_close,
    add_draw,
    add_graphs_and_question,
    add_output,
    add_output_format,
)
from cubaug.cli.outputs import GraphOutput, PictureOutput
from cubaug.files import needs_drawing, with_drawing
from cubaug.posing import posed
from cubaug.solving import full_answer
from subcubic.answer import Obstruction
from subcubic.errors import InputError
from subcubic.formats.source import Entry
from subcubic.graphs.graph import Graph, printable
from subcubic.question import Deadline, Question

SUMMARY = "answer each graph; every yes comes with a checked H"
EXAMPLES = """cubaug solve -k 3 graphs.g6 -o augmented.g6
cubaug solve --fixed plane.json --explain --draw answer.svg"""
_LISTED = 60


def add_options(parser: argparse.ArgumentParser) -> None:
    add_close(add_graphs_and_question(parser))
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="one answer record a line")
    group.add_argument(
        "--smallest",
        action="store_true",
        help="search for the H with the fewest new vertices; --time-limit or Ctrl-C ends that "
        "with a yes, the best H so far and a lower bound",
    )
    group.add_argument("--certify", action="store_true", help="prove a no, also in words")
    group.add_argument("--explain", action="store_true", help="that, and a minimal obstruction")
    group.add_argument("--proof", action="store_true", help="add a DRAT proof of the model to a no")
    add_draw(group)
    add_output(group, "save each H here")
    add_output_format(group)


def run(args: argparse.Namespace, console: Console) -> None:
    question = Question(args.k, args.fixed, args.induced)
    certify = args.certify or args.explain  # The obstruction waits until the argument is printed.
    check_engine(args.engine, question)
    saving = args.output is not None or args.to is not None
    # H or the picture on standard output must not be mixed with anything else.
    piped = (saving and args.output in (None, "-")) + args.draw.count("-")
    if piped + args.json > 1:
        raise InputError("only one of --json, H and the picture can go to standard output")
    say = console.tell if piped else console.print
    tell_files = say if not args.json and not piped else lambda _: None
    verdicts: Counter[str] = Counter()
    interrupted = False
    with GraphOutput(console, args, "sparse6") as saved, PictureOutput(console, args) as drawn:
        for number, entry, graph in console.graphs(args, silent=not args.json):
            with console.reporting(entry.place):
                given, asked = posed(graph, question, args.close)
                with SearchProgress(args.time_limit, console, entry.place) as deadline:
                    record = full_answer(
                        given,
                        asked,
                        args.engine,
                        deadline,
                        certify=certify,
                        proof=args.proof,
                        smallest=args.smallest,
                        progress=deadline.update,
                    )
                answer, interrupted = Answer._of(record), deadline.interrupted
                verdicts[answer.verdict] += 1
                _report(entry, answer, args, deadline, say)
                if missing := _missing_evidence(answer, args):
                    console.note(f"{entry.place}: {missing}")
                h_output = saved if saving and answer.verdict == "yes" else None
                for line in _save(number, entry.place, answer, deadline, h_output, drawn):
                    tell_files(f"  {line}")
            if interrupted:
                break
    if saved.path and saved.holds_many and saved.written:  # Only now is the file whole.
        what = "each H" if saved.written > 1 else "H"
        tell_files(f"  {what} saved to {printable(saved.path)}")
    console.summarise_verdicts(verdicts)
    if interrupted:
        raise KeyboardInterrupt
    if saved.path and not verdicts["yes"]:
        console.note(f"there is no H, so {printable(saved.path)} was not written")
    if not args.json and verdicts.total() == 1:
        if verdicts["yes"] and not saving and not args.draw:
            console.tell("To keep H, add -o FILE (such as H.g6 or H.json) or --draw H.svg.")
        if verdicts["no"] and not certify:
            console.tell("To see why, add --explain.")


def _save(
    number: int,
    place: str,
    answer: Answer,
    deadline: Deadline,
    saved: GraphOutput | None,
    drawn: PictureOutput,
) -> Iterator[str]:
    """H and the pictures, with a line on each file. H is safe before any drawing is tried."""

    def note(text: str) -> None:
        drawn.console.note(f"{place}: {text}")

    picture = None
    if saved is not None:
        h, gets_drawing = answer._named_augmentation(), needs_drawing(answer, saved.format)
        if gets_drawing or drawn.is_wanted:
            saved.secure(number, saved.format.write(h))
        try:
            if gets_drawing:
                left = deadline.remaining()  # The picture's time does not count.
                picture = drawn.lay_out(answer, place) if drawn.is_wanted else None
                h = with_drawing(answer, Deadline(left), note, picture)
        finally:
            path = saved.write_graph(number, h)
        if not saved.holds_many:
            yield f"H saved to {path}"
    if drawn.is_wanted:
        picture = picture or drawn.lay_out(answer, place, seek_reason=True)
        yield from (f"drawn to {path}" for path in drawn.write(number, picture))


def _report(
    entry: Entry,
    answer: Answer,
    args: argparse.Namespace,
    deadline: Deadline,
    say: Callable[[str], None],
) -> None:
    if not args.json:
        say("\n".join(_describe(entry, answer)))
    if args.explain and answer.verdict == "no":
        from certifier.evidence.attach import add_evidence

        add_evidence(answer, deadline, certify=False, proof=False, explain=True)
    if args.json:
        say(answer.to_json())
    elif answer.obstruction is not None:
        say("\n".join(_describe_obstruction(answer.graph, answer.obstruction)))


def _missing_evidence(answer: Answer, args: argparse.Namespace) -> str | None:
    """Why the first thing that was asked for and is not there is missing."""
    reason, too_late = answer.reason, "the time limit ran out before"
    if answer.verdict != "no" or reason is None:
        return None
    lacks_argument = (args.certify or args.explain) and answer.argument is None
    lacks_proof = args.proof and not (reason.edges or reason.vertices or answer.proof)
    if lacks_argument or lacks_proof:
        return f"{too_late} the evidence"
    if args.explain and answer.obstruction is None:
        from certifier.evidence.obstruction import rests_on_a_count

        if args.time_limit is None and rests_on_a_count(answer):
            return "no minimal obstruction was found soon; with --time-limit, the search goes on"
        return f"{too_late} a minimal obstruction was found"
    return None


def _describe(entry: Entry, answer: Answer) -> Iterator[str]:
    graph, h, reason = answer.graph, answer.augmentation, answer.reason
    head = f"{entry.place}: {answer.verdict} ({answer.question})"
    reading = f"  {Reading().add(entry.read_as, graph)}"
    if h is not None:
        yield (
            f"{head}: H has {h.n} vertices and {h.m} edges "
            f"({h.n - graph.n} and {h.m - graph.m} of them new), checked"
        )
        yield reading
        if answer.lower_bound == h.n - graph.n:
            yield "  H is smallest: none has fewer new vertices"
        elif answer.lower_bound is not None:
            yield f"  stopped early: every H has at least {answer.lower_bound} new vertices"
    elif reason is not None:
        yield f"{head}: {reason.message}"
        yield reading
        if reason.edges:
            yield f"  Kuratowski subgraph: {_listed([graph.edge_name(e) for e in reason.edges])}"
    for line in (answer.argument or "").splitlines():
        yield from _wrapped(line)
    if answer.certificate is not None:
        facts = counted(len(answer.certificate["facts"]), "fact")
        yield f"  certificate of {facts}, checked; --json writes it for `cubaug verify`"
    if answer.proof is not None:
        lines = counted(len(answer.proof.drat.splitlines()), "line")
        yield f"  DRAT proof of {lines}, checked; --json writes it for `cubaug verify`"


def _describe_obstruction(graph: Graph, found: Obstruction) -> Iterator[str]:
    sizes = f"{counted(len(found.vertices), 'vertex')}, {counted(len(found.edges), 'edge')}"
    yield f"  minimal obstruction ({sizes}):"
    yield f"    vertices: {_listed([graph.name(v) for v in found.vertices])}"
    yield f"    edges: {_listed([graph.edge_name(e) for e in found.edges])}"


def _listed(names: Sequence[str]) -> str:
    listed = " ".join(names[:_LISTED])
    return f"{listed} ... (--json has all)" if len(names) > _LISTED else listed


def _wrapped(line: str) -> list[str]:
    """A line of an argument keeps its indentation, and what is left over hangs a little deeper."""
    indent = " " * (2 + len(line) - len(line.lstrip(" ")))
    return textwrap.wrap(
        line.lstrip(" "),
        96,
        initial_indent=indent,
        subsequent_indent=indent + " ",
        break_on_hyphens=False,
        break_long_words=False,
    )
