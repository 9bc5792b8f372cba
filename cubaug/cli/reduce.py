"""The command `reduce`."""

import argparse

from cubaug.cli.console import Console
from cubaug.cli.options import add_input_options, add_output, add_output_format
from cubaug.cli.outputs import GraphOutput
from subcubic.graphs.graph import Graph

SUMMARY = "turn a planar formula into a graph that is yes for k = 3 if it is satisfiable"
EXAMPLES = "cubaug reduce formula.cnf | cubaug solve -k 3"


def add_options(parser: argparse.ArgumentParser) -> None:
    add_input_options(parser, "formulas in DIMACS CNF")
    parser.add_argument(
        "--induced", action="store_true", help="the 2-connected graph for --induced"
    )
    add_output(parser)
    add_output_format(parser, "sparse6")


def run(args: argparse.Namespace, console: Console) -> None:
    from crosscheck.generators.reduction import hard_instance
    from subcubic.formats.dimacs import read_formula

    with GraphOutput(console, args, "sparse6") as out:
        for number, source in enumerate(console.sources(args), 1):
            with console.reporting(None):
                variables, clauses = read_formula(source)
                with console.reporting(source.name):
                    graph = hard_instance(clauses, variables, args.induced).graph
                    out.write_graph(number, Graph(graph.n, graph.ends))
                    ask = "cubaug solve -k 3 --induced" if args.induced else "cubaug solve -k 3"
                    console.tell(f"{source.name}: {graph.n} vertices; decide it with `{ask}`")
