"""What the tests of the Coq proofs share."""

import os

import pytest
from support import ROOT, tool

from verify.coq.library import cached_library
from verify.coq.programs import Deadline
from verify.runtime.progress import Progress

CERTIFICATE = ROOT / "certificates" / "0-1-2-2-0-2-2-3.jsonl"
#: This only keeps a broken test from hanging.
SECONDS = 900


@pytest.fixture(name="library")
def shared_library(tmp_path_factory, monkeypatch):
    """The real library, in a cache that all of a run's tests and workers share."""
    tool("coqc")
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    monkeypatch.setenv("XDG_CACHE_HOME", str(shared / "cache"))
    return cached_library(Deadline(SECONDS), Progress()).folder
