"""What a seed draws at the default limits, against what release 3ca5445 drew.

`seeds.jsonl` has a line for each order, with a digest for each kind of draw that ended in that
release. Never regenerate it.
"""

import hashlib
import json
from collections.abc import Callable, Iterable
from pathlib import Path

from benchmarks.named import order_named
from benchmarks.targets import Bench
from benchmarks.timing import BenchmarkError
from polyhedra import Inequality, IntervalOrder, Limits, facet_diagram
from polyhedra.plan import plan

SEED = 1
#: As by `facets --sample 5`, by the same with `--max-terms 3`, and by `verify --scope sample`.
DRAWS: dict[str, Callable[[IntervalOrder], Iterable[Inequality]]] = {
    "whole": lambda order: facet_diagram(order).sample(5, seed=SEED),
    "short": lambda order: facet_diagram(order, max_terms=3).sample(5, seed=SEED),
    "sample": lambda order: (
        row.inequality for row in plan(order, "auto", "sample", Limits(), SEED).rows
    ),
}


def released() -> dict[str, dict[str, str]]:
    lines = Path(__file__).with_suffix(".jsonl").read_text("utf-8").splitlines()
    return {record.pop("order"): record for record in map(json.loads, lines)}


def digest(rows: Iterable[Inequality]) -> str:
    text = json.dumps([[row.gamma, row.left, row.right] for row in rows])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def confirm_seeds(bench: Bench) -> None:
    pinned = released()
    names = bench.matching(pinned)
    for name in names:
        order = order_named(name)
        for kind, expected in pinned[name].items():
            if digest(DRAWS[kind](order)) != expected:
                raise BenchmarkError(f"the draw {kind!r} from {name} is not the released one")
    print(f"\nOrders from which a seed draws the released rows: {len(names)} of {len(names)}.")
