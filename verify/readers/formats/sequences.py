"""Ascent sequences, and the names of families."""

import re

from polyhedra.errors import InputError
from polyhedra.orders.ascents import from_ascents
from polyhedra.orders.families import antichain, chain, paper_family
from polyhedra.orders.hessenberg import hessenberg_fault
from verify.readers.cells.numbers import whole_number
from verify.readers.given import Given, Input, Unsettled
from verify.readers.source import located, quote

_FAMILY = re.compile(
    r"(p|chain|antichain)[ _:(\-{]{0,3}([0-9]+)[)}]?|([0-9]+)[ -](chain|antichain)"
)
_LATEX = re.compile(r"\$|\\left|\\right|\\[()\[\],;! ]|~")
_SEVERAL = r"(?:\(0(?:, ?\d+){2,}\)\n){2,}|(?:0\d+\n){2,}"
_DIGITS = {".": 0} | {str(digit): digit for digit in range(10)}


def read(source: Input) -> Given | None:
    text = _LATEX.sub(" ", source.content).strip()
    if len(text) < 200 and (match := _FAMILY.fullmatch(text.lower())):
        source.require("ascents")
        return _family(match[1] or match[4], whole_number(match[2] or match[3]), source)
    each = "\n" in text and source.reading.format in ("auto", "ascents")
    if each and re.fullmatch(_SEVERAL, text + "\n"):
        raise InputError(several(text.count("\n") + 1))
    with located("not an ascent sequence"):
        entries = entries_of(text)
    return read_sequence(entries, source) if entries else None


def several(count: int) -> str:
    return f"this holds {count:,} orders, one on each line; give one of them, or --each"


def _family(name: str, size: int, source: Input) -> Given:
    source.limit(4 * size + 3 if name == "p" else size)
    if name == "p":
        return Given(paper_family(size), f"the paper's order P{size}")
    return Given((chain if name == "chain" else antichain)(size), f"the {size}-{name}")


def entries_of(text: str) -> list[str] | None:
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
    source.limit(len(entries))
    values = [_DIGITS[e] if e in _DIGITS else _value(e, k) for k, e in enumerate(entries, 1)]
    try:
        return Given(from_ascents(values), "an ascent sequence")
    except InputError as fault:
        if not values or hessenberg_fault(values):
            raise
        raise Unsettled(f"{fault}; it is a Hessenberg function", "--from hessenberg") from None


def _value(entry: str, position: int) -> int:
    with located(f"not an ascent sequence: position {position}"):
        if re.match(r"0\d", entry):
            raise InputError(f"{quote(entry)} is a sequence itself; give one at a time")
        sign = -1 if entry.startswith("-") and len(entry) > 1 else 1
        return sign * whole_number(entry[sign < 0 :])
