"""The Schrijver system as a LaTeX table, and names as LaTeX text."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from itertools import zip_longest

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.hubs.tours import facet_cycle
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.orders.interval_order import IntervalOrder
from verify.writers.selection import Selection

#: A column has room for a subscript of so many of the widest letters, or of so many code points.
NAME_PART, CODE_POINTS = 20, 4
#: A page has room for so many parts of a formula, even if each takes a line.
CELL_PARTS = 48
#: So many characters of the note fit the table's width.
NOTE_LINE = 95

_SPECIAL = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",
    "`": "{`}",
}
_GREEK = {
    chr(code): rf"\ensuremath{{\{name}}}"
    for code, name in zip(
        range(0x3B1, 0x3CA),
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "mathord{o}",
            "pi",
            "rho",
            "varsigma",
            "sigma",
            "tau",
            "upsilon",
            "phi",
            "chi",
            "psi",
            "omega",
        ],
        strict=True,
    )
}
#: The combining accents that pdflatex sets with its default fonts.
_ACCENTS = set("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327")


def escape(text: str) -> str:
    """Text that pdflatex sets as it stands. A character that it lacks becomes its code point."""
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character.isascii():
        return _SPECIAL.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    accented = ord(character) < 0x180 and base.isascii() and set(marks) <= _ACCENTS
    if accented or character in "ßæÆøØœŒłŁ–—‘’“”€£§°":
        return character
    return _GREEK.get(character, f"[U+{ord(character):04X}]")


def _rho(label: str) -> list[str]:
    """The length of the element with this name, in parts between which a line may end."""
    if label.isascii() and label.isdigit() and len(label) <= NAME_PART:
        return [rf"\rho_{{{label}}}"]
    width = CODE_POINTS if "[U+" in escape(label) else NAME_PART
    parts = textwrap.wrap(label, width, drop_whitespace=False)
    first, *rest = (rf"_{{\text{{{escape(part)}}}}}" for part in parts)
    return [rf"\rho{first}", *(rf"\allowbreak{{}}{part}" for part in rest)]


def _term(before: str, name: list[str], after: str = "") -> list[str]:
    parts = [before + name[0], *name[1:]]
    return [*parts[:-1], parts[-1] + after]


def _cells(parts: list[str]) -> list[str]:
    """A formula, as the cells of consecutive rows: a page can end only between two of those."""
    cells = ("".join(parts[i : i + CELL_PARTS]).strip() for i in range(0, len(parts), CELL_PARTS))
    # Without something before it, a sign would be set as that of a number.
    return [f"${{}}{cell}$" if cell.startswith("+") else f"${cell}$" for cell in cells]


def _rows(order: IntervalOrder, facets: PackedInequalities) -> Iterator[str]:
    graph, names = HubGraph(order), [_rho(label) for label in order.labels]
    added = [_term(" + ", name) for name in names]
    for number, facet in enumerate(facets, 1):
        inequality = [str(facet.gamma), *(part for x in facet.left for part in added[x - 1])]
        inequality += _term(r" \leq ", names[facet.right[0] - 1])
        inequality += (part for x in facet.right[1:] for part in added[x - 1])
        cycle = [
            part
            for x, y in arcs_of(facet_cycle(graph, facet))
            for part in _term(" ", names[x - 1], rf" \{colour(order, x, y)}arc")
        ]
        for row in zip_longest([str(number)], _cells(inequality), _cells(cycle), fillvalue=""):
            yield " & ".join(row) + " \\\\\n"


def _notes(selection: Selection | None) -> tuple[str, str]:
    """What says that rows are left out: at the head of each page, and below the table."""
    if not (selection and selection.is_partial):
        return "", ""
    head, below = f"This is {selection.note}.", ""
    if len(head) > NOTE_LINE:
        breakable = re.sub(r",(?=\d)", r",\\allowbreak ", head)
        head = "This is only part of the Schrijver system. Its size is given below the table."
        below = rf"{{\raggedright {breakable}\par}}" + "\n"
    return rf"\multicolumn{{3}}{{l}}{{{head}}} \\" + "\n", below


def latex_table(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    """A whole document. Its longtable can be copied into a paper, with the two arrow macros."""
    head, below = _notes(selection)
    yield r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,longtable,xcolor}
\newcommand{\bluearc}{\mathrel{\textcolor{blue}{\Rightarrow}}}
\newcommand{\redarc}{\mathrel{\textcolor{red}{\rightarrow}}}
\begin{document}
\begin{longtable}{r|>{\centering}p{0.4\linewidth}|>{\raggedright\arraybackslash}p{0.45\linewidth}}
"""
    yield head
    yield r"""\hline
\textbf{\#} & \textbf{facet-defining inequality} & \textbf{a corresponding key graph cycle} \\
\hline
\endhead
\hline
\endlastfoot
"""
    yield from _rows(order, facets)
    yield f"\\end{{longtable}}\n{below}\\end{{document}}\n"
