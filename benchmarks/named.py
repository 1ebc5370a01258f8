"""The benchmark's orders by name: the zoo's, the paper's, those in `orders/`, and a few more."""

from benchmarks import zoo
from benchmarks.long_systems import DENSE, NAMED, SPARSE_SIZES, WIDE, sparse_order
from benchmarks.targets import Bench
from benchmarks.timing import EXAMPLE, ORDERS, order_argument
from polyhedra import IntervalOrder
from verify import read_order

_PAPER = {EXAMPLE: 10} | {f"P{m}": 3**m + 4 * m + 2 for m in (4, 6, 10, 12, 100)}
_SPARSE = {f"SPARSE_{size}": size for size in SPARSE_SIZES}
#: The numbers of facets that are known.
FACETS = zoo.FACETS | _PAPER | NAMED | DENSE | {name: count for name, (_, count) in WIDE.items()}


def order_names() -> list[str]:
    tables = [*sorted(ORDERS.glob("*.csv")), *sorted(ORDERS.glob("*/*.csv"))]
    files = [path.relative_to(ORDERS).with_suffix("").as_posix() for path in tables]
    return [*zoo.FACETS, *_PAPER, "antichain14", *WIDE, *_SPARSE, *files]


def order_named(name: str) -> IntervalOrder:
    if zoo.in_zoo(name):
        return IntervalOrder(zoo.intervals_of(name))
    if name in WIDE:
        return IntervalOrder(WIDE[name][0])
    if name in _SPARSE:
        return sparse_order(_SPARSE[name])
    return read_order(order_argument(name))


def argument(bench: Bench, name: str) -> str:
    """What to give a command as its ORDER."""
    is_made_here = name in WIDE or name in _SPARSE
    return bench.table(order_named(name)) if is_made_here else bench.argument(name)
