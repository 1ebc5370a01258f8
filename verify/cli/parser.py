"""The table of commands. Each one's options, and its work, are in its module in `commands/`."""

import argparse
import re
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import NamedTuple, NoReturn

from verify.version import __version__

EXAMPLE = '"(0, 1, 2, 2, 0, 2, 2, 3)"'
EXIT_CODES = (
    "exit codes: 0 yes or verified, 1 no or refuted, 2 bad input or usage,\n"
    "            3 undecided: a limit or a crash, 130 interrupted"
)
#: Their values may begin with a minus sign.
SIGNED_FLAGS = ("--minimize", "--maximize", "--nearest", "--lengths")


class Command(NamedTuple):
    name: str
    summary: str
    example: str


COMMANDS = (
    Command("verify", "Compute the Schrijver system, certify it and cross-check it.", EXAMPLE),
    Command(
        "check",
        "Check certificates, trusting nothing in them.",
        "certificates/0-1-2-2-0-2-2-3.jsonl",
    ),
    Command("show", "Show how an order is read, or write it in another format.", '"a < b; c"'),
    Command("facets", "List, count, filter or sample the Schrijver system.", "P2 --to latex"),
    Command("stats", "Count facets and cycle inequalities, and find a longest cycle.", EXAMPLE),
    Command(
        "explain",
        "Tell whether an inequality is a facet, implied or false, and why.",
        f'{EXAMPLE} "3 + r2 + r6 <= r3 + r5 + r7 + r8"',
    ),
    Command(
        "realize",
        "Find intervals with given lengths, or the inequality that forbids them.\n"
        "Comparable intervals lie at least 1 apart, as in the paper, unless --any-gap is given.",
        f'{EXAMPLE} "1, 1, 1, 1, 3, 1, 1, 1"',
    ),
    Command(
        "optimize",
        "Find the best or the nearest lengths, with a sum of facets that proves it.",
        f"{EXAMPLE} --minimize total --lengths 5..",
    ),
    Command(
        "formulation",
        "Write the whole polyhedron for a solver, in a few rows for each element.",
        f"{EXAMPLE} --to lp --minimize total --lengths 5..",
    ),
    Command("interval-count", "Find the fewest distinct lengths, with a proof.", "0102012462"),
    Command("ratio", "Find how close to 1 the longest ÷ shortest length can be.", "0102012462"),
    Command("rays", "List the apex, the extreme rays and the Hilbert basis.", EXAMPLE),
    Command("audit", "Test the paper's statements, one by one.", "--up-to 3"),
    Command(
        "report",
        "Draw the order as a web page, or as figures for a paper.",
        f"{EXAMPLE} --out report.html",
    ),
    Command("orders", "Write all interval orders on N elements, one on each line.", "4"),
    Command("census", "Go through all interval orders on N elements.", "6 --certify"),
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\nTry '{self.prog} --help'.\n")


def module_of(command: str) -> ModuleType:
    return import_module(f"verify.cli.commands.{command.replace('-', '_')}")


def _with_values_kept(arguments: Sequence[str]) -> list[str]:
    """argparse takes all that begins with a minus sign for a flag, even "-r1<=0" and "-1,2"."""
    kept: list[str] = []
    for argument in arguments:
        if kept and kept[-1] in SIGNED_FLAGS and re.match(r"-[^-]", argument):
            kept[-1] += f"={argument}"
        else:
            is_value = re.match(r"-[^-].*[<>≤≥,\\]|-[\d./]+\.\.", argument)
            kept.append(f" {argument}" if is_value else argument)
    return kept


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Only the command that is named gets imported, which keeps the start quick."""
    parser = _Parser(
        prog="schrijver",
        description="Certified Schrijver systems and interval counts of interval orders.",
        epilog=f"example:\n  schrijver verify {EXAMPLE}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"schrijver {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    named = next((argument for argument in arguments if not argument.startswith("-")), None)
    for name, summary, example in COMMANDS:
        command = commands.add_parser(
            name,
            help=summary.split("\n")[0],
            description=summary,
            epilog=f"example:\n  schrijver {name} {example}\n\n{EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name == named:
            module_of(name).add_options(command)
            command.add_argument("--json", action="store_true", help="print the result as JSON")
    return parser.parse_args(_with_values_kept(arguments))
