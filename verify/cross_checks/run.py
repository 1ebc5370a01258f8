"""The parent's side: start the cross-checks, and collect what they found by the deadline."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from polyhedra.errors import LimitError
from polyhedra.orders.interval_order import IntervalOrder
from verify.cross_checks.check import CDDLIB, SUMS, THEOREMS, Check

DEFAULT_TIMEOUT = 10
#: cddlib's budgets grow with the deadline up to this factor, which keeps its matrices in memory.
MOST_EFFORT = 100


class CrossChecks(ExitStack):
    """A context manager. Its child process gets ready while the certificate is being written."""

    def __init__(self, order: IntervalOrder, timeout: float | None) -> None:
        super().__init__()
        self._order = order
        self._timeout = DEFAULT_TIMEOUT if timeout is None else timeout
        #: For each child, the names of its checks and what it sends.
        self._jobs: list[tuple[tuple[str, ...], Iterator[Check]]] = []
        if self._timeout:
            from verify.cross_checks.work import modules_needed
            from verify.runtime.child import Child

            self._child = self.enter_context(Child(*modules_needed(order)))

    def start(self, path: Path, scope: str, kept: int) -> None:
        """The deadline counts from here. Where a list has sums, the checker sees them itself."""
        results: Iterator[Check] = iter(())
        sums_results: Iterator[Check] = iter(())
        if self._timeout:
            from verify.cross_checks import sums, work
            from verify.cross_checks.read_back import Certificate
            from verify.runtime.child import Child

            effort = min(max(int(self._timeout) // DEFAULT_TIMEOUT, 1), MOST_EFFORT)
            job = (Certificate(self._order, path, scope, kept), effort)
            results = self._child.run(work.work, *job, seconds=self._timeout)
            if scope not in ("full", "sample"):
                # A process of its own, so that neither it nor cddlib uses up the other's time.
                second = self.enter_context(Child(sums.__name__))
                sums_results = second.run(sums.work, *job, seconds=self._timeout)
        self._jobs.append(((CDDLIB, *THEOREMS), results))
        if scope not in ("full", "sample"):
            self._jobs.append(((SUMS,), sums_results))

    def finish(self) -> list[Check]:
        return [check for job in self._jobs for check in self._collected(*job)]

    def _collected(self, names: tuple[str, ...], results: Iterator[Check]) -> list[Check]:
        """Wait for the checks. Of two results with one name, the later one has gone further."""
        found: dict[str, Check] = {}
        why = "it gave no result" if self._timeout else "turned off by --timeout 0"
        try:
            for check in results:
                found[check.name] = check
        except LimitError as error:
            why = str(error)
            if (last := found.get(CDDLIB)) is not None and last.coverage == "partial":
                found[CDDLIB] = replace(last, detail=f"{last.detail}; the rest was skipped: {why}")
        return [found.get(name, Check(name, "skipped", why)) for name in names]
