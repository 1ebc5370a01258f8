"""What Coq is asked about each kind of certificate, as the text of a Coq file."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from polyhedra.display.markup import digits, grouped
from verify.checker import Checked
from verify.coq.nodes import Node
from verify.count_checker import CountChecked
from verify.writers.coq import THEOREM, Written, coq_list, definitions, list_definition

Record = dict[str, Any]
Intervals = Sequence[tuple[int, int]]


class Claim(NamedTuple):
    #: What Coq is checking, for the progress line.
    subject: str
    #: The certificate's numbers.
    definitions: str
    #: The statement about them, with a proof that runs `check`.
    theorem: str
    #: A Boolean term, and what it shows about the certificate if it is false.
    check: str
    fault: str
    #: Coq's limit on memory.
    megabytes: float = math.inf


class _Constants:
    """A constant for each number in use. Coq reads a name several times as fast as a numeral."""

    def __init__(self, meaning: str) -> None:
        #: The term that the constant of a number stands for, with `{}` for the number.
        self._meaning = meaning
        self._names: dict[int, str] = {}

    def name(self, number: int) -> str:
        if number not in self._names:
            self._names[number] = f"n{number}".replace("-", "_")
        return self._names[number]

    def definitions(self) -> Iterator[str]:
        for number, name in self._names.items():
            yield f"Definition {name} := {self._meaning.format(number)}.\n"


def rows_claim(checked: Checked, records: Iterable[Record]) -> Claim:
    """`records` are the lines after the first."""
    kept = (
        Written(row["gamma"], row["left"], row["right"], row["cycle"])
        for row in records
        if "keep" in row
    )
    return Claim(
        "the kept rows",
        "".join(definitions(checked.labels, checked.intervals, kept)),
        THEOREM,
        "Certificate.check_rows P rows",
        "the kept rows, with their cycles, are not the Schrijver system",
    )


def sums_claim(
    checked: Checked, records: Iterable[Record], megabytes: float = math.inf, sweep: bool = False
) -> Claim:
    """The kept rows are facets, and the dropped ones are their sums. Except in a sample, no facet
    is missing, which Coq finds by its search or by its `sweep`.

    `records` are the lines after the first.
    """
    conses, kept, dropped = _Constants("@cons Z ({})"), [], []
    for row in records:
        if "keep" in row:
            kept.append(_written(row, conses))
        elif "drop" in row:
            multipliers, numbers = (
                _consed([term[i] for term in row["sum"]], conses) for i in (0, 1)
            )
            dropped.append(f"with_sum ({_written(row, conses)}) {multipliers} {numbers}")
    text = [
        *_order(checked.intervals, "Certificate Dropped"),
        "Definition written g lefts rights c : Certificate.written := (g, lefts, rights, c).\n",
        "Definition with_sum w ms ks : Dropped.written_sum := (w, combine ms ks).\n",
        "Definition none : list Z := [].\n",
        *conses.definitions(),
        *list_definition("kept", "Certificate.written", kept),
        *list_definition("dropped", "Dropped.written_sum", dropped),
    ]
    if checked.scope == "sample":
        check, statement = "check_written", "written_rows_hold"
    else:
        check, statement = "check_counted" if sweep else "check_full", "full_list_holds"
    theorem = f"""
Theorem sums : Dropped.{statement} P kept dropped.
Proof. apply Dropped.{check}_sound. vm_cast_no_check (eq_refl true). Qed.
Print Assumptions sums.
"""
    return Claim(
        "the rows and their sums",
        "".join(text),
        theorem,
        f"Dropped.{check} P kept dropped",
        "its own check refuses the rows with their sums",
        megabytes,
    )


def paths_claim(checked: Checked, nodes: Iterable[Node], megabytes: float = math.inf) -> Claim:
    numbers = _Constants("{}")
    # A node's number goes as its thousands and the rest, so that few constants are needed.
    parts = ((term, *divmod(yes, 1_000), *divmod(no, 1_000)) for term, yes, no in nodes)
    spelled = [" ".join(["ask", *map(numbers.name, five)]) for five in parts]
    text = [
        *_order(checked.intervals, "Diagrams"),
        "Definition ask t a b c d :=\n"
        "  Build_node t (Z.to_N (1000 * a + b)) (Z.to_N (1000 * c + d)).\n",
        *numbers.definitions(),
        *list_definition("nodes", "node", spelled),
        f"Definition rows := {digits(checked.kept)}%N.\n",
    ]
    theorem = """
Theorem diagram : (canonical P /\\ schrijver_system P (map (row_of P) (paths nodes))) /\\
  N.of_nat (length (paths nodes)) = rows.
Proof. apply (Diagrams.check_paths_sound P nodes rows). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions diagram.
"""
    return Claim(
        "the paths",
        "".join(text),
        theorem,
        "Diagrams.check_paths P nodes rows",
        "its own check refuses the diagram's paths",
        megabytes,
    )


def size_claim(checked: Checked, megabytes: float) -> Claim:
    theorem = """
Theorem size : canonical P /\\
  exists system, schrijver_system P system /\\ N.of_nat (length system) = rows.
Proof. apply (proj1 (Size.check_size_iff P rows)). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions size.
"""
    rows, size = f"Definition rows := {digits(checked.kept)}%N.\n", grouped(checked.kept)
    return Claim(
        "the number of rows",
        "".join([*_order(checked.intervals, "Size"), rows]),
        theorem,
        "Size.check_size P rows",
        f"these are not canonical intervals whose Schrijver system has {size} rows",
        megabytes,
    )


def count_claim(checked: CountChecked, records: Sequence[Record]) -> Claim:
    """`records` are the lines after the first."""
    placed, *cases, end = records
    text = [
        *_order(ranked(checked.intervals), "Counts"),
        f"Definition lower := {checked.lower}%nat.\nDefinition upper := {checked.upper}%nat.\n",
        *list_definition("placed", "(Z * Z)", _pairs(placed["representation"])),
    ]
    if end["end"] == "chain":
        text += list_definition("chain", "Z", map(str, end["chain"]))
        too_few = "Counts.Chain chain"
    else:
        text += list_definition("cases", "Counts.case", map(_case, cases))
        too_few = "Counts.Cases cases"
    text.append(f"Definition proof := Counts.Build_count_proof placed ({too_few}).\n")
    theorem = """
Theorem bounds : lengths_suffice P upper /\\ forall k, (k < lower)%nat -> ~ lengths_suffice P k.
Proof. apply (Counts.check_count_bounds P lower upper proof). vm_cast_no_check (eq_refl true). Qed.
Print Assumptions bounds.
"""
    return Claim(
        "the bounds",
        "".join(text),
        theorem,
        "@Counts.check_count P lower upper proof",
        "its own check refuses the bounds with their proof",
    )


def ranked(intervals: Intervals) -> tuple[tuple[int, int], ...]:
    """The same order on the points 0, 1, ... Canonical intervals stay as they are.

    A count certificate may have any integers as endpoints, but those of Spec.v are in unary.
    """
    points = sorted({point for interval in intervals for point in interval})
    rank = {point: i for i, point in enumerate(points)}
    return tuple((rank[left], rank[right]) for left, right in intervals)


def _order(intervals: Intervals, modules: str) -> Iterator[str]:
    yield (
        "From Coq Require Import List NArith ZArith.\n"
        "From Schrijver Require Import Spec SpecCounts SpecRows.\n"
        f"From Schrijver Require {modules}.\n"
        "Import ListNotations.\n"
        "Open Scope Z_scope.\n"
    )
    yield from list_definition("intervals", "(Z * Z)", _pairs(intervals))
    yield "Definition P : order := map (fun '(a, b) => (Z.to_nat a, Z.to_nat b)) intervals.\n"


def _consed(numbers: Sequence[int], conses: _Constants) -> str:
    """The list [1; 5] as `(n1 (n5 none))`."""
    return "".join(f"({conses.name(number)} " for number in numbers) + "none" + ")" * len(numbers)


def _written(row: Record, conses: _Constants) -> str:
    left, right, cycle = (_consed(row[key], conses) for key in ("left", "right", "cycle"))
    return f"written ({row['gamma']}) {left} {right} {cycle}"


def _pairs(pairs: Iterable[Sequence[object]]) -> Iterator[str]:
    return (f"({first}, {second})" for first, second in pairs)


def _case(case: Record) -> str:
    if "walks" in case:
        walks = ((multiplier, coq_list(walk)) for multiplier, walk in case["walks"])
        reason = f"Counts.Walks {coq_list(_pairs(walks))}"
    else:
        reason = f"Counts.By {coq_list(case['by'])}"
    at_least, at_most = (coq_list(_pairs(case[key])) for key in ("at_least", "at_most"))
    return f"Counts.Case {at_least} {at_most} ({reason})"
