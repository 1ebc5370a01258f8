"""Finding the name, start and end among a table's headings."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.options import Reading
from verify.readers.source import quote

_NAMES = "name label element task title activity job event item interval id"
_STARTS = "start left from begin beginning starts lower low lo min l ℓ since"
_ENDS = "end right to finish stop ends upper high hi max r until due"
_QUALIFIERS = re.compile(r"(?<=.)(datetime|date|time|endpoint|point|bound|value|year|day|at)$")


class Columns(NamedTuple):
    name: int | None
    start: int
    end: int


def _plain(heading: str) -> str:
    """'Start date (UTC)' and 'startDate' both become 'startdate'."""
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=\w) ?[(\[].*", "", heading[:100].casefold()))


def _matches(headings: Sequence[str], wanted: str | None, usual: str) -> list[int]:
    if wanted is None:
        stems = [_QUALIFIERS.sub("", _plain(heading)) for heading in headings]
        return [i for i, stem in enumerate(stems) if stem in usual.split()]
    for same in (str, str.casefold):
        if found := [
            i for i, heading in enumerate(headings) if same(heading) == same(wanted.strip())
        ]:
            return found
    return [i for i in range(len(headings)) if wanted == str(i + 1)]


def find_columns(headings: Sequence[str], reading: Reading) -> Columns | None:
    """The columns, or None if these headings lack a start or an end."""
    starts = _matches(headings, reading.start_column, _STARTS)
    ends = _matches(headings, reading.end_column, _ENDS)
    if not starts or not ends:
        return None
    for role, found in (("start", starts), ("end", ends)):
        if len(found) > 1:
            both = " or ".join(quote(headings[i]) for i in found[:2])
            raise InputError(f"the {role} could be {both}; choose with --{role}-column")
    if reading.name_column is not None:
        names = _matches(headings, reading.name_column, "")
        if not names:
            raise InputError(f"there is no column {quote(reading.name_column)} for --name-column")
    else:
        plain = [_plain(heading) for heading in headings]
        usual = [form for word in _NAMES.split() for form in (word + "name", word, word + "s")]
        names = [plain.index(word) for word in usual if word in plain]
    return Columns(names[0] if names else None, starts[0], ends[0])
