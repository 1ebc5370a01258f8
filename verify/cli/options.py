"""Options that several commands take. Each is defined once, so it means the same everywhere."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import get_args

from polyhedra.arguments import MOST_SECONDS
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.methods_and_scopes import Method, Scope
from verify.runtime.whole_numbers import positive, whole

#: For each field of `Limits`, its unit and what it bounds.
_LIMITS = {
    "elements": ("N", "elements of the order"),
    "rows": ("N", "inequalities, cycles or rays to list"),
    "memory": ("MB", "memory for the searches and the checker"),
    "nodes": ("N", "cases in the search for the interval count"),
}


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) <= MOST_SECONDS:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected seconds from 0 to {MOST_SECONDS}, not {text[:40]!r}")


def add_limits(command: ArgumentParser, *names: str) -> None:
    """A --max flag for each of these fields of `Limits`."""
    add = command.add_argument_group("limits").add_argument
    for name in names:
        unit, what = _LIMITS[name]
        default = getattr(DEFAULT_LIMITS, name)
        add(
            f"--max-{name}",
            type=positive,
            default=default,
            metavar=unit,
            help=f"{what} (default: {default:,})",
        )


def limits_of(options: Namespace) -> Limits:
    given = vars(options)
    return Limits(**{name: given[f"max_{name}"] for name in _LIMITS if f"max_{name}" in given})


def add_timeout(
    command: ArgumentParser, default: str, what: str = "the cross-checks or claims; 0 skips them"
) -> None:
    command.add_argument(
        "--timeout",
        type=_seconds,
        metavar="SECONDS",
        help=f"deadline for {what} (default: {default})",
    )


def add_certificate_out(command: ArgumentParser) -> None:
    command.add_argument(
        "--out",
        metavar="FILE",
        help="the certificate; .gz compresses it (default: in certificates/). "
        "With --each, a folder to keep them in (default: none are kept)",
    )


def add_certifying(command: ArgumentParser) -> None:
    command.add_argument(
        "--method",
        choices=get_args(Method),
        default="auto",
        help="lp is the paper's method, hub the fast one; auto compares them on a small order",
    )
    command.add_argument(
        "--scope",
        choices=get_args(Scope),
        default="auto",
        help="certify every cycle inequality, the list of facets, or the facets as a diagram; "
        "auto takes the first that is practical. sample certifies some rows, at any width",
    )
    command.add_argument("--seed", type=whole, metavar="N", help="for a sample (default: 0)")
    add_timeout(command, "10")
