"""The Schrijver system as a LaTeX table, and names as LaTeX text."""

import unicodedata
from collections.abc import Iterator

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.packing import PackedInequalities
from polyhedra.hubs.tours import facet_cycle
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.orders.interval_order import IntervalOrder
from verify.writers.selection import Selection, remark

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


def rho(label: str) -> str:
    plain = label.isascii() and label.isdigit()
    return rf"\rho_{{{label}}}" if plain else rf"\rho_{{\text{{{escape(label)}}}}}"


def latex_table(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    """A whole document. Its longtable can be copied into a paper, with the two arrow macros."""
    graph, names = HubGraph(order), [rho(label) for label in order.labels]
    yield r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,longtable,xcolor}
\newcommand{\bluearc}{\mathrel{\textcolor{blue}{\Rightarrow}}}
\newcommand{\redarc}{\mathrel{\textcolor{red}{\rightarrow}}}
\begin{document}
\begin{longtable}{r|>{\centering}p{0.4\linewidth}|>{\raggedright\arraybackslash}p{0.45\linewidth}}
"""
    yield from remark(selection, r"\multicolumn{3}{l}{This is ", r".} \\")
    yield r"""\hline
\textbf{\#} & \textbf{facet-defining inequality} & \textbf{a corresponding key graph cycle} \\
\hline
\endhead
\hline
\endlastfoot
"""
    for number, facet in enumerate(facets, 1):
        left = " + ".join([str(facet.gamma), *(names[x - 1] for x in facet.left)])
        right = " + ".join(names[x - 1] for x in facet.right)
        arcs = arcs_of(facet_cycle(graph, facet))
        cycle = " ".join(rf"{names[x - 1]} \{colour(order, x, y)}arc" for x, y in arcs)
        yield rf"{number} & ${left} \leq {right}$ & ${cycle}$ \\" + "\n"
    yield "\\end{longtable}\n\\end{document}\n"
