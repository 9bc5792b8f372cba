"""The command `verify`."""

import argparse
from collections import Counter

from cubaug.cli.console import CHECK_FAILED, UNKNOWN, Console, counted
from cubaug.cli.options import add_input_options, add_question_options, add_time_limit, format_name
from cubaug.posing import posed
from subcubic.errors import CheckError, CubaugError, InputError, UnknownVerdictError
from subcubic.formats.records import read_records
from subcubic.question import Deadline, Question

SUMMARY = "check answer records by their evidence, or an H of your own"
EXAMPLES = """cubaug solve -k 3 --json --certify graphs.g6 | cubaug verify --strict
cubaug verify my-H.edges --of G.edges -k 3"""


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser, "answer records")
    parser.add_argument(
        "--strict", action="store_true", help="fail on a no without evidence, and on no records"
    )
    add_time_limit(parser, "record", "past it the record is unchecked")
    group = add_question_options(parser)
    group.add_argument("--of", metavar="G", help="FILE holds an H, to be held against this graph")
    group.add_argument("--format", type=format_name, metavar="NAME", help="that of H and of G")
    parser.set_defaults(k=None)


def run(args: argparse.Namespace, console: Console) -> None:
    from certifier.verify.lower_bound import has_counted_bound
    from certifier.verify.records import verify_record

    if args.of is not None:
        _verify_own(args, console)
        return
    if args.k is not None or args.fixed or args.induced or args.format:
        raise InputError("a record holds its own question; -k and the like go with --of")
    outcomes = {"verified": 0, "unchecked": 0, "wrong": 0}
    unproved: Counter[str] = Counter()  # by verdict
    bounds: Counter[bool] = Counter()  # by whether they are confirmed
    for place, record in (found for s in console.sources(args) for found in read_records(s)):
        if isinstance(record, InputError):
            console.report(record, place)
            continue
        try:
            proved = verify_record(record, Deadline(args.time_limit))
        except UnknownVerdictError as error:
            outcomes["unchecked"] += 1
            console.note(f"{place}: unchecked: {error}")
            console.raise_status(CHECK_FAILED if args.strict else UNKNOWN)
        except CheckError as error:
            outcomes["wrong"] += 1
            console.report(error, place)
        except CubaugError as error:
            console.report(error, place)
        else:
            outcomes["verified" if proved else "unchecked"] += 1
            unproved[record.verdict] += not proved
            if record.verdict == "yes" and record.lower_bound is not None:
                bounds[has_counted_bound(record)] += 1
            if args.strict and not proved:
                console.report(CheckError(f"this {record.verdict} has no evidence"), place)
    total = sum(outcomes.values())
    if total == 0 and console.bad_inputs:
        console.tell("`verify` reads the answer records that `cubaug solve --json` writes.")
    elif total == 0 and args.strict:
        console.report(CheckError("there are no records; did the command before this one fail?"))
    _remark(console, unproved, bounds)
    console.summarise(counted(total, "record"), outcomes)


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


def _remark(console: Console, unproved: Counter[str], bounds: Counter[bool]) -> None:
    if unproved["no"]:
        console.tell("A no can be verified only with evidence: add --certify to `cubaug solve`.")
    if bounds[True]:
        records = counted(bounds[True], "record")
        console.tell(f"In {records}, parity or counting stubs confirms the lower_bound too.")
    if bounds[False]:
        records = counted(bounds[False], "record")
        console.tell(f"In {records}, H is confirmed but its lower bound is not.")
    if unproved["unknown"]:
        verdicts = counted(unproved["unknown"], "verdict")
        console.tell(f"{verdicts} unknown: give `solve` a longer --time-limit.")
        console.raise_status(UNKNOWN)
