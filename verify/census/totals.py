"""Adding up shards, in memory that does not grow with the number of orders."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import compress

from polyhedra.orders.ascents import Ascents, all_orders
from verify.census.shards import Shard

MOST_RECORD_HOLDERS = 20


@dataclass(frozen=True)
class CensusTotals:
    """Figures for all the orders of a census, or for the twin-free ones.

    `facets` and `inequalities` are sums over the orders; the second is None unless they were
    certified. `distribution` has the pairs (facets, orders with so many), and `max_orders` the
    ascent sequences of the first 20 orders with `max_facets`. If interval counts were asked for,
    `interval_counts` has the triples (count, depth, orders with both).
    """

    orders: int
    facets: int
    inequalities: int | None
    max_facets: int
    max_orders: tuple[Ascents, ...] = field(repr=False)
    distribution: tuple[tuple[int, int], ...] = field(repr=False)
    interval_counts: tuple[tuple[int, int, int], ...] = field(repr=False)


class Tally:
    def __init__(self) -> None:
        self.distribution: Counter[int] = Counter()
        self.inequalities = 0
        self.max_orders: list[Ascents] = []
        self.counts_and_depths: Counter[tuple[int, int]] = Counter()

    @property
    def max_facets(self) -> int:
        return max(self.distribution, default=0)

    def add(self, shard: Shard, size: int, chosen: Iterable[int]) -> None:
        """Count the orders of the shard for which `chosen`, a list or endless, is true."""
        counts = Counter(compress(shard.facets, chosen))
        most = max(counts, default=-1)
        if most > self.max_facets:
            self.max_orders = []
        if most >= self.max_facets and len(self.max_orders) < MOST_RECORD_HOLDERS:
            rows = compress(zip(all_orders(size, shard.prefix), shard.facets, strict=True), chosen)
            self.max_orders += [sequence for (sequence, _), count in rows if count == most]
            del self.max_orders[MOST_RECORD_HOLDERS:]
        self.distribution += counts
        self.inequalities += sum(compress(shard.inequalities, chosen))
        pairs = zip(shard.interval_count, shard.depth, strict=True)
        self.counts_and_depths.update(compress(pairs, chosen))

    def totals(self, certified: bool) -> CensusTotals:
        return CensusTotals(
            orders=self.distribution.total(),
            facets=sum(count * orders for count, orders in self.distribution.items()),
            inequalities=self.inequalities if certified else None,
            max_facets=self.max_facets,
            max_orders=tuple(self.max_orders),
            distribution=tuple(sorted(self.distribution.items())),
            interval_counts=tuple(
                (*pair, orders) for pair, orders in sorted(self.counts_and_depths.items())
            ),
        )
