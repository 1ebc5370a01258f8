"""Telling which format an order is in, and reading it.

Every format gets the whole input. It claims it only if its grammar covers all of it, and the claims
must agree. So the order of `FORMATS` decides nothing but which complaint is shown.
"""

import os
import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

from polyhedra.arguments import as_path, check_type
from polyhedra.errors import InputError, LimitError, NotAnIntervalOrder
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.formats.sequences import several
from verify.readers.given import Given as Given
from verify.readers.given import Input, NotAskedFor, Unsettled
from verify.readers.options import Reading
from verify.readers.source import content_lines, load, located, quote

_DEFAULT = Reading()
#: Advice is tried on the whole input, so a long one gets fewer tries, and the rest is trusted.
MOST_TRIES, MOST_TRIED_CHARACTERS = 100, 4_000_000


class Format(NamedTuple):
    """A module of `formats/`, whose `read` claims an input, complains of it, or returns None."""

    module: str
    #: The values of --from that choose this format.
    chosen_by: tuple[str, ...]
    #: Unless it is chosen, the module is not even imported for an input without this mark.
    mark: re.Pattern[str]


#: Anything but one word, digraph6 and one row of numbers, which a pipe brings by the thousand.
_SEVERAL_CELLS = re.compile(r"\A(?!\w+\Z|&\S*\Z)(?!(?:[-\d ,.;]*|\([\d ,.]*\)|\[[\d ,.]*\])\Z)")
FORMATS = (
    Format("digraph6", ("digraph6",), re.compile(r"\A(?:>>digraph6<<)?&[^,;\t ]*\Z")),
    Format("posets", ("sage",), re.compile(r"(?:[Pp]oset|lattice)\s*[({]")),
    Format("dot", ("dot",), re.compile(r"(?i)graph\b")),
    Format("graphml", ("graphml",), re.compile(r"<graphml\b")),
    Format("mermaid", ("mermaid",), re.compile(r"-->|(?m:^(?:graph|flowchart)\b)")),
    Format("sequences", ("ascents", "area", "hessenberg"), re.compile(r"[\d.]")),
    Format("matrices", ("matrix", "fishburn"), re.compile(r"[\n;]|[\])}][ ,]*+[\[({]")),
    Format("statements", (), re.compile(r"(?i)[<>≺≻⋖→⟶\uf3d5]|\\(?:prec|succ|to)|Edge|elements")),
    Format("documents", (), re.compile(r"\A[\[({](?![-\d\s,.;]*[\])}]\Z)")),
    Format("tables", ("intervals", "bed"), _SEVERAL_CELLS),
    Format("edges", ("relations",), _SEVERAL_CELLS),
)

#: A line of FindStat's listings: a poset, and the value that a statistic or a map takes on it.
_FINDSTAT = re.compile(r"(?m)^ *\( *\[(?: *[(\[][\d ,]+[)\]],?)*+ *\], *\d+ *\)[^\S\n]*(=>.*)?$")

#: Formats that are not read. They are named only so that the refusal tells the truth.
_UNREAD = {
    r"\A(?:(?:%|//).*+\n?|(?>/\*(?s:.*?)\*/)\n?)++\Z": "no order, as every line is a comment",
    r"\ABEGIN:VCALENDAR": "iCalendar; export the calendar as CSV",
    r"(?m)^gantt$": "a Mermaid Gantt chart; write its tasks as a table of name, start, end",
    r"(?m)^graph\s*\[": "GML; write the graph as GraphML or as an edge list",
    r"(?im)^\*vertices": "a Pajek network; write it as GraphML or as an edge list",
    r"\A<(?:\?xml|gexf|html|!)(?![\s\S]*<graphml)": "XML other than GraphML",
    r"\A(?:>>graph6<<|>>sparse6<<|:[?-~]+$)": "an undirected graph, which gives no order",
}


def read_order(
    source: str | os.PathLike[str], reading: Reading = _DEFAULT, *, limits: Limits = DEFAULT_LIMITS
) -> IntervalOrder:
    """Read an order from text, from a file, or from standard input if `source` is "-".

    The format is detected where it is certain (docs/formats.md). Otherwise `InputError` names the
    setting that settles it. A reading that is natural but doubtful comes with a `UserWarning`.

    >>> read_order("(0, 1, 0)").intervals
    ((0, 0), (1, 1), (0, 1))
    >>> read_order("[[1, 2], [2, 3]]", Reading(format="intervals", half_open=True)).intervals
    ((0, 0), (1, 1))
    """
    if not isinstance(source, str):
        as_path(source, "source, unless it is the text itself,")
    check_type(reading, "reading", Reading)
    check_type(limits, "limits", Limits)
    return read_given(source, reading, limits).order


def read_given(source: str | os.PathLike[str], reading: Reading, limits: Limits) -> Given:
    text, origin = load(source, reading.encoding)
    if origin.lower().endswith(".bed") and reading.format in ("auto", "intervals"):
        reading = replace(reading, format="bed")
    with located(origin):
        return parse_given(text, reading, limits)


def parse_given(text: str, reading: Reading, limits: Limits) -> Given:
    """The order that this text holds. It is never taken for the name of a file."""
    try:
        given, doubts = _read(text, reading, limits)
    except Unsettled as refused:
        from verify.readers.advice import advised

        tries = iter(range(min(MOST_TRIES, MOST_TRIED_CHARACTERS // len(text))))

        def attempt(other: Reading) -> None:
            if next(tries, None) is not None:
                _read(text, other, limits)

        raise InputError(advised(refused, reading, attempt)) from None
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return given


def _read(text: str, reading: Reading, limits: Limits) -> tuple[Given, list[str]]:
    """A literal is read without its wrapping first, and the refusal of that counts."""
    if reading.format == "auto" and (reading.start_column or reading.end_column):
        reading = replace(reading, format="intervals")
    values = _FINDSTAT.findall(text)
    if values[1:] and (any(values) or len(values) == len(content_lines(text))):
        raise InputError(several(len(values)))
    if any(values):
        return _claimed(re.sub("=>.*", "", text), reading, limits, "the value after =>")
    if _SEVERAL_CELLS.search(text.strip()) and any(bracket in text for bracket in "[({"):
        from verify.readers.wrappers import unwrapped

        if (bare := unwrapped(text)) != text:
            try:
                return _claimed(bare, reading, limits)
            except InputError:
                with suppress(InputError):
                    return _claimed(text, reading, limits)
                raise
    return _claimed(text, reading, limits)


def _claimed(text: str, reading: Reading, limits: Limits, *cut: str) -> tuple[Given, list[str]]:
    """What the formats agree on, and the doubts of the first that claims the text."""
    content = "\n".join(line for _, line in content_lines(text))
    if not content.strip(",;\n\t "):
        comments = "every line is a comment; remove the # or #> from those that hold the order"
        raise InputError(comments if "#" in text else "the input is empty")
    claims: list[tuple[Given | NotAnIntervalOrder, Input, str]] = []
    complaints: list[Exception] = []
    for module, chosen_by, mark in FORMATS:
        if reading.format in chosen_by or mark.search(content):
            source = Input(text, content, reading, limits, [*cut], [])
            flag = f"--from {(*chosen_by, 'relations')[0]}"
            try:
                if given := import_module(f"verify.readers.formats.{module}").read(source):
                    claims.append((given, source, flag))
            except NotAnIntervalOrder as verdict:
                claims.append((verdict, source, flag))
            except (InputError, LimitError) as complaint:
                complaints.append(complaint)
    if not claims:
        raise _refusal(Input(text, content, reading, limits, [], []), complaints)
    first, source, _ = claims[0]
    if claims[1:] and len({getattr(outcome, "order", None) for outcome, _, _ in claims}) > 1:
        choices = sorted({flag for _, _, flag in claims})
        raise Unsettled("this can be read in two ways, as different orders", *choices)
    if isinstance(first, NotAnIntervalOrder):
        raise NotAnIntervalOrder("; ".join([str(first), *source.doubts]))
    return Given(first.order, "; ".join([first.account, *source.notes()])), source.doubts


def _refusal(source: Input, complaints: Sequence[Exception]) -> Exception:
    from verify.readers.formats.tables import no_layout
    from verify.readers.wrappers import NO_MATRIX, stray

    if around := stray(source.content):
        cause = f"{quote(around)} is more than a literal with comments and an assignment"
        called = source.reading.format in ("matrix", "fishburn") and re.search(r"\w[(\[]", around)
        return InputError(f"{cause}; {NO_MATRIX}" if called else cause)
    for mark, what in _UNREAD.items():
        if re.search(mark, source.content):
            return InputError(f"this is {what}")
    if complaints:
        return min(complaints, key=lambda complaint: isinstance(complaint, NotAskedFor))
    if source.reading.format not in ("auto", "intervals"):
        return InputError(f"{quote(source.content)} does not read as {source.reading.format}")
    if "\n" in source.content or source.reading.format == "intervals":
        return no_layout(source)
    forms = "an ascent sequence such as (0, 1, 0), a name such as P5, or relations such as a < b"
    return InputError(f"{quote(source.content)} is not a file, {forms}")
