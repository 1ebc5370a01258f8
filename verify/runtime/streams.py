"""Standard output and error when they are closed, full or unbuffered.

Python flushes both as it exits, and turns the exit code into 120 if that fails. So a stream that
has failed is pointed at the null device.
"""

import io
import os
import sys
from typing import Any, TextIO


class _Remarks:
    """Standard error. What cannot be said there is dropped, so that no job stops for it."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
        except OSError:
            _discard(self._stream)
        return len(text)

    def flush(self) -> None:
        flush_or_discard(self._stream)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _discard(stream: TextIO) -> None:
    with open(os.devnull, "wb") as null:
        os.dup2(null.fileno(), stream.fileno())


def flush_or_discard(stream: TextIO) -> None:
    try:
        stream.flush()
    except OSError:
        _discard(stream)


def prepare_streams() -> None:
    """Both streams become UTF-8, and a closed one becomes the null device."""
    # The next file to be opened would take a closed stream's number, and get what C code prints.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)
    sys.stdout = _prepared(sys.stdout, 1)
    sys.stderr = _Remarks(_prepared(sys.stderr, 2))


def _prepared(stream: TextIO | None, descriptor: int) -> TextIO:
    # With no buffer, Python would not notice that a filling disk took only a part of a write.
    if stream is None or isinstance(getattr(stream, "buffer", None), io.FileIO):
        buffer = io.BufferedWriter(io.FileIO(descriptor, "w", closefd=False))
        stream = io.TextIOWrapper(buffer, "utf-8", line_buffering=True)
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    return stream
