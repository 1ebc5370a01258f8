"""Theorems 2.1 to 2.5 on an order of any size: on all of a small one, and on pieces of the rest."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from random import Random
from typing import NamedTuple

from polyhedra.display.markup import counted
from polyhedra.errors import LimitError, ProofError
from polyhedra.facet_system import facets
from polyhedra.keygraph.graph import count_arcs
from polyhedra.linear.systems import matrix_system
from polyhedra.orders.derived import suborder
from polyhedra.orders.interval_order import IntervalOrder, lengths_of
from verify.claims.catalogue import CLAIMS
from verify.claims.findings import Claim
from verify.claims.subject import Subject
from verify.cross_checks.check import Check
from verify.cross_checks.kept import Kept
from verify.cross_checks.samples import neighbourhoods, point_on
from verify.cross_checks.walks import starting_rows, surpluses, walk

SMALL_ELEMENTS, SMALL_ARCS = 12, 60
PIECES, PIECE_ELEMENTS = 2, 7


class _Done(NamedTuple):
    """Such as 8 tests on submatrices."""

    number: int
    what: str = "test"
    where: str = ""


def is_small(order: IntervalOrder) -> bool:
    return len(order) <= SMALL_ELEMENTS and count_arcs(order) <= SMALL_ARCS


class Theorems:
    """The audit's tests, on what fits them, and tests of the kept rows at any size."""

    def __init__(self, order: IntervalOrder, kept: Kept) -> None:
        self.order, self.kept = order, kept

    def check(self, name: str) -> Check:
        """Raises `ProofError` at the first instance that fails."""
        claim = next(claim for claim in CLAIMS if f"Theorem {claim.name}" == name)
        done = [self._audit(claim)]
        random = Random(f"{self.order.intervals} {name}")
        if claim.name == "2.4":
            shown = "to be needed" if self.kept.whole else "not to follow from the others drawn"
            done.append(_Done(self._needed_rows(random), "row", f" shown {shown}"))
        if claim.name == "2.5":
            walks = walk(self.order, self.kept, partial(point_on, self.order, random), random)
            if self.kept.whole:
                done.append(_Done(walks, "walk", " to facets"))
            else:
                done.append(_Done(walks, "row", " shown to lie on the boundary"))
        text = ", ".join(counted(count, what) + where for count, what, where in done if count)
        if not text:
            return Check(name, "skipped", "this order has no instance that could fail")
        return Check(name, "passed", f"{claim.statement} (sampled: {text})", "sampled")

    def _audit(self, claim: Claim) -> _Done:
        if is_small(self.order) and self.kept.whole:
            with suppress(LimitError):
                whole = Subject(self.order)
                whole.kept = self.kept.rows
                return _Done(_count(claim, whole))
        if claim.name == "2.5":
            return _Done(0)
        if claim.name == "2.4":
            return _Done(self._on_pieces(claim, self._suborder), where=" on suborders")
        return _Done(self._on_pieces(claim, self._submatrix), where=" on submatrices")

    @cached_property
    def _pieces(self) -> list[tuple[int, ...]]:
        return neighbourhoods(self.order, PIECES, PIECE_ELEMENTS)

    def _on_pieces(self, claim: Claim, subject_on: Callable[[tuple[int, ...]], Subject]) -> int:
        return sum(
            _count(claim, subject_on(piece), f"on the elements at {list(piece)}, renumbered: ")
            for piece in self._pieces
        )

    def _suborder(self, elements: tuple[int, ...]) -> Subject:
        subject = Subject(suborder(self.order, elements))
        subject.kept = list(facets(subject.order))
        return subject

    def _submatrix(self, elements: tuple[int, ...]) -> Subject:
        """The rows of M_P among these elements. A suborder has a matrix of its own."""
        subject = Subject(suborder(self.order, elements))
        subject.system = matrix_system(self.order, elements)
        return subject

    def _needed_rows(self, random: Random) -> int:
        """If a row alone is tight at some point, the others allow a step beyond it."""
        rows = self.kept.rows
        chosen = starting_rows(rows, len(self.order), random) if len(rows) > 1 else []
        for row in chosen:
            lengths = lengths_of(point_on(self.order, random, row))
            reached = [w for w, s in zip(rows, surpluses(rows, lengths), strict=True) if s <= 0]
            if reached != [row]:
                text = row.text(self.order.labels)
                raise ProofError(f"the kept row {text} does not alone bound a facet")
        return len(chosen)


def _count(claim: Claim, subject: Subject, place: str = "") -> int:
    subject.begin(claim.name)
    count = 0
    for outcome in claim.check(subject):
        if outcome is not True:
            raise ProofError(place + outcome)
        count += 1
    return count
