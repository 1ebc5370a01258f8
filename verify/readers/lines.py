"""The lines of a file or a pipe, one at a time, in memory that does not grow."""

import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from typing import NamedTuple

from polyhedra.errors import InputError
from verify.readers.source import MOST_BYTES, located, marked_encoding, quote, tidy


class Line(NamedTuple):
    number: int
    raw: str

    def text(self) -> str:
        if not self.raw.isascii() and "\ufffd" in self.raw:
            raise InputError("this line is not text in the input's encoding; name its --encoding")
        return tidy(self.raw)


def numbered_lines(source: str, encoding: str | None) -> Iterator[Line]:
    """Those lines of a file, or of standard input for -, that are neither blank nor # comments."""
    with ExitStack() as stack, located("standard input" if source == "-" else quote(source)):
        if source == "-" and sys.stdin is None:
            raise InputError("it is closed")
        try:
            binary = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", error)
            raise InputError(f"--each reads a file, or - for standard input: {cause}") from None
        try:
            head = binary.peek(4) if isinstance(binary, io.BufferedReader) else b""
            name = encoding or marked_encoding(head) or "utf-8-sig"
            stream = io.TextIOWrapper(binary, name, "replace")
            stack.callback(stream.detach)
            for number, raw in enumerate(iter(lambda: stream.readline(MOST_BYTES + 1), ""), 1):
                if len(raw) > MOST_BYTES:
                    raise InputError(f"line {number} has over {MOST_BYTES:,} characters")
                if (line := raw.strip()) and not line.startswith("#"):
                    yield Line(number, line)
        except LookupError:
            raise InputError(f"unknown encoding {quote(encoding or '')}") from None
        except UnicodeError:
            raise InputError(f"not text in {encoding}") from None
