"""From pairs of names to an order, for every format that lists relations."""

import re
import shlex
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import pairwise, product

from polyhedra.errors import InputError
from polyhedra.orders.relations import from_relations
from verify.readers.cells.columns import words_of
from verify.readers.cells.endpoints import MISSING, is_endpoint
from verify.readers.given import Given, Input
from verify.readers.source import quote

MOST_EDGES = 2_000_000
UNDIRECTED = "an undirected graph does not say which element comes first"
ARROWS = "each edge x → y means x < y"
#: Words in the names of attributes that only identify an edge, or say how it is drawn.
_NO_TYPE = re.compile(
    r"\w*(?:colou?r|font|style|width|url|href|clip|handle|arrow)\w*|id|(?:head|tail)?port|[hlt]*draw"
    r"|(?:same|l)(?:head|tail)|labelfloat|decorate|layer|shape|stroke|fill|dashe[sd]|pos|x?lp"
)
#: Under any name, and even on every edge, these do not say "before".
_NOT_BEFORE = re.compile(r"(?i)(?:is )?(?:after|during|includes|contains|overlaps|equals?|[>=])")

Pairs = list[tuple[str, str]]


def given_pairs(form: str, pairs: Pairs, elements: Iterable[str], source: Input) -> Given:
    """If `elements` are listed, every pair must use them: another name is likely a typing error.

    A pair (x, x), as in a list of ≤, says only that x is an element.
    """
    elements, named = list(elements), with_named((), pairs)
    source.limit(max(len(elements), len(named)))
    if elements and (unlisted := set(named).difference(elements)):
        raise InputError(f"{quote(min(unlisted))} is not in the list of elements")
    strict = [(x, y) for x, y in pairs if x != y]
    source.ignore(len(pairs) - len(strict), "reflexive pair")
    return Given(from_relations(strict, elements or named), form)


def doubt_types(edges: Collection[Mapping[str, object]], source: Input) -> None:
    """Where the edges' attributes differ in words, only some of the edges may mean "before"."""
    values: dict[str, list[str]] = {}
    for name, value in (item for edge in edges for item in edge.items()):
        values.setdefault(name, []).append(" ".join(str(value).split()))
    for name, found in values.items():
        found += [""] * (len(found) < len(edges))
        kinds = [*{value.casefold(): value for value in found}.values()]
        words = any(not (MISSING.fullmatch(kind) or is_endpoint(kind)) for kind in kinds)
        typed = words and kinds[1:] and not any(map(_NO_TYPE.fullmatch, words_of(name)))
        ignored = name in source.reading.ignore_columns
        if not ignored and (typed or any(map(_NOT_BEFORE.fullmatch, kinds))):
            shown = ", ".join(map(quote, kinds[:4])) + ", ..." * (len(kinds) > 4)
            cause = f'every edge is taken for "before", whatever its {quote(name)} says: {shown}'
            source.doubt(cause, f"--ignore-column {shlex.quote(name)}")


def with_named(elements: Iterable[str], pairs: Pairs) -> list[str]:
    """The elements, and after them any others that the pairs name."""
    return list(dict.fromkeys([*elements, *(name for pair in pairs for name in pair)]))


def add_chain(edges: Pairs, groups: Sequence[Collection[str]]) -> None:
    """An edge leads from each node of a group to each node of the next."""
    for tails, heads in pairwise(groups):
        if len(edges) + len(tails) * len(heads) > MOST_EDGES:
            raise InputError(f"the graph has more than the limit of {MOST_EDGES:,} edges")
        edges += product(tails, heads)
