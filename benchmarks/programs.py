"""The present code and earlier releases, each compiled in a folder of its own and run alike."""

import compileall
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.timing import BenchmarkError, Measurement, measure, median_run

ROOT = Path(__file__).parents[1]
PACKAGES = ("polyhedra", "schrijver", "verify")
#: The present code, and the release that sets its budgets.
PRESENT, RELEASE = "now", "3ca5445"
#: -P keeps the working directory, which may be a checkout, off the path.
PYTHON = (sys.executable, "-P")
BAD_USAGE, UNDECIDED = 2, 3
#: No budget comes near this, so it only ends a run that would never answer.
PATIENCE_SECONDS = 300
#: These parts have many orders, so a command is repeated only until it has had this long.
REPEAT_FOR_SECONDS = 4


@dataclass(frozen=True)
class Run(Measurement):
    #: The JSON that it printed, if any.
    printed: dict[str, Any]

    @property
    def verified(self) -> bool:
        return self.status == 0 and self.printed.get("verdict") == "verified"

    @property
    def fell_back(self) -> bool:
        ending = self.status, self.printed.get("verdict"), self.printed.get("scope")
        return ending == (UNDECIDED, "undecided", "sample")

    @property
    def facets(self) -> int | None:
        """The size of the whole system, if `verify` or `check` established it."""
        if not self.verified:
            return None
        (summary,) = self.printed.get("files", [self.printed])
        return int(summary["kept"])

    def text(self) -> str:
        if self.stopped:
            return f"over {self.seconds:.0f} s"
        figures = f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"
        if self.fell_back:
            return f"a sample ({figures})"
        return f"no answer ({figures})" if self.status else figures


@dataclass(frozen=True)
class Program:
    name: str
    root: Path

    @property
    def certificate(self) -> Path:
        return self.root / "certificate.jsonl"

    @property
    def environment(self) -> dict[str, str]:
        return {"PYTHONPATH": str(self.root)}

    def verify(
        self, order: str, *options: str, runs: int = 1, timeout: float = PATIENCE_SECONDS
    ) -> Run:
        """`verify --timeout 0`. What it leaves at `certificate` is never an earlier order's."""
        self.certificate.unlink(missing_ok=True)
        arguments = ["verify", order, "--timeout", "0", "--out", str(self.certificate), *options]
        return self.run(arguments, runs=runs, timeout=timeout)

    def run(
        self, arguments: Sequence[str], *, runs: int = 1, timeout: float = PATIENCE_SECONDS
    ) -> Run:
        """The median of up to `runs` runs, with the memory and the answer of that same run."""
        done = [self._run_once(arguments, timeout)]
        while len(done) < runs and sum(run.seconds for run in done) < REPEAT_FOR_SECONDS:
            done.append(self._run_once(arguments, timeout))
        return median_run(done)

    def _run_once(self, arguments: Sequence[str], timeout: float) -> Run:
        output = self.root / "output"
        command = [*PYTHON, "-m", "schrijver", *arguments, "--json"]
        measured = measure(command, output, timeout, self.environment)
        lacks_a_flag = measured.status == BAD_USAGE and self.name != PRESENT
        if measured.status not in (None, 0, UNDECIDED) and not lacks_a_flag:
            raise BenchmarkError(
                f"{' '.join(arguments)} ({self.name}) ended with {measured.status}: "
                f"{measured.errors}"
            )
        text = "" if measured.stopped else output.read_text("utf-8")
        return Run(**vars(measured), printed=json.loads(text or "{}"))

    def confirm_origin(self) -> None:
        """An installed copy stands in silently for any package that the folder lacks."""
        names = ", ".join(PACKAGES)
        script = f"import {names}\nfor package in {names}: print(package.__file__)"
        files = _output_of([*PYTHON, "-c", script], env=os.environ | self.environment)
        for file in os.fsdecode(files).splitlines():
            if not Path(file).is_relative_to(self.root):
                raise BenchmarkError(f"{self.name} would run {file}, which is not its own")


@cache
def present(folder: Path) -> Program:
    """A copy of the working tree, so that its bytecode is made just as a release's is."""
    root = folder / PRESENT
    for package in PACKAGES:
        shutil.copytree(
            ROOT / package, root / package, ignore=shutil.ignore_patterns("__pycache__")
        )
    return _prepared(Program(PRESENT, root))


@cache
def release(commit: str, folder: Path) -> Program:
    root = folder / commit
    root.mkdir()
    archive = _output_of(["git", "archive", commit, *PACKAGES], cwd=ROOT)
    _output_of(["tar", "-xf", "-"], cwd=root, input=archive)
    return _prepared(Program(commit, root))


def _prepared(program: Program) -> Program:
    if not compileall.compile_dir(program.root, quiet=1):
        raise BenchmarkError(f"the code of {program.name} does not compile")
    program.confirm_origin()
    return program


def _output_of(command: Sequence[str], **options: Any) -> bytes:
    try:
        return bytes(subprocess.run(command, capture_output=True, check=True, **options).stdout)
    except FileNotFoundError as error:
        raise BenchmarkError(f"{command[0]} is not installed") from error
    except subprocess.CalledProcessError as error:
        reason = error.stderr.decode(errors="replace").strip()
        raise BenchmarkError(f"{' '.join(command)} failed: {reason}") from error


def confirm_facets(name: str, known: int | None, *runs: Run) -> int | None:
    """The number of facets, on which all who gave one must agree."""
    counts = {count for count in (known, *(run.facets for run in runs)) if count is not None}
    if len(counts) > 1:
        raise BenchmarkError(f"the counts of facets for {name} differ: {sorted(counts)}")
    return counts.pop() if counts else None
