"""The parent's side: start the cross-checks, and collect what they found by the deadline."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from polyhedra.errors import LimitError
from polyhedra.orders.interval_order import IntervalOrder
from verify.cross_checks.check import CDDLIB, THEOREMS, Check

DEFAULT_TIMEOUT = 10
#: cddlib's budgets grow with the deadline up to this factor, which keeps its matrices in memory.
MOST_EFFORT = 100


class CrossChecks(ExitStack):
    """A context manager. Its child process gets ready while the certificate is being written."""

    def __init__(self, order: IntervalOrder, timeout: float | None) -> None:
        super().__init__()
        self._order = order
        self._timeout = DEFAULT_TIMEOUT if timeout is None else timeout
        self._results: Iterator[Check] = iter(())
        if self._timeout:
            from verify.cross_checks.work import modules_needed
            from verify.runtime.child import Child

            self._child = self.enter_context(Child(*modules_needed(order)))

    def start(self, certificate: Path, kept: int) -> None:
        """The deadline counts from here."""
        if self._timeout:
            from verify.cross_checks.work import work

            effort = min(max(int(self._timeout) // DEFAULT_TIMEOUT, 1), MOST_EFFORT)
            self._results = self._child.run(
                work, self._order, certificate, kept, effort, seconds=self._timeout
            )

    def finish(self) -> list[Check]:
        """Wait for the checks. Of two results with one name, the later one has gone further."""
        found: dict[str, Check] = {}
        why = "it gave no result" if self._timeout else "turned off by --timeout 0"
        try:
            for check in self._results:
                found[check.name] = check
        except LimitError as error:
            why = str(error)
            if (last := found.get(CDDLIB)) is not None and last.coverage == "partial":
                found[CDDLIB] = replace(last, detail=f"{last.detail}; the rest was skipped: {why}")
        return [found.get(name, Check(name, "skipped", why)) for name in (CDDLIB, *THEOREMS)]
