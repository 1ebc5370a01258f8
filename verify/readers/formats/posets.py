"""Posets as Sage and FindStat print them."""

import re

from polyhedra.errors import InputError
from polyhedra.limits import Limits, limit_elements
from polyhedra.orders.interval_order import IntervalOrder
from verify.readers.cells.numbers import whole_number
from verify.readers.formats.relations import order_from_pairs
from verify.readers.literals import Literal, LiteralParser, atoms, pairs

SAGE = re.compile(r"(?:sage: *)?(?:\w{1,40} *= *)?(?=Poset\s*\()")
_HARMLESS_KEYWORDS = ("cover_relations", "linear_extension", "facade")


def read_findstat(relations: Literal, size: str, limits: Limits) -> IntervalOrder:
    """([(0,1),(0,2)],3): cover relations, and the number of elements, which count from 0."""
    limit_elements(whole_number(size), limits)
    return order_from_pairs(pairs(relations, "relation"), map(str, range(int(size))), limits)


def read_sage(text: str, limits: Limits) -> IntervalOrder:
    """Poset((elements, relations)), Poset({x: upper covers}) or Poset([upper covers of 0, ...])."""
    parser = LiteralParser(SAGE.sub(lambda match: " " * len(match[0]), text, count=1), limits)
    parser.expect("Poset")
    parser.expect("(")
    data = parser.value()
    while parser.token == "," and parser.advance() and parser.token != ")":
        if parser.token not in _HARMLESS_KEYWORDS:
            parser.fail(f"only the keywords {', '.join(_HARMLESS_KEYWORDS)} are understood")
        parser.advance()
        parser.expect("=")
        parser.value()
    parser.expect(")")
    parser.expect("")

    if isinstance(data, str):
        raise InputError("Poset(...) must hold the elements and relations themselves")
    if isinstance(data, list):
        if data == [["1"], []]:
            raise InputError("Poset([[1], []]) can be read in two ways; write it as a dictionary")
        # As in Sage, two entries are (elements, relations) when the second is a list of pairs.
        if len(data) == 2 and data != [[], []] and all(isinstance(item, list) for item in data[1]):
            elements = atoms(data[0], "the elements")
            return order_from_pairs(pairs(data[1], "relation"), elements, limits)
        data = {str(x): covers for x, covers in enumerate(data)}
    covers = [(x, y) for x in data for y in atoms(data[x], "the upper covers of each element")]
    return order_from_pairs(covers, dict.fromkeys([*data, *(y for _, y in covers)]), limits)
