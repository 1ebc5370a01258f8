"""Ascent sequences, the names of families and, on request, the codes of unit interval orders."""

import re

from polyhedra.errors import InputError
from polyhedra.orders.areas import NOT_AREA, from_areas
from polyhedra.orders.ascents import from_ascents
from polyhedra.orders.families import antichain, chain, paper_family
from polyhedra.orders.hessenberg import NOT_HESSENBERG, from_hessenberg, hessenberg_fault
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Given, Input, Unsettled
from verify.readers.source import located, quote

_FAMILY = re.compile(
    r"(p|chain|antichain)[ _:(\-{]{0,3}([0-9]+)[)}]?|([0-9]+)[ -](chain|antichain)"
)
_LATEX = re.compile(r"\$|\\left|\\right|\\[()\[\],;! ]|~")
_SEVERAL = re.compile(r"(?:\(0(?:, ?\d+){2,}\)\n){2,}|(?:0\d+\n){2,}")
_DIGITS = {".": 0} | {str(digit): digit for digit in range(10)}
#: For each --from: the order of a list, what a faulty list is, and the words of the account.
_UNIT_ORDERS = {
    "area": (from_areas, NOT_AREA, "an area sequence a", "i < j − a_j"),
    "hessenberg": (from_hessenberg, NOT_HESSENBERG, "a Hessenberg function h", "j > h(i)"),
}


def read(source: Input) -> Given | None:
    if source.reading.format in _UNIT_ORDERS:
        return _unit_order(source)
    text = _LATEX.sub(" ", source.content).strip()
    if len(text) < 200 and (match := _FAMILY.fullmatch(text.lower())):
        source.require("ascents")
        return _family(match[1] or match[4], whole_number(match[2] or match[3]), source)
    if source.reading.format in ("auto", "ascents") and _SEVERAL.fullmatch(text + "\n"):
        raise InputError(several(text.count("\n") + 1))
    with located("not an ascent sequence"):
        entries = _entries(text)
    return read_sequence(entries, source) if entries else None


def several(count: int) -> str:
    return f"this holds {count:,} orders, one on each line; give one of them, or --each"


def _family(name: str, size: int, source: Input) -> Given:
    source.limit(4 * size + 3 if name == "p" else size)
    if name == "p":
        return Given(paper_family(size), f"the paper's order P{size}")
    return Given((chain if name == "chain" else antichain)(size), f"the {size}-{name}")


def _unit_order(source: Input) -> Given:
    order_of, fault, name, rule = _UNIT_ORDERS[source.reading.format]
    text, lines = re.sub(r'"(\d+)"', r"\1", source.content), source.content.split("\n")
    with located(fault):
        if not (entries := _entries(text) or []) and not all(map(_entries, lines)):
            raise InputError(f"expected one list of whole numbers, but found {quote(text)}")
    if order_of is from_hessenberg:  # none starts with 0, so 02 is a padded number
        entries = [re.sub(r"^0+(?=\d)", "", entry) for entry in entries]
    if lines[1:] and all(re.match(r"0\d", entry) for entry in entries):
        raise InputError(several(len(lines)))
    source.require(source.reading.format)
    order = order_of(_values(entries, fault, source))
    return Given(order, f"{name}; counting from 1, i < j in the order when {rule}")


def _entries(text: str) -> list[str] | None:
    """The entries, if the text has the shape of one sequence and not that of a table."""
    text = re.sub(r"^[A-Za-z]\w{0,20} *= *", "", _LATEX.sub(" ", text).strip())
    if text.rstrip(" .,;").endswith((")", "]")):
        text = text.rstrip(" .,;")
    bracketed = text[:1] + text[-1:] in ("()", "[]", "⟨⟩", "{}", '""', "''")
    body = text[1:-1].strip() if bracketed else text
    if not re.fullmatch(r"[-0-9.,;\s]+", body):
        return None
    entries = re.findall(r"[^,;\s]+", body)
    lines = [line for line in body.split("\n") if line.strip(" \t,;")]
    if not bracketed and 1 < len(lines) < len(entries):
        return None
    # MATLAB and Julia write a matrix as [0 1; 0 0], or with a line for each row.
    rows = [row for row in re.split(";" if "," in body else r"[;\n]", body) if row.strip()]
    if len(rows) > 1 and all(len(re.findall(r"[^,\s]+", row)) == len(rows) for row in rows):
        return None
    if re.search(r"[,;] *[,;] *[0-9]", body):
        raise InputError("an entry between two commas is missing")
    if len(entries) == 1 and not ("." in body and "0" in body):
        return list(entries[0])
    return entries


def read_sequence(entries: list[str], source: Input) -> Given:
    source.require("ascents")
    values = _values(entries, "not an ascent sequence", source)
    try:
        return Given(from_ascents(values), "an ascent sequence")
    except InputError as fault:
        if not values or hessenberg_fault(values):
            raise
        raise Unsettled(f"{fault}; it is a Hessenberg function", "--from hessenberg") from None


def _values(entries: list[str], fault: str, source: Input) -> list[int]:
    source.limit(len(entries))
    return [_DIGITS[e] if e in _DIGITS else _value(e, k, fault) for k, e in enumerate(entries, 1)]


def _value(entry: str, position: int, fault: str) -> int:
    with located(f"{fault}: position {position}"):
        if re.match(r"0\d", entry):
            raise InputError(f"{quote(entry)} is a sequence itself; give one at a time")
        sign = -1 if entry.startswith("-") and len(entry) > 1 else 1
        return sign * whole_number(entry[sign < 0 :])
