"""Hessenberg functions, which are read only on request."""

import re
from collections.abc import Sequence

from polyhedra.errors import InputError
from polyhedra.orders.hessenberg import NOT_HESSENBERG, from_hessenberg
from verify.readers.cells.numbers import whole_number
from verify.readers.formats.sequences import entries_of, several
from verify.readers.given import Given, Input
from verify.readers.source import located, quote


def read(source: Input) -> Given:
    with located(NOT_HESSENBERG):
        entries = entries_of(re.sub(r'"(\d+)"', r"\1", source.content))
        lines = source.content.split("\n")
        one_on_each_line = not entries and all(map(entries_of, lines))
    if one_on_each_line:
        raise InputError(several(len(lines)))
    if not entries:
        wanted = "one list of whole numbers, such as (2, 3, 4, 4)"
        raise InputError(f"{NOT_HESSENBERG}: expected {wanted}, but found {quote(source.content)}")
    source.require("hessenberg")
    source.limit(len(entries))
    form = "a Hessenberg function h; counting from 1, i < j in the order when j > h(i)"
    return Given(from_hessenberg(_values(entries)), form)


def _values(entries: Sequence[str]) -> list[int]:
    values = []
    for position, entry in enumerate(entries, 1):
        with located(f"{NOT_HESSENBERG}: position {position}"):
            values.append(whole_number(entry))
    return values
