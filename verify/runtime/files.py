"""Writing files atomically."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from polyhedra.errors import InputError
from verify.runtime.partials import partial_file


class _OnlyTrying(Exception):
    """Leaves `atomic_writer` before it replaces anything."""


def require_writable(path: Path) -> None:
    """Raise now, and not after long work, the error that `atomic_writer` would raise."""
    with suppress(_OnlyTrying), atomic_writer(path):
        raise _OnlyTrying


@contextmanager
def atomic_writer(path: Path) -> Iterator[TextIO]:
    """A UTF-8 stream whose text replaces `path` only if the block finishes. `.gz` is compressed."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"cannot write {path}: it is not a regular file")
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        with partial_file(target.parent) as (partial, raw):
            if path.suffix == ".gz":
                import gzip

                # With no name and no time in its header, the same text gives the same bytes.
                packed = gzip.GzipFile("", "wb", 6, raw, mtime=0)
                with io.TextIOWrapper(packed, "utf-8", newline="") as compressed:
                    yield compressed
            else:
                plain = io.TextIOWrapper(raw, "utf-8", newline="")
                yield plain
                plain.detach()
            raw.flush()
            os.fsync(raw.fileno())
            raw.close()
            partial.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
