"""The formats of `facets --to`. Each writer yields the text in pieces."""

import json
from collections.abc import Callable, Iterator
from itertools import chain

from polyhedra.hubs.packing import PackedInequalities
from polyhedra.inequality import normal, variable
from polyhedra.orders.interval_order import IntervalOrder
from verify.writers.coq import coq_theorem
from verify.writers.latex import latex_table
from verify.writers.selection import Selection, remark, selection_json
from verify.writers.smtlib import smtlib_script
from verify.writers.values import order_json

Writer = Callable[[IntervalOrder, PackedInequalities, Selection | None], Iterator[str]]


def _text(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    words = [f" + {variable(label)}" for label in order.labels]
    rows = (f"{gamma}{left} ≤ {right[3:]}\n" for gamma, left, right in facets.spelled(words))
    return chain(remark(selection, "# "), rows)


def _json(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    about = order_json(order) | selection_json(selection)
    yield json.dumps(about, ensure_ascii=False)[:-1] + ', "facets": ['
    separator = "\n"
    for gamma, left, right in facets.spelled([f", {x}" for x in range(1, len(order) + 1)]):
        yield f'{separator}{{"gamma": {gamma}, "left": [{left[2:]}], "right": [{right[2:]}]}}'
        separator = ",\n"
    yield "\n]}\n"


def _coefficients(
    order: IntervalOrder, facets: PackedInequalities, separator: str
) -> Iterator[tuple[int, str]]:
    size = len(order)
    return ((facet.gamma, separator.join(map(str, normal(facet, size)))) for facet in facets)


def _some_rows(order: IntervalOrder, facets: PackedInequalities) -> Iterator[tuple[int, str]]:
    """lrs and Normaliz reject a system of no rows, so 1 ≥ 0 stands for one: it excludes nothing."""
    if len(facets):
        return _coefficients(order, facets, " ")
    return iter([(-1, " ".join("0" * len(order)))])


def _csv(order: IntervalOrder, facets: PackedInequalities, _: Selection | None) -> Iterator[str]:
    # As ρ(name), no heading can be taken for a formula, a number or a date.
    headings = (variable(label).replace("ρ", "rho", 1).replace('"', '""') for label in order.labels)
    yield ",".join(["gamma", *(f'"{heading}"' for heading in headings)]) + "\n"
    yield from (f"{gamma},{row}\n" for gamma, row in _coefficients(order, facets, ","))


def name_words(order: IntervalOrder, prefix: str = "rho") -> Iterator[str]:
    """One word for each element, which no reader can take for a keyword or a comment's end."""
    from urllib.parse import quote

    return (f"{prefix}{x}={quote(label, safe='')}" for x, label in enumerate(order.labels, 1))


def _ine(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    yield "schrijver\n"
    yield from remark(selection, "* ")
    yield from (f"* {name}\n" for name in name_words(order))
    yield f"H-representation\nbegin\n{len(facets) or 1} {len(order) + 1} rational\n"
    yield from (f"{-gamma} {row}\n" for gamma, row in _some_rows(order, facets))
    yield "end\n"


def _normaliz(
    order: IntervalOrder, facets: PackedInequalities, selection: Selection | None
) -> Iterator[str]:
    yield from remark(selection, "/* ", " */")
    yield from (f"/* {name} */\n" for name in name_words(order))
    yield f"amb_space {len(order)}\ninhom_inequalities {len(facets) or 1}\n"
    yield from (f"{row} {-gamma}\n" for gamma, row in _some_rows(order, facets))


WRITERS: dict[str, Writer] = {
    "text": _text,
    "json": _json,
    "csv": _csv,
    "latex": latex_table,
    "ine": _ine,
    "normaliz": _normaliz,
    "smtlib": lambda order, facets, _: smtlib_script(order, facets),
    "coq": lambda order, facets, _: coq_theorem(order, facets),
}
#: These state that their rows describe the polyhedron, so they must get them all.
CLAIM_THE_WHOLE = ("smtlib", "coq")
