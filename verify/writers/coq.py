"""A Coq file whose theorem says that some rows are the Schrijver system of an order."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple

from polyhedra.hubs.graph import HubGraph
from polyhedra.hubs.tours import facet_cycle
from polyhedra.inequality import Inequality
from polyhedra.orders.interval_order import IntervalOrder

#: Coq's parser recurses along a list, so a long one is defined in parts.
ITEMS_IN_A_PART = 200

_HEADING = """\
(* The Schrijver system of an interval order, as a theorem. To check it with Coq:
     coqc -Q "$(python -m verify.coq)" Schrijver THIS_FILE.v
   The statement uses only the definitions here and in Spec.v. *)

From Coq Require Import List ZArith.
From Schrijver Require Import Spec.
From Schrijver Require Certificate.
Import ListNotations.
Open Scope Z_scope.

(* The canonical intervals of the elements 1, 2, ..., and their names. *)
"""

_ORDER = """\
Definition P : order := map (fun '(a, b) => (Z.to_nat a, Z.to_nat b)) intervals.

(* (gamma, left, right, cycle) stands for  gamma + the lengths in left <= the lengths in right.
   The cycle serves only the proof. *)
Definition written : Type := Z * list Z * list Z * list Z.
Definition inequality '((g, lefts, rights, _) : written) : row :=
  let times x := count (Z.eqb (Z.of_nat x + 1)) in
  {| gamma := g; coefficients := map (fun x => times x rights - times x lefts) (elements P) |}.

"""

THEOREM = """
Theorem schrijver : canonical P /\\ schrijver_system P (map inequality rows).
Proof. apply (Certificate.check_rows_sound P rows). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions schrijver.
"""


class Written(NamedTuple):
    """A kept row, as a certificate writes it."""

    gamma: int
    left: Sequence[int]
    right: Sequence[int]
    cycle: Sequence[int]


def coq_list(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def _quoted(label: str) -> str:
    """A JSON string that can neither end Coq's string nor open or close a comment."""
    text = json.dumps(label, ensure_ascii=not label.isprintable())[1:-1]
    return '"' + text.replace('\\"', "\\u0022").replace("*", "\\u002a") + '"'


def list_definition(name: str, item_type: str, items: Iterable[str]) -> Iterator[str]:
    def define(its_name: str, part: list[str]) -> str:
        lines = ";".join(f"\n  {item}" for item in part)
        return f"Definition {its_name} : list {item_type} := [{lines}].\n"

    stream, parts = iter(items), []
    for number in count(1):
        part = list(islice(stream, ITEMS_IN_A_PART))
        if number == 1 and len(part) < ITEMS_IN_A_PART:
            yield define(name, part)
            return
        if not part:
            break
        parts.append(f"{name}_{number}")
        yield define(parts[-1], part)
    yield f"Definition {name} : list {item_type} := concat {coq_list(parts)}.\n"


def definitions(
    labels: Sequence[str], intervals: Sequence[tuple[int, int]], rows: Iterable[Written]
) -> Iterator[str]:
    """All of the file but its theorem: the order as `P`, and the rows as `rows`."""
    yield _HEADING
    named = enumerate(zip(labels, intervals, strict=True), 1)
    elements = (f"(* {x}: {_quoted(label)} *) ({a}, {b})" for x, (label, (a, b)) in named)
    yield from list_definition("intervals", "(Z * Z)", elements)
    yield _ORDER
    spelled = (
        f"({row.gamma}, {coq_list(row.left)}, {coq_list(row.right)}, {coq_list(row.cycle)})"
        for row in rows
    )
    yield from list_definition("rows", "written", spelled)


def coq_theorem(order: IntervalOrder, facets: Iterable[Inequality]) -> Iterator[str]:
    graph = HubGraph(order)
    rows = (Written(row.gamma, row.left, row.right, facet_cycle(graph, row)) for row in facets)
    yield from definitions(order.labels, order.intervals, rows)
    yield THEOREM
