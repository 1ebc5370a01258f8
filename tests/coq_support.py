"""What the tests of the Coq proofs share."""

import gzip
import json
import os
import re
from pathlib import Path

import pytest
from support import DATA, ROOT, tool

from verify.checker import Checked
from verify.coq.library import cached_library, compile_text
from verify.coq.programs import Deadline
from verify.runtime.progress import Progress

CERTIFICATE = ROOT / "certificates" / "0-1-2-2-0-2-2-3.jsonl"
COUNT_CERTIFICATE = ROOT / "certificates" / "0-1-0-2-0-1-2-4-6-2.count.jsonl"
SAMPLE = DATA / "sample-certificate-v1" / "P2.jsonl"
WALKED = DATA / "diagram-certificate-v1" / "walked.jsonl.gz"
#: This only keeps a broken test from hanging.
SECONDS = 900
PREAMBLE = """
From Coq Require Import List ZArith.
From Schrijver Require Import Theorems.
From Schrijver Require Certificate.
Import ListNotations.
"""


@pytest.fixture(name="library")
def shared_library(tmp_path_factory, monkeypatch):
    """The real library, in a cache that all of a run's tests and workers share."""
    tool("coqc")
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    monkeypatch.setenv("XDG_CACHE_HOME", str(shared / "cache"))
    return cached_library(Deadline(SECONDS), Progress()).folder


def read_records(path):
    data = Path(path).read_bytes()
    lines = (gzip.decompress(data) if str(path).endswith(".gz") else data).splitlines()
    return [json.loads(line) for line in lines]


def write_records(path, *records):
    Path(path).write_text("".join(json.dumps(record) + "\n" for record in records))


def believed(records):
    """What a Python checker that accepts any list or diagram would say."""
    header, end = records[0], records[-1]["end"]
    intervals, dropped = tuple(map(tuple, header["intervals"])), end.get("dropped", 0)
    return Checked(header["labels"], intervals, header["scope"], end["kept"], dropped, False)


def verdicts(folder, terms):
    """The value of each Boolean term, all in one run of Coq."""
    text = PREAMBLE + "".join(f"Eval vm_compute in {term}.\n" for term in terms)
    found = re.findall(r"= (true|false)", compile_text(text, folder, Deadline(SECONDS)))
    assert len(found) == len(terms)
    return [word == "true" for word in found]


def accepted(folder, claims):
    """Whether Coq's check accepts each claim, all in one run of Coq."""
    heading, modules = {}, []
    for number, claim in enumerate(claims):
        lines = claim.definitions.splitlines()
        heading |= dict.fromkeys(line for line in lines if line.startswith("From "))
        body = "\n".join(line for line in lines if line not in heading)
        modules.append(f"Module M{number}. {body} Eval vm_compute in {claim.check}. End M{number}.")
    printed = compile_text("\n".join([*heading, *modules]), folder, Deadline(SECONDS))
    found = re.findall(r"= (true|false)", printed)
    assert len(found) == len(modules)
    return [word == "true" for word in found]
