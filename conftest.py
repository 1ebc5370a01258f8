"""Fixtures for the tests, and for the examples in docstrings."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from typing import NamedTuple

import pytest

from verify.cli.main import run


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def checkout(request, tmp_path, monkeypatch):
    """A scratch folder that holds the committed certificates, as a fresh clone does."""
    (tmp_path / "certificates").mkdir()
    for name in ("0-1-2-2-0-2-2-3.jsonl", "0-1-2-1-0-3-2-4-2.jsonl"):
        shutil.copy(request.config.rootpath / "certificates" / name, tmp_path / "certificates")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def docstring_examples_write_to_scratch(request):
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("checkout")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        try:
            code = run([str(argument) for argument in arguments])
        except SystemExit as stop:
            code = stop.code
        return Outcome(code, *capsys.readouterr())

    return call


@pytest.fixture
def in_this_process(monkeypatch):
    """A census in threads, which see a patched function whichever way processes are started."""
    with ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr("verify.census.run.local_pool", lambda _: nullcontext((pool.submit, 4)))
        yield
