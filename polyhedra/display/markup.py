"""Phrases, and tables and formulas for a notebook. Names stay text, and long things are cut."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

SHOWN_ROWS, SHOWN_TERMS, LONGEST_CELL, LONGEST_SUBSCRIPT = 25, 12, 200, 24
#: MathJax, KaTeX and LaTeX disagree about these inside \text, and agree about them outside it.
_IN_MATH = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\backslash{}",
    "^": r"\hat{}",
    "~": r"{\sim}",
    "<": "{<}",
    ">": "{>}",
}


def shorten(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


def shorten_name(name: str, width: int) -> str:
    """Cut in the middle, since names often differ only at the start or only at the end."""
    if len(name) <= width:
        return name
    start = (width - 1) // 2
    return f"{name[:start]}…{name[start + 1 - width :]}"


def digits(count: int) -> str:
    """Python refuses to write an int of over 4,300 digits, but writes a Decimal of any length."""
    return str(Decimal(count))


def grouped(count: int) -> str:
    """The same with commas."""
    return f"{Decimal(count):,}"


def counted(count: int, singular: str, plural: str = "") -> str:
    return f"{grouped(count)} {singular if count == 1 else plural or singular + 's'}"


def html_table(caption: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    from html import escape

    def line(tag: str, cells: Sequence[object]) -> str:
        opening = f'<{tag} style="text-align: left">'
        texts = (escape(shorten(str(cell), LONGEST_CELL)) for cell in cells)
        return "<tr>" + "".join(f"{opening}{text}</{tag}>" for text in texts) + "</tr>"

    # The classes keep MathJax 2 and 3 from typesetting a name between two dollar signs.
    return "\n".join(
        [
            '<div class="tex2jax_ignore mathjax_ignore">',
            f"<p><strong>{escape(caption)}</strong></p>",
            f"<table><thead>{line('th', headings)}</thead><tbody>",
            *(line("td", row) for row in rows),
            "</tbody></table></div>",
        ]
    )


def rho(label: str) -> str:
    """The length of the element with this name, in math mode."""
    if label.isascii() and label.isdigit():
        return rf"\rho_{{{label}}}"
    pieces = re.split(r"([&%$#_{}\\^~<>])", shorten_name(label, LONGEST_SUBSCRIPT))
    name = "".join(_IN_MATH.get(piece) or rf"\text{{{piece}}}" for piece in pieces if piece)
    return rf"\rho_{{{name}}}"


def latex_sum(terms: Sequence[str]) -> str:
    if len(terms) > SHOWN_TERMS:
        terms = [*terms[: SHOWN_TERMS - 2], r"\cdots", terms[-1]]
    return " + ".join(terms) or "0"


def latex_rows(rows: Sequence[str], total: int) -> str:
    """The first of `total` rows, each with & where they line up."""
    more = [rf"&\text{{and {grouped(total - len(rows))} more}}"] * (total > len(rows))
    return "$$\\begin{aligned}\n" + " \\\\\n".join([*rows, *more]) + "\n\\end{aligned}$$"
