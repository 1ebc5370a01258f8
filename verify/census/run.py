"""One census: hand out the shards, collect them in order, and check that they cover everything."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path

from polyhedra.errors import InputError, require
from polyhedra.orders.ascents import all_orders, dashed, sequence_text
from polyhedra.orders.fishburn import fishburn_number, twin_free_number
from verify.census.folder import Folder
from verify.census.shards import Failure, Settings, Shard, run_shard
from verify.census.totals import Totals
from verify.census.workers import Submit, dask_cluster, local_cores, local_pool
from verify.runtime.files import atomic_writer
from verify.runtime.progress import Progress

MOST_ELEMENTS, MOST_LISTED_FAILURES = 16, 20


@dataclass
class Census:
    all: Totals = field(default_factory=Totals)
    twin_free: Totals = field(default_factory=Totals)
    shards: int = 0
    resumed: int = 0
    failed: int = 0
    #: The first few failures. Every one is saved.
    failures: list[dict[str, str]] = field(default_factory=list)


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
        raise InputError(f"a census takes at most {MOST_ELEMENTS} elements, not {size}")
    folder = Folder(out, settings) if out else None
    census = Census()
    with ExitStack() as stack:
        rows = stack.enter_context(atomic_writer(table)) if table else None
        if rows:
            rows.write("ascents,facets,twin_free" + ",inequalities" * settings.certify + "\n")
        workers = dask_cluster(scheduler) if scheduler else local_pool(jobs or local_cores())
        submit, window = stack.enter_context(workers)
        progress.stage("orders", fishburn_number(size))
        for shard, resumed in _shards(settings, folder, submit, window):
            if folder and not resumed and not shard.failures:
                folder.save(shard)
            for failure in shard.failures:
                _save_failure(failure, out / "failures" if out else Path("census-failures"), census)
            if rows:
                rows.writelines(_csv_rows(shard, size))
            census.all.add(shard, size, repeat(1))
            census.twin_free.add(shard, size, shard.twin_free)
            census.shards += 1
            census.resumed += resumed
            progress.reused += resumed * len(shard.facets)
            progress.done += len(shard.facets)
        found = census.all.orders, census.twin_free.orders
        expected = fishburn_number(size), twin_free_number(size)
        require(found == expected, f"orders and twin-free orders number {found}, not {expected}")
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


def _save_failure(failure: Failure, folder: Path, census: Census) -> None:
    path = folder / f"{dashed(failure.sequence)}.jsonl"
    with atomic_writer(path) as stream:
        stream.write(failure.certificate)
    census.failed += 1
    if len(census.failures) < MOST_LISTED_FAILURES:
        order = sequence_text(failure.sequence)
        census.failures.append({"order": order, "reason": failure.reason, "file": str(path)})


def _csv_rows(shard: Shard, size: int) -> Iterator[str]:
    for i, (sequence, _) in enumerate(all_orders(size, shard.prefix)):
        certified = f",{shard.inequalities[i]}" if shard.inequalities else ""
        # The brackets keep a spreadsheet from reading the sequence as a number or a date.
        yield f'"{sequence_text(sequence)}",{shard.facets[i]},{shard.twin_free[i]}{certified}\n'
