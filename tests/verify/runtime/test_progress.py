"""The line of progress during a search."""

import os
import pty
import re
import select
import subprocess
import sys

import pytest
from support import ORDERS

from verify.runtime.progress import SAMPLE_ADVICE, Progress

#: The real command, whose advice comes with the second line rather than after three seconds.
IMPATIENT = """
import runpy, verify.runtime.progress
verify.runtime.progress.ADVICE_AFTER = 0.7
runpy.run_module("schrijver", run_name="__main__")
"""


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        (["verify", "--timeout", "0"], SAMPLE_ADVICE),
        (["facets", "--count"], f"verify {SAMPLE_ADVICE}"),
    ],
)
def test_a_terminal_shows_the_facets_known_and_then_a_quicker_way(tmp_path, command, advice):
    terminal, device = pty.openpty()
    arguments = [sys.executable, "-c", IMPATIENT, *command, ORDERS / "slow" / "dense-head.csv"]
    wanted = rf"\r[\d,^]+ facets known, 0:\d\d:\d\d so far; {advice}\x1b\[K".encode()
    shown = b""
    with subprocess.Popen(arguments, cwd=tmp_path, stderr=device) as process:
        try:
            while not re.search(wanted, shown) and process.poll() is None:
                if select.select([terminal], [], [], 1)[0]:
                    shown += os.read(terminal, 200)
        finally:
            process.kill()
    os.close(device)
    os.close(terminal)
    assert re.search(wanted, shown)


@pytest.mark.parametrize(
    ("rows", "text"),
    [(10**9 - 1, "999,999,999"), (10**9, "10^9"), (10**5000 - 1, "10^4999")],
    ids=range(3),
)
def test_the_line_fits_80_columns_and_never_claims_too_many(rows, text):
    progress = Progress()
    progress.advice = SAMPLE_ADVICE
    progress.know(rows, "facets")
    assert progress.line() == f"working: {text} facets known, 0:00:00 so far"
    progress.started -= 5
    assert progress.line() == f"{text} facets known, 0:00:05 so far; {SAMPLE_ADVICE}"
    assert len(f"verify {progress.line()}") < 80


def test_the_next_stage_has_no_count_and_no_advice():
    progress = Progress()
    progress.advice = SAMPLE_ADVICE
    progress.know(5, "facets")
    progress.stage("checking")
    progress.started -= 5
    assert progress.line() == "checking: 0:00:05 so far"
