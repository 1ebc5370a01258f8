"""How long a run may take, and whether it did. README.md lists the budgets."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from benchmarks.programs import Run
from benchmarks.timing import met_text


@dataclass(frozen=True)
class Budget:
    seconds: float
    #: It rests on a run that was stopped, so the true budget is larger.
    is_lower_bound: bool = False
    sample_will_do: bool = False

    def share(self, run: Run) -> float:
        """How much of the budget the run used. A run without an answer fits none."""
        has_answered = run.verified or (self.sample_will_do and run.fell_back)
        return run.seconds / self.seconds if has_answered else math.inf

    def verdict(self, run: Run) -> str:
        met = self.share(run) <= 1
        return "open" if self.is_lower_bound and not met else met_text(met)

    def text(self) -> str:
        return f"{'over ' if self.is_lower_bound else ''}{self.seconds:.2f} s"


def beside_release(theirs: Run) -> Budget:
    """1.5 times its time, plus 5 s. Where it certified the whole system, no sample will do."""
    return Budget(1.5 * theirs.seconds + 5, theirs.stopped, sample_will_do=theirs.fell_back)


def for_rows(elements: int, rows: int) -> Budget:
    """1 s, with 2 ms for each element and 0.25 ms for each row."""
    return Budget(1 + elements / 500 + rows / 4_000)


def worst_text(shares: Mapping[str, float], budget: str = "budget") -> str:
    """The order that used the largest share of its budget."""
    if not shares:
        return f"No order had a {budget}."
    name = max(shares, key=shares.__getitem__)
    if math.isinf(shares[name]):
        return f"Worst: {name}, with no answer."
    return f"Worst: {name}, at {shares[name]:.2f} times its {budget}."
