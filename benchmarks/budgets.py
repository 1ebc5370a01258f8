"""How long a run may take, and whether it did."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from benchmarks.programs import Run
from benchmarks.timing import met_text

#: A list of at most so many rows must stay under so many megabytes.
SHORT_LIST, SHORT_LIST_MEGABYTES = 20_000, 200


@dataclass(frozen=True)
class Budget:
    seconds: float
    #: It rests on a run that was stopped, so the true budget is larger.
    is_lower_bound: bool = False

    def share(self, run: Run) -> float:
        """How much of the budget the run used. A run without an answer fits none."""
        return run.seconds / self.seconds if run.verified else math.inf

    def verdict(self, run: Run) -> str:
        met = self.share(run) <= 1
        return "open" if self.is_lower_bound and not met else met_text(met)

    def text(self) -> str:
        return f"{'over ' if self.is_lower_bound else ''}{self.seconds:.2f} s"


def beside_releases(releases: Sequence[Run]) -> Budget | None:
    """1.5 times the faster release's time, plus 0.5 s. None if each gave up."""
    candidates = [run for run in releases if run.verified or run.stopped]
    if not candidates:
        return None
    faster = min(candidates, key=lambda run: run.seconds)
    return Budget(1.5 * faster.seconds + 0.5, is_lower_bound=faster.stopped)


def beside_own_check(check: Run) -> Budget:
    """For a released certificate: twice the time of its own release's check, plus 1 s."""
    return Budget(2 * check.seconds + 1)


def for_rows(elements: int, rows: int) -> Budget:
    """1 s, with 2 ms for each element and 0.25 ms for each row."""
    return Budget(1 + elements / 500 + rows / 4_000)


def megabytes_for_rows(rows: int) -> float:
    return SHORT_LIST_MEGABYTES if rows <= SHORT_LIST else math.inf


def worst_text(shares: Mapping[str, float], budget: str = "budget") -> str:
    """The order that used the largest share of its budget."""
    if not shares:
        return f"No order had a {budget}."
    name = max(shares, key=shares.__getitem__)
    if math.isinf(shares[name]):
        return f"Worst: {name}, with no answer."
    return f"Worst: {name}, at {shares[name]:.2f} times its {budget}."
