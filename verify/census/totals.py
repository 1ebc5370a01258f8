"""Adding up shards, in memory that does not grow with the number of orders."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import compress

from polyhedra.orders.ascents import Ascents, all_orders
from verify.census.shards import Shard

MOST_RECORD_HOLDERS = 20


@dataclass
class Totals:
    #: How many orders have each number of facets.
    distribution: Counter[int] = field(default_factory=Counter)
    inequalities: int = 0
    #: The first few orders with the most facets.
    max_orders: list[Ascents] = field(default_factory=list)

    @property
    def orders(self) -> int:
        return self.distribution.total()

    @property
    def facets(self) -> int:
        return sum(count * orders for count, orders in self.distribution.items())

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
