"""The commands and their options. An option is defined once, so it means the same everywhere."""

import argparse
from collections.abc import Callable
from typing import NoReturn, get_args

from polyhedra.limits import DEFAULT_LIMITS
from polyhedra.plan import Method, Scope
from verify import __version__
from verify.readers.options import Format
from verify.writers.systems import WRITERS

EXAMPLE = '"(0, 1, 2, 2, 0, 2, 2, 3)"'
ORDER_HELP = (
    "an ascent sequence, P5, chain4, antichain4, relations such as 'a < b', a file, "
    "or - for standard input"
)
EXIT_CODES = (
    "exit codes: 0 yes or verified, 1 no or refuted, 2 bad input or usage,\n"
    "            3 a limit was reached, 130 interrupted"
)
UNUSED_LIMITS = {
    "check": ("rows",),
    "explain": ("rows",),
    "realize": ("rows", "memory"),
    "audit": ("rows", "memory"),
}

Parser = argparse.ArgumentParser


class _Parser(Parser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}\nTry '{self.prog} --help'.\n")


def _positive(text: str) -> int:
    digits = text.replace(",", "").replace("_", "")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 15 and int(digits)):
        raise argparse.ArgumentTypeError(f"expected a positive whole number, not {text[:40]!r}")
    return int(digits)


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) <= 10**7:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected seconds from 0 to 10000000, not {text[:40]!r}")


def _order_options(command: Parser) -> None:
    add = command.add_argument_group("reading an order").add_argument
    add(
        "--from",
        dest="format",
        choices=get_args(Format),
        default="auto",
        help="the format, where it is not certain",
    )
    add("--half-open", action="store_true", help="intervals that only touch are comparable")
    for role in ("name", "start", "end"):
        add(f"--{role}-column", metavar="COLUMN", help=f"the heading or number of the {role}s")
    add("--dates", choices=("dmy", "mdy"), help="whether the day or the month comes first")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--encoding", metavar="NAME", help="such as cp1250 (default: Unicode, else cp1252)")


def _limit_options(command: Parser, unused: tuple[str, ...]) -> None:
    add = command.add_argument_group("limits").add_argument
    for name, unit, what in (
        ("elements", "N", "elements of the order"),
        ("rows", "N", "inequalities, cycles or rays to list"),
        ("memory", "MB", "estimated memory for one search"),
    ):
        default = getattr(DEFAULT_LIMITS, name)
        if name in unused:
            command.set_defaults(**{f"max_{name}": default})
            continue
        add(
            f"--max-{name}",
            type=_positive,
            default=default,
            metavar=unit,
            help=f"{what} (default: {default:,})",
        )


def _timeout(command: Parser, default: str) -> None:
    command.add_argument(
        "--timeout",
        type=_seconds,
        metavar="SECONDS",
        help=f"deadline for the cross-checks or claims; 0 skips them (default: {default})",
    )


def _certifying_options(command: Parser) -> None:
    add = command.add_argument
    add(
        "--method",
        choices=get_args(Method),
        default="auto",
        help="lp is the paper's method, hub the fast one; auto compares them on a small order",
    )
    add(
        "--scope",
        choices=get_args(Scope),
        default="auto",
        help="certify every cycle inequality, or only the facets; auto is full if practical",
    )
    _timeout(command, "10")


def _verify(command: Parser) -> None:
    command.add_argument(
        "--out",
        metavar="FILE",
        help="the certificate; .gz compresses it (default: in certificates/)",
    )
    _certifying_options(command)


def _check(command: Parser) -> None:
    command.add_argument("files", nargs="+", metavar="FILE", help="a certificate, plain or gzipped")
    command.add_argument("--order", help="require this order: " + ORDER_HELP)


def _facets(command: Parser) -> None:
    command.add_argument("--count", action="store_true", help="count them without listing them")
    command.add_argument("--to", choices=tuple(WRITERS), help="the output's format (default: text)")


def _explain(command: Parser) -> None:
    command.add_argument(
        "inequality",
        metavar="INEQUALITY",
        help="linear, in r2, rho_2, ρ2, \\rho_{2} or your names, with <=, >=, ≤ or \\leq",
    )
    command.add_argument(
        "--trace",
        action="store_true",
        help="run the paper's Sublimation and 2-cycle Loops on a redundant cycle inequality",
    )


def _realize(command: Parser) -> None:
    command.add_argument(
        "lengths",
        metavar="LENGTHS",
        help="a number for each element, or name=number pairs; as text, a file or -",
    )


def _audit(command: Parser) -> None:
    scope = command.add_mutually_exclusive_group()
    scope.add_argument(
        "order", nargs="?", metavar="ORDER", help=ORDER_HELP + " (default: the paper's example)"
    )
    scope.add_argument(
        "--up-to", type=_positive, metavar="N", help="all orders with at most N elements"
    )
    _timeout(command, "120 for one order, none with --up-to")


def _report(command: Parser) -> None:
    command.add_argument(
        "--out",
        required=True,
        metavar="FILE",
        help=".html for the page; .svg or .tex (TikZ) for the two figures",
    )
    _certifying_options(command)


def _census(command: Parser) -> None:
    add = command.add_argument
    add("size", type=_positive, metavar="N", help="the number of elements")
    add("--certify", action="store_true", help="build and check every order's full certificate")
    where = command.add_mutually_exclusive_group().add_argument
    where(
        "--jobs", type=_positive, metavar="K", help="local processes (default: one for each core)"
    )
    where("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler instead")
    add("--out", metavar="DIR", help="keep finished shards here, and resume from them")
    add("--csv", metavar="FILE", help="write a row for each order")


#: name, summary, example arguments, and what adds the command's own options.
COMMANDS: tuple[tuple[str, str, str, Callable[[Parser], None] | None], ...] = (
    ("verify", "Compute the Schrijver system, certify it and cross-check it.", EXAMPLE, _verify),
    (
        "check",
        "Check certificates, trusting nothing in them.",
        "certificates/0-1-2-2-0-2-2-3.jsonl",
        _check,
    ),
    ("facets", "List or count the Schrijver system.", "P2 --to latex", _facets),
    (
        "explain",
        "Tell whether an inequality is a facet, implied or false, and why.",
        f'{EXAMPLE} "3 + r2 + r6 <= r3 + r5 + r7 + r8"',
        _explain,
    ),
    (
        "realize",
        "Find intervals with given lengths, or the facet that forbids them.\n"
        "Comparable intervals lie at least 1 apart, as in the paper.",
        f'{EXAMPLE} "1, 1, 1, 1, 3, 1, 1, 1"',
        _realize,
    ),
    ("rays", "List the apex, the extreme rays and the Hilbert basis.", EXAMPLE, None),
    ("audit", "Test the paper's statements, one by one.", "--up-to 3", _audit),
    (
        "report",
        "Draw the order as a web page, or as figures for a paper.",
        f"{EXAMPLE} --out report.html",
        _report,
    ),
    ("census", "Go through all interval orders on N elements.", "6 --certify", _census),
)


def build_parser() -> Parser:
    parser = _Parser(
        prog="schrijver",
        description="Certified Schrijver systems of the length polyhedra of interval orders.",
        epilog=f"example:\n  schrijver verify {EXAMPLE}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"schrijver {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary, example, add_options in COMMANDS:
        command = commands.add_parser(
            name,
            help=summary.split("\n")[0],
            description=summary,
            epilog=f"example:\n  schrijver {name} {example}\n\n{EXIT_CODES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name not in ("check", "audit", "census"):
            command.add_argument("order", metavar="ORDER", help=ORDER_HELP)
        if add_options:
            add_options(command)
        command.add_argument("--json", action="store_true", help="print the result as JSON")
        if name != "census":
            _order_options(command)
            _limit_options(command, UNUSED_LIMITS.get(name, ()))
    return parser
