"""How each standalone checker's `main` ends, in this process. test_streams.py has real ones."""

import io
import sys
from importlib import import_module

import pytest
from support import ROOT

NAMES = sorted(path.stem for path in (ROOT / "verify").glob("*checker.py"))


@pytest.fixture(params=NAMES)
def checker(request):
    return import_module(f"verify.{request.param}")


def test_a_crash_on_one_file_leaves_it_undecided(checker, monkeypatch, capsys):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr("builtins.open", exhausted)
    code = checker.main(["a", "b"])
    monkeypatch.undo()
    lines = [f"UNDECIDED: {name}: the checker stopped on MemoryError()" for name in "ab"]
    assert (code, capsys.readouterr().out.splitlines()) == (3, lines)


def test_the_verdict_is_written_before_the_exit_code_is_given(checker, monkeypatch):
    written = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written))
    assert checker.main(["absent"]) == 2
    assert written.getvalue().startswith(b"UNREADABLE: absent: ")
