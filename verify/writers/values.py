"""Values as JSON holds them, and as the commands print them."""

from collections.abc import Iterable, Sequence
from typing import Any

from polyhedra.arithmetic import Exact
from polyhedra.inequality import Cycle, Inequality, Row
from polyhedra.keygraph.graph import arcs_of, colour
from polyhedra.orders.interval_order import IntervalOrder, Representation

ARROWS = {"blue": "⇒", "red": "→", None: "?"}
ARROW_KEY = "⇒ blue arc, → red arc"


def number_json(value: Exact) -> int | str:
    return int(value) if value.denominator == 1 else str(value)


def inequality_json(inequality: Inequality) -> dict[str, Any]:
    gamma = number_json(inequality.gamma)
    return {"gamma": gamma, "left": inequality.left, "right": inequality.right}


def sum_json(terms: Iterable[tuple[Exact, Inequality]]) -> list[list[Any]]:
    return [[number_json(multiplier), inequality_json(term)] for multiplier, term in terms]


def representation_json(representation: Representation) -> list[list[int | str]]:
    return [[number_json(left), number_json(right)] for left, right in representation]


def order_json(order: IntervalOrder) -> dict[str, Any]:
    return {"labels": order.labels, "intervals": order.intervals}


def cycle_text(order: IntervalOrder, cycle: Cycle) -> str:
    """Each element with the arc that leaves it; the last arc returns to the first element."""
    return " ".join(
        f"{order.labels[x - 1]} {ARROWS[colour(order, x, y)]}" for x, y in arcs_of(cycle)
    )


def walk_line(order: IntervalOrder, walk: Cycle) -> str:
    kind = "cycle" if len(set(walk)) == len(walk) else "closed walk"
    return f"Its {kind}: {cycle_text(order, walk)}  ({ARROW_KEY})"


def sum_text(row: Row, numbers: dict[Inequality, int], labels: Sequence[str]) -> str:
    """A dropped row's sum, citing by number the kept rows that have one."""
    return " + ".join(
        (f"{k} × " if k != 1 else "")
        + (f"#{numbers[w]}" if w in numbers else f"⟨{w.text(labels)}⟩")
        for k, w in row.sum
    )


def intervals_text(order: IntervalOrder, representation: Representation) -> list[str]:
    pairs = zip(order.labels, representation, strict=True)
    return [f"{label}=[{left},{right}]" for label, (left, right) in pairs]


def columns(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """Rows as aligned lines. `align` has < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)
        ).rstrip()
        for row in rows
    ]
