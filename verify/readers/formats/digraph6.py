"""McKay's digraph6: '&', the size, then the adjacency matrix by rows, six bits to a character."""

import re

from polyhedra.errors import InputError
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_lower_masks
from verify.readers.formats.sequences import several
from verify.readers.given import Given, Input

_LINE = re.compile(r"(?:>>digraph6<<)?&([?-~]+)")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def read(source: Input) -> Given:
    source.require("relations", "digraph6")
    if match := _LINE.fullmatch(source.content):
        order = _decode(match[1], source)
        return Given(order, "digraph6; each edge x → y means x < y; the vertices count from 0")
    lines = source.content.split("\n")
    if all(map(_LINE.fullmatch, lines)):
        raise InputError(several(len(lines)))
    raise InputError("digraph6 must be one line of characters from ? to ~, after the &")


def _decode(body: str, source: Input) -> IntervalOrder:
    """The order of what follows the &. Loops are passed over if every vertex has one, as for ≤."""
    skip, width = (2, 6) if body.startswith("~~") else (1, 3) if body[0] == "~" else (0, 1)
    size = int(body[skip : skip + width].translate(_BITS) or "0", 2)
    data = body[skip + width :]
    if len(data) != (needed := (size * size + 5) // 6):
        raise InputError(f"digraph6 of size {size} needs {needed} data characters, not {len(data)}")
    source.limit(size)
    matrix = data.translate(_BITS)[: size * size]
    # Column y, read upwards, has bit x set for each edge x → y.
    lower = [int(matrix[y::size][::-1], 2) for y in range(size)]
    if "0" not in matrix[:: size + 1]:
        lower = [mask ^ (1 << y) for y, mask in enumerate(lower)]
    return from_lower_masks(lower, [str(x) for x in range(size)])
