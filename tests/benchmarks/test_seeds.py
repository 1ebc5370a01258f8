"""The draws that take a moment. `make bench` confirms them all."""

import pytest

from benchmarks import seeds
from benchmarks.named import order_named, order_names
from benchmarks.targets import Bench
from benchmarks.timing import BenchmarkError

RELEASED = seeds.released()


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        # The sweep wins; the walks win; and they win after the head start.
        ("shift 100 5 +twin", "whole"),
        ("slow/mixed119", "whole"),
        ("narrow1000", "whole"),
        ("slow/mixed33", "whole"),
        ("workers 40 10 +twin", "whole"),
        ("universal 9", "whole"),
        ("slow/mixed33", "short"),
        ("dense100", "short"),
        ("slow/starved", "sample"),
        ("P4", "sample"),
    ],
)
def test_a_seed_draws_the_released_rows(name, kind):
    assert seeds.digest(seeds.DRAWS[kind](order_named(name))) == RELEASED[name][kind]


def test_every_named_order_is_pinned():
    assert set(order_names()) <= set(RELEASED)


def test_another_draw_stops_the_benchmark(monkeypatch, tmp_path):
    monkeypatch.setattr(seeds, "SEED", 2)
    with pytest.raises(BenchmarkError, match="'whole' from dense20 is not the released one"):
        seeds.confirm_seeds(Bench(tmp_path, 1, "dense20"))
