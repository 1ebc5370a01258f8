"""The hunt's measure of work, and its climb."""

from itertools import islice

import pytest
from brute_force import cycle_weights, lp_facets

from benchmarks.hunt import climb, cost_of, main
from benchmarks.zoo import intervals_of
from polyhedra import IntervalOrder
from verify import read_order
from verify.checker import canonical

START = canonical(intervals_of("shift 8 2"))


@pytest.mark.parametrize("part", ["search", "checker"])
@pytest.mark.parametrize(("scope", "rows"), [("facets", lp_facets), ("full", cycle_weights)])
def test_a_climb_is_seeded_and_raises_the_work_for_each_row(scope, rows, part):
    steps = list(islice(climb(START, scope, part, seed=1), 12))
    scores = [cost.for_each_row for _, cost in steps]
    assert scores == sorted(scores) and scores[-1] > cost_of(START, scope, part).for_each_row
    hardest, cost = steps[-1]
    assert cost.rows == len(rows(IntervalOrder(hardest)))
    assert [found for found, _ in islice(climb(START, scope, part, seed=1), 12)][-1] == hardest


def test_the_command_writes_the_hardest_order(tmp_path, capsys):
    main(["shift 8 2", str(tmp_path / "hard.csv"), "--changes", "12"])
    assert f": {len(read_order(tmp_path / 'hard.csv'))} elements" in capsys.readouterr().out


def test_a_start_with_too_many_rows_is_refused(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["shift 40 8", str(tmp_path / "hard.csv")])
    assert "5,000 rows" in capsys.readouterr().err
