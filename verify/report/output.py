"""Writing a report in the format that its file name asks for."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, get_args

from polyhedra.arguments import as_flag, as_path, as_timeout, as_whole, check_choice, check_type
from polyhedra.counting.count import IntervalCount
from polyhedra.counting.count import interval_count as find_count
from polyhedra.display.bars import lengths_figure
from polyhedra.errors import InputError, LimitError
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.methods_and_scopes import Method, Scope
from polyhedra.orders.interval_order import IntervalOrder
from verify.count_certificate import certify_count
from verify.readers.order import Given
from verify.report.layout import TOO_LARGE, can_draw
from verify.report.page import html_page
from verify.report.svg import figures_svg
from verify.report.tikz import figures_tikz
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress
from verify.verification import Job, Verification, run_verification

FIGURES = {".svg": figures_svg, ".tex": figures_tikz}


class Contents(NamedTuple):
    job: Job
    interval_count: bool


class Reported(NamedTuple):
    verification: Verification | None
    interval_count: IntervalCount | None


def write_report(
    order: IntervalOrder,
    out: str | os.PathLike[str],
    *,
    method: Method = "auto",
    scope: Scope = "auto",
    timeout: float | None = None,
    seed: int = 0,
    interval_count: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> None:
    """Write the page (.html), or only the figures (.svg, or .tex for TikZ).

    The page comes from a run of `verify_order` with these settings, and shows its verdict. With
    `interval_count`, the checked count is shown too, and drawn with one colour for each length.

    >>> from pathlib import Path
    >>> from polyhedra import chain
    >>> write_report(chain(2), "chain.svg")
    >>> Path("chain.svg").read_text().count("data-arc")
    3
    """
    check_type(order, "order", IntervalOrder)
    check_choice(method, "method", get_args(Method))
    check_choice(scope, "scope", get_args(Scope))
    check_type(limits, "limits", Limits)
    job = Job(method, scope, as_timeout(timeout), as_whole(seed, "seed", 0))
    contents = Contents(job, as_flag(interval_count, "interval_count"))
    run_report(Given(order, ""), Path(as_path(out, "out")), contents, limits, Progress())


def run_report(
    given: Given, path: Path, contents: Contents, limits: Limits, progress: Progress
) -> Reported:
    order, suffix = given.order, path.suffix.lower()
    if suffix not in (*FIGURES, ".html", ".htm"):
        raise InputError(f"a report's name must end in .html, .svg or .tex, unlike {path}")
    if suffix in FIGURES and not can_draw(order):
        raise LimitError(TOO_LARGE)
    result = count = None
    if contents.interval_count:
        progress.stage("finding the interval count")
        count = find_count(order, limits=limits)
        certify_count(count, limits=limits)
    if suffix in FIGURES:
        lengths = lengths_figure(count.representation, order.labels) if count else None
        text = FIGURES[suffix](order, lengths)
    else:
        with TemporaryDirectory() as folder:
            certificate = Path(folder, "certificate.jsonl")
            result = run_verification(order, lambda _: certificate, contents.job, limits, progress)
        text = html_page(result, given.account, count)
    with atomic_writer(path) as stream:
        stream.write(text)
    return Reported(result, count)
