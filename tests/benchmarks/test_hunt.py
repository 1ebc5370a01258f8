"""The hunt for an order that breaks the bound on the work."""

from benchmarks.hunt import hunt, main
from polyhedra.scheduling.scheduler import Scheduler
from verify import read_order


def test_a_hunt_is_seeded():
    first, again, other = (list(hunt(4, 8, 100, seed)) for seed in (1, 1, 2))
    assert first == again != other


def test_the_command_writes_the_order_that_came_closest(tmp_path, capsys):
    assert main([str(tmp_path / "hard.csv"), "--tries", "6", "--size", "8"]) == 0
    *_, closest, summary = capsys.readouterr().out.splitlines()
    assert f", {len(read_order(tmp_path / 'hard.csv'))} elements" in closest
    assert summary == "6 of 6 tries had a bound, and 0 broke it."


def test_it_finds_a_scheduler_that_starves_a_rule(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(Scheduler, "_due", lambda _, rivals, *__: rivals[-1])
    assert main([str(tmp_path / "hard.csv"), "--tries", "6", "--size", "20", "--seed", "0"]) == 1
    assert " 0 broke it" not in capsys.readouterr().out
