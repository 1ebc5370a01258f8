"""Telling which format an order is in, and reading it."""

import os
import re
from dataclasses import replace
from typing import NamedTuple

from polyhedra.errors import InputError
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.formats.sequences import read_family, read_sequence, sequence_entries
from verify.readers.options import Reading
from verify.readers.source import content_lines, load, located, quote

_DEFAULT = Reading()
#: An opening bracket, unless it begins a title such as "[Draft] Plan".
_LITERAL = re.compile(r"[\[({](?![A-Za-z][^,:\n]*[\])}])")


class Given(NamedTuple):
    """An order, and in one line how it was read."""

    order: IntervalOrder
    account: str


def read_order(
    source: str | os.PathLike[str], reading: Reading = _DEFAULT, *, limits: Limits = DEFAULT_LIMITS
) -> IntervalOrder:
    """Read an order from text, from a file, or from standard input if `source` is "-".

    The format is detected where it is certain (docs/formats.md). Otherwise `InputError` names the
    setting that settles it.

    >>> read_order("(0, 1, 0)").intervals
    ((0, 0), (1, 1), (0, 1))
    >>> read_order("[[1, 2], [2, 3]]", Reading(format="intervals", half_open=True)).intervals
    ((0, 0), (1, 1))
    """
    return read_given(source, reading, limits).order


def read_given(source: str | os.PathLike[str], reading: Reading, limits: Limits) -> Given:
    text, origin = load(source, reading.encoding)
    with located(origin):
        return parse_given(text, reading, limits)


def parse_given(text: str, reading: Reading, limits: Limits) -> Given:
    about_tables = replace(reading, format="auto", encoding=None) != _DEFAULT
    if reading.format == "auto" and (reading.start_column or reading.end_column):
        reading = replace(reading, format="intervals")
    order, found = _parse(text, reading, limits)
    if reading.format not in ("auto", found):
        raise InputError(f"this reads as {found}, not as {reading.format}")
    if about_tables and found != "intervals":
        raise InputError("--half-open, --dates, --decimal and columns apply to intervals only")
    return Given(order, found)


def _parse(text: str, reading: Reading, limits: Limits) -> tuple[IntervalOrder, str]:
    content = "\n".join(line for _, line in content_lines(text))
    if not content.strip(",;\n\t "):
        raise InputError("the input is empty")
    if reading.format in ("auto", "ascents"):
        if order := read_family(content, limits):
            return order, "ascents"
        if entries := sequence_entries(content):
            return read_sequence(entries, limits), "ascents"
    return _parse_structured(text, content, reading, limits)


def _parse_structured(
    text: str, content: str, reading: Reading, limits: Limits
) -> tuple[IntervalOrder, str]:
    # Imported here to keep them out of the start-up time of the commonest case.
    from verify.readers.formats import documents, matrices, posets, relations, tables

    wanted = reading.format
    if wanted == "matrix":
        return matrices.read_relation_matrix(text, limits), wanted
    if wanted == "fishburn":
        return matrices.read_fishburn_matrix(text, limits), wanted
    if content.startswith(("&", ">>digraph6<<&")) and not re.search(r"[,;\t ]", content):
        return relations.read_digraph6(content, limits), "relations"
    if posets.SAGE.match(content):
        return posets.read_sage(content, limits), "relations"

    if wanted != "intervals" and relations.DECLARATION.search(content):
        return relations.read_relations(text, limits), "relations"

    # A name in a table may hold a <, so only a header outweighs one.
    has_signs = wanted != "intervals" and relations.SIGN.search(re.sub(r'"[^"\n]*"', "", content))
    is_literal = _LITERAL.match(content) and not has_signs
    tabular = wanted in ("auto", "intervals") and not is_literal
    if tabular and (
        order := tables.read_table(text, reading, limits, header=True, spaces=not has_signs)
    ):
        return order, "intervals"
    if has_signs:
        return relations.read_relations(text, limits), "relations"
    if wanted == "auto" and matrices.is_square(text):
        raise InputError(
            "a square matrix is ambiguous; give --from matrix or --from fishburn "
            "(or --from intervals or --from relations, if it is a table)"
        )
    if is_literal:
        return documents.read_document(text, reading, limits)
    if tabular and (order := tables.read_table(text, reading, limits, header=False)):
        return order, "intervals"
    if wanted != "intervals" and (pairs := relations.bare_pairs(text)):
        if wanted == "relations":
            return relations.order_from_pairs(pairs, (), limits), wanted
        if "\n" in content:
            raise InputError(f"{tables.BARE_PAIRS}, with --start-column and --end-column if needed")
    if "\n" in content or wanted == "intervals":
        raise InputError(
            "found no columns for the start and the end; name them with --start-column and "
            "--end-column, or give another format with --from"
        )
    raise InputError(
        f"{quote(content)} is not a file, an ascent sequence such as (0, 1, 0), a name such as P5, "
        "or relations such as a < b"
    )
