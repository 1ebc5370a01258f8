"""`schrijver formulation`."""

from argparse import ArgumentParser, Namespace

from verify.cli.common import require_one_format, write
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
    require_one_format(options)
    write(formulation_text(*read_problem(options), options.to))
    return 0
