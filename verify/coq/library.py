"""The compiled proofs. They are built once for each version of the sources and of Coq."""

import hashlib
import math
import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.coq.programs import VERSIONS, CoqError, Deadline, find_program, run_program
from verify.runtime.progress import Progress

#: A wheel has the proofs inside this package, and a checkout has them at its top.
_PACKAGED = Path(__file__).with_name("proofs")
SOURCES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "proofs"
#: All that `Print Assumptions` prints for a theorem that assumes nothing.
CLOSED = "Closed under the global context"


class Library(NamedTuple):
    folder: Path
    coq_version: str


def require_coq() -> None:
    """Raise `InputError` unless this system can build the library and run Coq on it."""
    try:
        import fcntl  # noqa: F401
    except ImportError:
        raise InputError(
            "running Coq needs a POSIX system, such as Linux, macOS or WSL; "
            "this Python has no fcntl"
        ) from None
    find_program("coqc")


def source_names(sources: Path) -> list[str]:
    """The .v files, each after those that it needs."""
    return [word for word in (sources / "_CoqProject").read_text().split() if word.endswith(".v")]


def build(sources: Path, folder: Path, deadline: Deadline, progress: Progress) -> None:
    names = source_names(sources)
    for name in progress.track("building the Coq library", names, len(names)):
        shutil.copyfile(sources / name, folder / name)
        run_program("coqc", ["-q", "-noglob", "-Q", ".", "Schrijver", name], folder, deadline)


def compile_text(text: str, folder: Path, deadline: Deadline, megabytes: float = math.inf) -> str:
    """What Coq prints for a file with this text, given the library in `folder`."""
    with tempfile.TemporaryDirectory(prefix="schrijver-") as scratch:
        Path(scratch, "Claim.v").write_text(text, "utf-8")
        arguments = ["-q", "-noglob", "-Q", str(folder.absolute()), "Schrijver", "Claim.v"]
        return run_program("coqc", arguments, Path(scratch), deadline, megabytes)


def require_closed(output: str, theorems: int) -> None:
    """Raise `CoqError` unless `output` reports that so many theorems assume nothing."""
    if output.splitlines().count(CLOSED) != theorems:
        printed = " ".join(output.replace(CLOSED, "").split())[:300] or "nothing"
        raise CoqError(f"a theorem is not shown to be free of assumptions; Coq printed {printed}")


def cache_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME", "")
    return Path(base if os.path.isabs(base) else os.path.expanduser("~/.cache"), "schrijver", "coq")


def _key(version: str) -> str:
    # A Coq that was rebuilt under the same version rejects the old files, so the program counts.
    program = find_program("coqc").resolve()
    digest = hashlib.sha256(os.fsencode(f"{version} {program} {program.stat().st_mtime_ns}"))
    for name in source_names(SOURCES):
        digest.update(name.encode() + hashlib.sha256((SOURCES / name).read_bytes()).digest())
    return digest.hexdigest()[:24]


def _is_built(folder: Path) -> bool:
    return all((folder / f"{name}o").is_file() for name in source_names(SOURCES))


@contextmanager
def _locked(path: Path, deadline: Deadline) -> Iterator[None]:
    """The system releases the lock when its holder ends, however that happens."""
    import fcntl

    with path.open("a") as lock:
        while True:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                time.sleep(min(0.1, deadline.left()))
        yield


def _install(folder: Path, deadline: Deadline, progress: Progress) -> None:
    """Build beside `folder` and rename, so that nobody ever finds half a library there."""
    partial = folder.with_suffix(".partial")
    for leftover in (partial, folder):
        shutil.rmtree(leftover, ignore_errors=True)
    partial.mkdir()
    try:
        build(SOURCES, partial, deadline, progress)
        for path in partial.glob("*.vo"):
            with path.open("rb") as compiled:
                os.fsync(compiled.fileno())
        partial.rename(folder)
    except CoqError as error:
        raise CoqError(f"{error} (the proofs are known to build on Coq {VERSIONS})") from None
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def cached_library(deadline: Deadline, progress: Progress) -> Library:
    """The library in the user's cache. Of several runs at once, one builds and the others wait."""
    require_coq()
    version = run_program("coqc", ["-print-version"], SOURCES, deadline)
    folder = cache_folder() / _key(version)
    try:
        if not _is_built(folder):
            folder.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            progress.stage("waiting for another run to build the Coq library")
            with _locked(folder.with_suffix(".lock"), deadline):
                if not _is_built(folder):
                    _install(folder, deadline, progress)
    except OSError as error:
        raise InputError(
            f"cannot build the Coq library in {folder.parent}: {error.strerror or error}; "
            "set XDG_CACHE_HOME to another folder"
        ) from None
    return Library(folder, version.strip().partition(" ")[0])
