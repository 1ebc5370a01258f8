"""Writing a report in the format that its file name asks for."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from polyhedra.errors import InputError, LimitError
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import Method, Scope
from verify.report.layout import TOO_LARGE, can_draw
from verify.report.page import html_page
from verify.report.svg import figures_svg
from verify.report.tikz import figures_tikz
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress
from verify.verification import Verification, run_verification

FIGURES = {".svg": figures_svg, ".tex": figures_tikz}


def write_report(
    order: IntervalOrder,
    out: str | os.PathLike[str],
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    timeout: float | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> None:
    """Write the page (.html), or only the two figures (.svg, or .tex for TikZ).

    The page comes from a run of `verify_order` with these settings, and shows its verdict.

    >>> from pathlib import Path
    >>> from polyhedra import chain
    >>> write_report(chain(2), "chain.svg")
    >>> Path("chain.svg").read_text().count("data-arc")
    3
    """
    run_report(order, Path(out), method, scope, timeout, limits, Progress())


def run_report(
    order: IntervalOrder,
    path: Path,
    method: Method,
    scope: Scope,
    timeout: float | None,
    limits: Limits,
    progress: Progress,
) -> Verification | None:
    suffix, result = path.suffix.lower(), None
    if suffix in FIGURES:
        if not can_draw(order):
            raise LimitError(TOO_LARGE)
        text = FIGURES[suffix](order)
    elif suffix in (".html", ".htm"):
        with TemporaryDirectory() as folder:
            certificate = Path(folder, "certificate.jsonl")
            result = run_verification(order, certificate, method, scope, timeout, limits, progress)
        text = html_page(result)
    else:
        raise InputError(f"a report's name must end in .html, .svg or .tex, unlike {path}")
    with atomic_writer(path) as stream:
        stream.write(text)
    return result
