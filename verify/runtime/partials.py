"""The files in which unfinished writes stand, and removing those that a killed process left.

A writer locks its file, and only then puts a mark into the name. The lock ends with the process, so
a marked file that can be locked is abandoned. The mark names the machine, since the locks of a
shared folder may not reach the others.
"""

import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import BinaryIO

PARTIAL_SUFFIX = ".partial"
_HAS_LOCKS = os.name == "posix"


def _marked_suffix() -> str:
    return f".{zlib.crc32(os.fsencode(os.uname().nodename)):08x}{PARTIAL_SUFFIX}"


def _lock(descriptor: int) -> None:
    """Raises `OSError` if the file is locked already, or if its file system has no locks."""
    import fcntl

    fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def partial_file(folder: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """A new file, open for writing. It is removed at the end, unless it has been renamed."""
    _remove_abandoned_once(folder)
    path = folder / f".{os.urandom(6).hex()}{PARTIAL_SUFFIX}"
    holder = None
    try:
        with path.open("xb") as stream:
            if _HAS_LOCKS:
                with suppress(OSError):
                    # A second descriptor keeps the lock between closing the file and renaming it.
                    holder = os.dup(stream.fileno())
                    _lock(holder)
                    path = path.rename(path.with_suffix(_marked_suffix()))
            yield path, stream
    finally:
        with suppress(OSError):
            path.unlink()
        if holder is not None:
            os.close(holder)


def remove_abandoned(folder: Path) -> None:
    if not _HAS_LOCKS:
        return
    marked = re.compile(r"\.[0-9a-f]{12}" + re.escape(_marked_suffix()))
    with suppress(OSError):
        for name in filter(marked.fullmatch, os.listdir(folder)):
            with suppress(OSError), open(folder / name, "r+b") as stream:
                _lock(stream.fileno())
                os.unlink(folder / name)


#: One job may write many thousands of files into a folder, and listing it each time would be slow.
_remove_abandoned_once = cache(remove_abandoned)
