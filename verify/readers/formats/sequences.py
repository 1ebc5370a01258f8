"""Ascent sequences, and the names of families."""

import re

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.ascents import from_ascents
from polyhedra.orders.families import antichain, chain, paper_family
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.numbers import whole_number
from verify.readers.source import located

_FAMILY = re.compile(
    r"(p|chain|antichain)[ _:(\-{]{0,3}([0-9]+)[)}]?|([0-9]+)[ -](chain|antichain)"
)
_LATEX = re.compile(r"\$|\\left|\\right|\\[()\[\],;! ]|~")


def _without_latex(text: str) -> str:
    return _LATEX.sub(" ", text).strip()


def read_family(text: str, limits: Limits) -> IntervalOrder | None:
    match = _FAMILY.fullmatch(_without_latex(text).lower()) if len(text) < 200 else None
    if not match:
        return None
    name, size = match[1] or match[4], whole_number(match[2] or match[3])
    limit_elements(4 * size + 3 if name == "p" else size, limits)
    return {"p": paper_family, "chain": chain, "antichain": antichain}[name](size)


def sequence_entries(text: str) -> list[str] | None:
    """The entries, if the text has the shape of one sequence and not that of a table."""
    text = re.sub(r"^[A-Za-z]\w{0,20} *= *", "", _without_latex(text))
    if text.rstrip(" .,;").endswith((")", "]")):
        text = text.rstrip(" .,;")
    bracketed = text[:1] + text[-1:] in ("()", "[]", "⟨⟩", "{}", '""', "''")
    body = text[1:-1].strip() if bracketed else text
    if not re.fullmatch(r"[-0-9.,;\s]+", body):
        return None
    lines = [line.strip(" \t,;") for line in body.split("\n") if line.strip(" \t,;")]
    entries = re.findall(r"[^,;\s]+", body)
    if not bracketed and len(lines) > 1 and len(entries) > len(lines):
        return None
    if re.search(r"[,;] *[,;] *[0-9]", body):
        raise InputError("not an ascent sequence: an entry between two commas is missing")
    if len(entries) == 1 and not ("." in body and "0" in body):
        return list(entries[0])
    return entries


def read_sequence(entries: list[str], limits: Limits) -> IntervalOrder:
    limit_elements(len(entries), limits)
    values = []
    for position, entry in enumerate(entries, 1):
        with located(f"not an ascent sequence: position {position}"):
            sign = -1 if entry.startswith("-") and len(entry) > 1 else 1
            values.append(0 if entry == "." else sign * whole_number(entry[sign < 0 :]))
    return from_ascents(values)
