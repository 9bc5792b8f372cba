"""The command `verify`."""

import argparse
from dataclasses import dataclass

from cubaug.cli.console import CHECK_FAILED, UNKNOWN, Console, counted
from cubaug.cli.options import (
    Commands,
    add_command,
    add_input_options,
    add_question_options,
    at_least,
    format_name,
)
from cubaug.posing import posed
from cubaug.shadows import explaining_shadows
from subcubic.answer import Record
from subcubic.errors import CheckError, CubaugError, InputError, UnknownVerdictError
from subcubic.formats.records import read_records
from subcubic.question import Deadline, Question


def register(commands: Commands) -> None:
    sub = add_command(
        commands,
        "verify",
        _run,
        "check answer records by their evidence, or an H of your own",
        "cubaug solve -k 3 --json --certify graphs.g6 | cubaug verify --strict\n"
        "cubaug verify my-H.edges --of G.edges -k 3",
    )
    add_input_options(sub, "answer records")
    sub.add_argument(
        "--strict", action="store_true", help="fail on a no without evidence, and on no records"
    )
    sub.add_argument(
        "--time-limit",
        type=at_least(0, float),
        metavar="SECONDS",
        help="for each record; past it the record is unchecked",
    )
    group = add_question_options(sub)
    group.add_argument("--of", metavar="G", help="FILE holds an H, to be held against this graph")
    group.add_argument("--format", type=format_name, metavar="NAME", help="that of H and of G")
    sub.set_defaults(k=None)


@dataclass
class _Counts:
    """Each record is verified, unchecked or wrong. The other counts are for closing remarks."""

    verified: int = 0
    unchecked: int = 0
    wrong: int = 0
    unknown_verdicts: int = 0
    noes_without_evidence: int = 0
    confirmed_bounds: int = 0
    unconfirmed_bounds: int = 0

    def add(self, record: Record, proved: bool) -> None:
        """For a record in which nothing is wrong."""
        from certifier.verify.lower_bound import has_counted_bound

        if proved:
            self.verified += 1
        else:
            self.unchecked += 1
        if record.verdict == "unknown":
            self.unknown_verdicts += 1
        elif record.verdict == "no" and not proved:
            self.noes_without_evidence += 1
        elif record.verdict == "yes" and record.lower_bound is not None:
            if has_counted_bound(record):
                self.confirmed_bounds += 1
            else:
                self.unconfirmed_bounds += 1


@explaining_shadows()
def _run(args: argparse.Namespace, console: Console) -> None:
    from certifier.verify.records import verify_record

    if args.of is not None:
        _verify_own(args, console)
        return
    if args.k is not None or args.fixed or args.induced or args.format:
        raise InputError("a record holds its own question; -k and the like go with --of")
    counts = _Counts()
    for place, record in (found for s in console.sources(args) for found in read_records(s)):
        if isinstance(record, InputError):
            console.report(record, place)
            continue
        try:
            proved = verify_record(record, Deadline(args.time_limit))
        except UnknownVerdictError as error:
            counts.unchecked += 1
            console.note(f"{place}: unchecked: {error}")
            console.raise_status(CHECK_FAILED if args.strict else UNKNOWN)
        except CheckError as error:
            counts.wrong += 1
            console.report(error, place)
        except CubaugError as error:
            console.report(error, place)
        else:
            counts.add(record, proved)
            if args.strict and not proved:
                console.report(CheckError(f"this {record.verdict} has no evidence"), place)
    _sum_up(console, counts, args.strict)


def _verify_own(args: argparse.Namespace, console: Console) -> None:
    """One G serves for every H. Several go with as many H, in their order."""
    from certifier.verify.own_h import checked_own_h

    question = Question(2 if args.k is None else args.k, args.fixed, args.induced)
    of_g = argparse.Namespace(**vars(args) | {"files": [args.of]})
    given = [posed(graph, question)[0] for _, _, graph in console.graphs(of_g)]
    if console.bad_inputs:
        return
    outcomes, last = {"verified": 0, "wrong": 0}, 0
    for last, entry, h in console.graphs(args):
        if len(given) != 1 and last > len(given):
            break
        try:
            checked_own_h(given[0 if len(given) == 1 else last - 1], h, question)
        except CheckError as error:
            outcomes["wrong"] += 1
            console.report(error, entry.place)
        else:
            outcomes["verified"] += 1
    if not console.bad_inputs and (last == 0 or len(given) not in (1, last)):
        console.report(InputError(f"--of has {counted(len(given), 'graph')}; give one H for each"))
    console.summarise(f"{sum(outcomes.values())} H for {question}", outcomes)


def _sum_up(console: Console, counts: _Counts, strict: bool) -> None:
    outcomes = {"verified": counts.verified, "unchecked": counts.unchecked, "wrong": counts.wrong}
    total = sum(outcomes.values())
    if total == 0 and console.bad_inputs:
        console.tell("`verify` reads the answer records that `cubaug solve --json` writes.")
    elif total == 0 and strict:
        console.report(CheckError("there are no records; did the command before this one fail?"))
    if counts.noes_without_evidence:
        console.tell("A no can be verified only with evidence: add --certify to `cubaug solve`.")
    if counts.confirmed_bounds:
        records = counted(counts.confirmed_bounds, "record")
        console.tell(f"In {records}, parity or counting stubs confirms the lower_bound too.")
    if counts.unconfirmed_bounds:
        records = counted(counts.unconfirmed_bounds, "record")
        console.tell(f"In {records}, H is confirmed but its lower bound is not.")
    if counts.unknown_verdicts:
        verdicts = counted(counts.unknown_verdicts, "verdict")
        console.tell(f"{verdicts} unknown: give `solve` a longer --time-limit.")
        console.raise_status(UNKNOWN)
    console.summarise(counted(total, "record"), outcomes)
