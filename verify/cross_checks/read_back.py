"""The kept rows, read back from the certificate, so that the cross-checks test what was written."""

import gzip
import json
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from random import Random

from polyhedra.diagrams.diagram import Arcs, Diagram
from polyhedra.display.markup import grouped
from polyhedra.errors import LimitError
from polyhedra.hubs.graph import HubGraph
from polyhedra.inequality import Inequality, arc_set
from polyhedra.orders.blocks import blocks
from polyhedra.orders.interval_order import IntervalOrder
from verify.certificate import row_fields
from verify.cross_checks.kept import Kept
from verify.diagram_certificate import read_diagram

#: If the kept rows take more than this, only a sample of them is read.
MOST_BYTES, MOST_DIAGRAM_ROWS, SAMPLE = 32_000_000, 20_000, 200
SEED = 0
#: The most rows that a block of a long diagram may have, to be read whole.
SHORT_BLOCK = 2_000


class Certificate:
    """A file that was just written, with the number of kept rows that went into it."""

    def __init__(self, order: IntervalOrder, path: Path, scope: str, count: int) -> None:
        self.order, self.path, self.scope, self.count = order, path, scope, count

    def kept(self) -> Kept:
        if self.scope != "diagram":
            return self._listed()
        self._require_count(self._diagram.count)
        inequality = HubGraph(self.order).inequality
        if self.count <= MOST_DIAGRAM_ROWS:
            return Kept(list(map(inequality, self._diagram)), whole=True)
        sample = list(map(inequality, self._diagram.sample(SAMPLE, SEED)))
        return Kept(sample, False, tuple(map(inequality, self._rows_of_short_blocks())))

    def _rows_of_short_blocks(self) -> Iterator[Arcs]:
        """A uniform sample would miss them, yet they are the ones that cddlib can project."""
        block_of = {x: min(block) for block in blocks(self.order) for x in block}
        beginnings: defaultdict[int, list[tuple[int, Diagram]]] = defaultdict(list)
        for arc, rest in self._diagram.by_first_arc():
            beginnings[block_of[abs(arc)]].append((arc, rest))
        for own in beginnings.values():
            if sum(rest.count for _, rest in own) <= SHORT_BLOCK:
                yield from ((arc, *arcs) for arc, rest in own for arcs in rest)

    def lacks(self, rows: set[Inequality]) -> set[Inequality]:
        """Those that are not among its kept rows. They must be tight at the apex."""
        if self.scope == "diagram":
            return {w for w in rows if arc_set(w) not in self._diagram}
        wanted = {row_fields(row).encode(): row for row in rows}
        for line in self._kept_lines():
            wanted.pop(line[line.find(b'"gamma"') : line.find(b', "cycle"')], None)
        return set(wanted.values())

    @cached_property
    def _diagram(self) -> Diagram:
        return read_diagram(self._lines())

    def _listed(self) -> Kept:
        drawn = set(Random(self.count).sample(range(self.count), min(SAMPLE, self.count)))
        lines, sample, seen, size = [], [], 0, 0
        for line in self._kept_lines():
            size += len(line)
            if size <= MOST_BYTES:
                lines.append(line)
            if seen in drawn:
                sample.append(line)
            seen += 1
        self._require_count(seen)
        records = map(json.loads, lines if size <= MOST_BYTES else sample)
        rows = [Inequality(r["gamma"], tuple(r["left"]), tuple(r["right"])) for r in records]
        return Kept(rows, len(rows) == self.count and self.scope != "sample")

    def _require_count(self, seen: int) -> None:
        if seen != self.count:
            held = f"the certificate holds {grouped(seen)} kept rows"
            raise LimitError(f"{held}, not {grouped(self.count)}")

    def _kept_lines(self) -> Iterator[bytes]:
        return (line for line in self._lines() if line.startswith(b'{"keep"'))

    def _lines(self) -> Iterator[bytes]:
        with (gzip.open if self.path.suffix == ".gz" else open)(self.path, "rb") as stream:
            yield from stream
