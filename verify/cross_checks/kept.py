"""The kept rows, read back from the certificate, so that the cross-checks test what was written."""

import gzip
import json
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from polyhedra.errors import LimitError
from polyhedra.inequality import Inequality

#: If the kept rows take more than this, only a sample of them is read.
MOST_BYTES, SAMPLE = 32_000_000, 200


class Kept(NamedTuple):
    """All of the kept rows if `whole`, and otherwise a seeded sample."""

    rows: list[Inequality]
    whole: bool


def read_kept(certificate: Path, count: int) -> Kept:
    """`count` is the number of kept rows that were written."""
    drawn = set(Random(count).sample(range(count), min(SAMPLE, count)))
    lines, sample, seen, size = [], [], 0, 0
    for line in _kept_lines(certificate):
        size += len(line)
        if size <= MOST_BYTES:
            lines.append(line)
        if seen in drawn:
            sample.append(line)
        seen += 1
    if seen != count:
        raise LimitError(f"the certificate holds {seen:,} kept rows, not {count:,}")
    records = map(json.loads, lines if size <= MOST_BYTES else sample)
    rows = [Inequality(r["gamma"], tuple(r["left"]), tuple(r["right"])) for r in records]
    return Kept(rows, len(rows) == count)


def _kept_lines(certificate: Path) -> Iterator[bytes]:
    with (gzip.open if certificate.suffix == ".gz" else open)(certificate, "rb") as stream:
        yield from (line for line in stream if line.startswith(b'{"keep"'))
