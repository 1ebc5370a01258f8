"""From pairs of names to an order, for every format that lists relations."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise, product

from polyhedra.errors import InputError
from polyhedra.orders.relations import from_relations
from verify.readers.given import Given, Input
from verify.readers.source import quote

MOST_EDGES = 2_000_000
UNDIRECTED = "an undirected graph does not say which element comes first"
ARROWS = "each edge x → y means x < y"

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


def with_named(elements: Iterable[str], pairs: Pairs) -> list[str]:
    """The elements, and after them any others that the pairs name."""
    return list(dict.fromkeys([*elements, *(name for pair in pairs for name in pair)]))


def add_chain(edges: Pairs, groups: Sequence[Collection[str]]) -> None:
    """An edge leads from each node of a group to each node of the next."""
    for tails, heads in pairwise(groups):
        if len(edges) + len(tails) * len(heads) > MOST_EDGES:
            raise InputError(f"the graph has more than the limit of {MOST_EDGES:,} edges")
        edges += product(tails, heads)
