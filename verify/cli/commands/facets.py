"""`schrijver facets`."""

import sys
from argparse import ArgumentParser, Namespace

from polyhedra.arguments import as_element
from polyhedra.errors import InputError
from polyhedra.facet_system import (
    FacetDiagram,
    packed_facets,
    packed_rows,
    packed_sample,
    selected_facets,
)
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.orders.interval_order import IntervalOrder
from verify.cli.common import Answer, require_one_format, write
from verify.cli.each import add_each, run_on_orders
from verify.cli.options import add_limits, limits_of
from verify.cli.reading import add_order, order_of
from verify.readers.order import Given
from verify.runtime.progress import SAMPLE_ADVICE, Progress, shown_progress
from verify.runtime.whole_numbers import positive, whole
from verify.writers.selection import Selection, selection_json
from verify.writers.systems import CLAIM_THE_WHOLE, WRITERS
from verify.writers.values import inequality_json, order_json


def add_options(command: ArgumentParser) -> None:
    add_order(command)
    add_each(command)
    command.add_argument("--count", action="store_true", help="count them without listing them")
    command.add_argument("--to", choices=tuple(WRITERS), help="the output's format (default: text)")
    add = command.add_argument_group("a part of the system, however long it is").add_argument
    add(
        "--involving",
        action="append",
        default=[],
        metavar="NAME",
        help="rows with this element; if repeated, all must appear",
    )
    add("--max-terms", type=positive, metavar="K", help="rows with at most K lengths, at any width")
    add("--sample", type=positive, metavar="K", help="K rows, drawn uniformly without repeats")
    add("--seed", type=whole, metavar="N", help="for --sample (default: 0)")
    add_limits(command, "elements", "rows", "memory")


def run(options: Namespace) -> int:
    form = options.to or ("json" if options.json else "text")
    require_one_format(options)
    if options.count and form not in ("text", "json"):
        raise InputError(f"--count prints text or JSON, not {form}")
    if options.each and form not in ("text", "json"):
        raise InputError(f"--each prints text or JSON, not {form}")
    if options.seed is not None and not options.sample:
        raise InputError("--seed chooses a sample, so it needs --sample")
    if form in CLAIM_THE_WHOLE and _selects(options):
        raise InputError(
            f"--to {form} states that its rows are the whole system, so it does not go with "
            "--involving, --max-terms or --sample"
        )
    options.json = form == "json"
    if options.count or options.each:
        return run_on_orders(_count if options.count else _list, options)
    order = order_of(options)
    with shown_progress() as progress:
        progress.stage("listing facets")
        progress.advice = _advice(options)
        facets, selection = _rows(order, options)
        pieces = WRITERS[form](order, facets, selection)
        is_tracked = sys.stderr.isatty() and not sys.stdout.isatty()
        if is_tracked:
            write(progress.track("writing rows", pieces))
    if not is_tracked:  # on a terminal the rows are their own progress
        write(pieces)
    if form == "csv" and selection and selection.is_partial:  # it has no place for a comment
        print(f"schrijver: {selection.note}", file=sys.stderr)
    return 0


def _selects(options: Namespace) -> bool:
    return bool(options.involving or options.max_terms or options.sample)


def _advice(options: Namespace) -> str:
    return "a lower --max-terms is quicker" if options.max_terms else f"verify {SAMPLE_ADVICE}"


def _filtered(order: IntervalOrder, options: Namespace) -> FacetDiagram:
    # A wrong name is refused before the search.
    elements = [as_element(name, order.labels) for name in options.involving]
    return selected_facets(order, options.max_terms, elements, limits_of(options))


def _rows(order: IntervalOrder, options: Namespace) -> tuple[PackedInequalities, Selection | None]:
    if not _selects(options):
        return packed_facets(order, limits_of(options)), None
    system = _filtered(order, options)
    if options.sample:
        rows = packed_sample(system, options.sample, options.seed or 0)
    else:
        rows = packed_rows(system)
    return rows, Selection(len(rows), system.total)


def _count(given: Given, options: Namespace, progress: Progress) -> Answer:
    """The number of rows that the same flags would list."""
    progress.stage("counting facets")
    progress.advice = _advice(options)
    system = _filtered(given.order, options)
    count = min(system.count, options.sample or system.count)
    selection = Selection(count, system.total) if _selects(options) else None

    def lines() -> list[str]:
        if selection and selection.is_partial:
            print(f"schrijver: {selection.note}", file=sys.stderr)
        return [str(count)]

    return Answer(
        0,
        json=lambda: {"count": count} | selection_json(selection),
        lines=lines,
        brief=lambda: (
            str(count) if count == system.total else f"{count} of {system.total or 'unknown'}"
        ),
    )


def _list(given: Given, options: Namespace, _: Progress) -> Answer:
    """One line of --each. A single order's rows are streamed instead."""
    order = given.order
    facets, selection = _rows(order, options)
    rows = (facet.text(order.labels) for facet in facets)
    about = order_json(order) | selection_json(selection)
    note = [f"# {selection.note}"] if selection and selection.is_partial else []
    return Answer(
        0,
        json=lambda: about | {"facets": list(map(inequality_json, facets))},
        lines=lambda: rows,
        brief=lambda: "; ".join([*rows, *note]),
    )
