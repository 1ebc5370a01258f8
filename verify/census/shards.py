"""A shard is all the orders whose ascent sequence has one prefix. Workers run only this module."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from polyhedra.errors import SchrijverError, require
from polyhedra.hubs.small import count_small
from polyhedra.limits import DEFAULT_LIMITS
from polyhedra.orders.ascents import Ascents, all_orders
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import plan
from verify import checker
from verify.certificate import certificate_lines

#: Entries after the prefix. Certifying costs about 100 times as much as counting.
FREE_ENTRIES = {False: 5, True: 4}


@dataclass(frozen=True)
class Settings:
    size: int
    certify: bool

    @property
    def prefix_length(self) -> int:
        return max(1, self.size - FREE_ENTRIES[self.certify])

    def prefixes(self) -> Iterator[Ascents]:
        return (prefix for prefix, _ in all_orders(self.prefix_length))


@dataclass(frozen=True)
class Failure:
    sequence: Ascents
    reason: str
    certificate: str


@dataclass(frozen=True)
class Shard:
    """One entry in each list for each order, in lexicographic order of the sequences.

    `inequalities` is empty unless the shard was certified.
    """

    prefix: Ascents
    facets: list[int]
    twin_free: list[int]
    inequalities: list[int]
    failures: list[Failure] = field(default_factory=list)


def run_shard(settings: Settings, prefix: Ascents) -> Shard:
    shard = Shard(prefix, [], [], [])
    for sequence, intervals in all_orders(settings.size, prefix):
        facets = count_small(intervals, intervals[-1][1])
        shard.facets.append(facets)
        shard.twin_free.append(int(len(set(intervals)) == settings.size))
        if settings.certify:
            lines: list[str] = []
            try:
                shard.inequalities.append(_certify(IntervalOrder(intervals), facets, lines))
            except (checker.CheckError, SchrijverError) as error:
                shard.inequalities.append(0)
                shard.failures.append(Failure(sequence, str(error), "".join(lines)))
    return shard


def _certify(order: IntervalOrder, facets: int, lines: list[str]) -> int:
    """The number of cycle inequalities. `lines` receives the certificate as far as it got."""
    lines.extend(certificate_lines(order, "full", plan(order, "hub", "full", DEFAULT_LIMITS).rows))
    checked = checker.check(map(str.encode, lines), order.intervals)
    require(checked.kept == facets, f"{facets} facets were counted, but {checked.kept} certified")
    return checked.kept + checked.dropped
