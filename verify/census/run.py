"""One census: hand out the shards, collect them in order, and check that they cover everything."""

import os
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import compress, repeat
from pathlib import Path
from typing import NamedTuple

from polyhedra.arguments import as_path, as_whole, check_type, shown
from polyhedra.errors import InputError, require
from polyhedra.orders.ascents import Ascents, all_orders, dashed, sequence_text
from polyhedra.orders.fishburn import fishburn_number, twin_free_number
from verify.census.cluster import dask_cluster
from verify.census.folder import Folder
from verify.census.shards import Failure, Settings, Shard, run_shard
from verify.census.totals import CensusTotals, Tally
from verify.census.workers import Submit, local_cores, local_pool
from verify.runtime.files import atomic_writer
from verify.runtime.partials import remove_abandoned
from verify.runtime.progress import Progress

MOST_ELEMENTS, MOST_LISTED_FAILURES = 16, 20


class SavedFailure(NamedTuple):
    order: Ascents
    reason: str
    file: Path


@dataclass(frozen=True)
class Census:
    """The outcome of `take_census`. Orders are given by their ascent sequences.

    With interval counts, `minimal_orders` has a pair (count, order) for each order whose count
    falls whichever element is removed, and `drops_by_two` has the orders in which one removal
    lowers it by two or more. `failed` counts the certificates that did not pass, and `failures`
    has the `order`, `reason` and `file` of the first 20. The figures hold only if it is 0.
    """

    size: int
    all: CensusTotals
    twin_free: CensusTotals = field(repr=False)
    minimal_orders: tuple[tuple[int, Ascents], ...] = field(repr=False)
    drops_by_two: tuple[Ascents, ...] = field(repr=False)
    shards: int = field(repr=False)
    resumed_shards: int = field(repr=False)
    failed: int
    failures: tuple[SavedFailure, ...] = field(repr=False)


def take_census(
    size: int,
    *,
    certify: bool = False,
    interval_count: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
    csv: str | os.PathLike[str] | None = None,
) -> Census:
    """Go through all interval orders on `size` ≤ 16 elements, as `schrijver census` does.

    The work runs in `jobs` processes (default: one for each core), so a script must call this under
    `if __name__ == "__main__":`; or else on the Dask `scheduler` at that address. Finished shards
    are kept in the folder `out`, and a second call resumes from them. The file `csv` gets a row
    for each order.

    >>> take_census(5, interval_count=True, jobs=1).all.interval_counts
    ((1, 1, 42), (2, 2, 11))
    """
    check_type(certify, "certify", bool)
    check_type(interval_count, "interval_count", bool)
    settings = Settings(as_whole(size, "size", 1), certify, interval_count)
    if jobs is not None:
        jobs = as_whole(jobs, "jobs", 1)
    if scheduler is not None:
        check_type(scheduler, "scheduler", str)
        if jobs is not None:
            raise InputError("give jobs or scheduler, but not both")
    folder = None if out is None else Path(as_path(out, "out"))
    table = None if csv is None else Path(as_path(csv, "csv"))
    return run_census(settings, jobs, scheduler, folder, table, Progress())


def run_census(
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
    out: Path | None,
    table: Path | None,
    progress: Progress,
) -> Census:
    size = settings.size
    if size > MOST_ELEMENTS:
        raise InputError(f"a census takes at most {MOST_ELEMENTS} elements, not {shown(size)}")
    folder = Folder(out, settings) if out else None
    collector = _Collector(settings, out / "failures" if out else Path("census-failures"))
    with ExitStack() as stack:
        rows = stack.enter_context(atomic_writer(table)) if table else None
        if rows:
            rows.write(",".join(("ascents", *settings.columns)) + "\n")
        workers = dask_cluster(scheduler) if scheduler else local_pool(jobs or local_cores())
        submit, window = stack.enter_context(workers)
        progress.stage("orders", fishburn_number(size))
        for shard, resumed in _shards(settings, folder, submit, window):
            if folder and not resumed and not shard.failures:
                folder.save(shard)
            collector.add(shard, resumed)
            if rows:
                rows.writelines(_csv_rows(shard, settings))
            progress.reused += resumed * len(shard.facets)
            progress.done += len(shard.facets)
        census = collector.census()
        found = census.all.orders, census.twin_free.orders
        expected = fishburn_number(size), twin_free_number(size)
        require(found == expected, f"orders and twin-free orders number {found}, not {expected}")
    if table:
        # At the start, a killed census's workers may still have held its lock.
        remove_abandoned(table.resolve().parent)
    return census


def _shards(
    settings: Settings, folder: Folder | None, submit: Submit, window: int
) -> Iterator[tuple[Shard, bool]]:
    """Each shard exactly once, in the order of the prefixes, and whether the folder had it."""
    flight: deque[Shard | Future[Shard]] = deque()

    def land() -> tuple[Shard, bool]:
        first = flight.popleft()
        return (first, True) if isinstance(first, Shard) else (first.result(), False)

    for prefix in settings.prefixes():
        saved = folder.load(prefix) if folder else None
        flight.append(saved or submit(run_shard, settings, prefix))
        if len(flight) >= window:
            yield land()
    while flight:
        yield land()


class _Collector:
    """What the shards so far add up to. It saves every failure, and lists the first few."""

    def __init__(self, settings: Settings, failure_folder: Path) -> None:
        self.settings, self.failure_folder = settings, failure_folder
        self.all, self.twin_free = Tally(), Tally()
        self.minimal_orders: list[tuple[int, Ascents]] = []
        self.drops_by_two: list[Ascents] = []
        self.shards = self.resumed = self.failed = 0
        self.failures: list[SavedFailure] = []

    def add(self, shard: Shard, resumed: bool) -> None:
        size = self.settings.size
        for failure in shard.failures:
            self._save(failure)
        self.all.add(shard, size, repeat(1))
        self.twin_free.add(shard, size, shard.twin_free)
        if any(shard.minimal) or any(shard.drops_by_two):
            sequences = [sequence for sequence, _ in all_orders(size, shard.prefix)]
            with_counts = zip(shard.interval_count, sequences, strict=True)
            self.minimal_orders += compress(with_counts, shard.minimal)
            self.drops_by_two += compress(sequences, shard.drops_by_two)
        self.shards += 1
        self.resumed += resumed

    def _save(self, failure: Failure) -> None:
        path = self.failure_folder / f"{dashed(failure.sequence)}{failure.suffix}"
        with atomic_writer(path) as stream:
            stream.write(failure.certificate)
        self.failed += 1
        if len(self.failures) < MOST_LISTED_FAILURES:
            self.failures.append(SavedFailure(failure.sequence, failure.reason, path))

    def census(self) -> Census:
        return Census(
            size=self.settings.size,
            all=self.all.totals(self.settings.certify),
            twin_free=self.twin_free.totals(self.settings.certify),
            minimal_orders=tuple(sorted(self.minimal_orders)),
            drops_by_two=tuple(self.drops_by_two),
            shards=self.shards,
            resumed_shards=self.resumed,
            failed=self.failed,
            failures=tuple(self.failures),
        )


def _csv_rows(shard: Shard, settings: Settings) -> Iterator[str]:
    columns = [map(str, getattr(shard, name)) for name in settings.columns]
    for (sequence, _), *cells in zip(
        all_orders(settings.size, shard.prefix), *columns, strict=True
    ):
        # The brackets keep a spreadsheet from reading the sequence as a number or a date.
        yield f'"{sequence_text(sequence)}",{",".join(cells)}\n'
