"""A shard is all the orders whose ascent sequence has one prefix. Workers run only this module."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from polyhedra.errors import LimitError, ProofError, SchrijverError, require
from polyhedra.hubs.small import count_small
from polyhedra.limits import DEFAULT_LIMITS
from polyhedra.orders.ascents import Ascents, all_orders, sequence_text
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.plan import plan
from verify import checker
from verify.census.counts import Counted, count_order
from verify.certificate import certificate_lines

#: Entries after the prefix. Checking an order costs far more than counting its facets.
FREE_ENTRIES = {False: 5, True: 4}


@dataclass(frozen=True)
class Settings:
    size: int
    certify: bool
    interval_count: bool = False

    @property
    def prefix_length(self) -> int:
        return max(1, self.size - FREE_ENTRIES[self.certify or self.interval_count])

    @property
    def columns(self) -> tuple[str, ...]:
        """The lists of a shard that these settings fill."""
        certified = ("inequalities",) if self.certify else ()
        return (
            "facets",
            "twin_free",
            *certified,
            *(Counted._fields if self.interval_count else ()),
        )

    def prefixes(self) -> Iterator[Ascents]:
        return (prefix for prefix, _ in all_orders(self.prefix_length))


@dataclass(frozen=True)
class Failure:
    sequence: Ascents
    reason: str
    certificate: str
    suffix: str


@dataclass(frozen=True)
class Shard:
    """One entry in each list for each order, in lexicographic order of the sequences.

    The lists that are not among the settings' `columns` are empty.
    """

    prefix: Ascents
    facets: list[int] = field(default_factory=list)
    twin_free: list[int] = field(default_factory=list)
    inequalities: list[int] = field(default_factory=list)
    interval_count: list[int] = field(default_factory=list)
    depth: list[int] = field(default_factory=list)
    minimal: list[int] = field(default_factory=list)
    drops_by_two: list[int] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)


def run_shard(settings: Settings, prefix: Ascents) -> Shard:
    shard = Shard(prefix)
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
                shard.failures.append(_failure(sequence, error, lines, ".jsonl"))
        if settings.interval_count:
            _add_interval_count(shard, sequence, IntervalOrder(intervals))
    return shard


def _add_interval_count(shard: Shard, sequence: Ascents, order: IntervalOrder) -> None:
    lines: list[str] = []
    try:
        counted = count_order(order, lines)
    except (checker.CheckError, SchrijverError) as error:
        counted = Counted(0, 0, 0, 0)
        shard.failures.append(_failure(sequence, error, lines, ".count.jsonl"))
    for name, value in zip(Counted._fields, counted, strict=True):
        getattr(shard, name).append(value)


def _failure(sequence: Ascents, error: Exception, lines: list[str], suffix: str) -> Failure:
    """Only a refutation is a failure. Anything else stops the census, which stays undecided."""
    refuted = isinstance(error, checker.CheckError) and error.exit_code == checker.REFUTED
    if not (refuted or isinstance(error, ProofError)):
        raise LimitError(f"{sequence_text(sequence)} is undecided: {error}") from None
    return Failure(sequence, str(error), "".join(lines), suffix)


def _certify(order: IntervalOrder, facets: int, lines: list[str]) -> int:
    """The number of cycle inequalities. `lines` receives the certificate as far as it got."""
    lines.extend(certificate_lines(order, "full", plan(order, "hub", "full", DEFAULT_LIMITS).rows))
    checked = checker.check(map(str.encode, lines), order.intervals)
    require(checked.kept == facets, f"{facets} facets were counted, but {checked.kept} certified")
    return checked.kept + checked.dropped
