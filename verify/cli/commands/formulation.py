"""`schrijver formulation`."""

from argparse import ArgumentParser, Namespace

from polyhedra.errors import InputError
from verify.cli.common import write
from verify.cli.objectives import add_problem, read_problem
from verify.cli.options import add_limits
from verify.cli.reading import add_order
from verify.writers.formulation import FORMULATION_WRITERS, formulation_text


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    command.add_argument(
        "--to",
        choices=list(FORMULATION_WRITERS),
        default="lp",
        help="the format; lp and smtlib can hold an objective (default: lp)",
    )
    add_problem(command, needs_objective=False)
    add_limits(command, "elements")


def run(options: Namespace) -> int:
    if options.json:
        raise InputError(f"--json and --to {options.to} ask for different formats")
    write(formulation_text(*read_problem(options), options.to))
    return 0
