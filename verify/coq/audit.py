"""`make proofs`: the theorems are as the files Spec*.v state them, and assume nothing."""

import re
import tempfile
from pathlib import Path

from verify.coq.library import (
    CLOSED,
    build,
    compile_text,
    require_closed,
    require_coq,
    source_names,
)
from verify.coq.programs import CoqError, Deadline, find_program, run_program
from verify.runtime.progress import Progress

#: Each theorem of Theorems.v, and the type that it must have.
STATEMENTS = {
    "theorem_2_5": "Spec.cycles_define_the_polyhedron",
    "theorem_5_8": "Spec.redundant_iff_integral_sum",
    "theorem_3_4": "Spec.irredundant_rows_are_schrijver",
    "check_sound": "Spec.sound Theorems.check",
    "canonical_representation": "SpecCounts.one_canonical_representation",
    "theorem_2_4": "SpecCounts.one_schrijver_system",
    "size_correct": "SpecCounts.counts_rows Theorems.size",
    "check_count_sound": "SpecCounts.bounds_count Theorems.check_count",
    "check_sums_sound": "SpecRows.confirms_rows Theorems.check_sums",
    "check_diagram_sound": "SpecRows.confirms_diagram Theorems.check_diagram",
}
#: The other results that docs/proofs.md names. That they assume nothing follows from coqchk.
LEMMAS = (
    "Theorems.check_complete",
    "Certificate.check_rows_iff",
    "Size.check_size_iff",
    "Dropped.check_written_sound",
    "Dropped.check_full_sound",
    "Dropped.check_counted_sound",
    "Diagrams.check_paths_sound",
    "Points.fact_1",
    "Generators.fact_1_cone",
    "Generators.fact_1_integer_points",
    "Generators.integral_representation",
    "Flows.fact_2",
    "Facets.fact_3",
    "Carriers.chordless_units",
    "Splitting.fact_4",
    "Carriers.fact_5",
)
#: The headings of coqchk's summary under which there must be nothing.
_ESCAPES = ("Axioms", "type-in-type", "unsafe (co)fixpoints", "positivity is assumed")


def _modules(sources: Path) -> list[str]:
    return [f"Schrijver.{name.removesuffix('.v')}" for name in source_names(sources)]


def check_statements(sources: Path, folder: Path, deadline: Deadline) -> None:
    # Nothing is imported and every name is absolute, so no notation or module can stand in.
    lines = [f"Require {' '.join(_modules(sources))}."]
    for name, statement in STATEMENTS.items():
        absolute = " ".join(f"Schrijver.{word}" for word in statement.split())
        lines.append(f"Definition {name} : {absolute} := Schrijver.Theorems.{name}.")
        lines.append(f"Print Assumptions {name}.")
    lines += [f"Check @Schrijver.{name}." for name in LEMMAS]
    require_closed(compile_text("\n".join(lines), folder, deadline), len(STATEMENTS))


def check_compiled(sources: Path, folder: Path, deadline: Deadline) -> None:
    """Coq's standalone kernel checks every file again, with all that it uses of Coq's library."""
    arguments = ["-silent", "-o", "-Q", ".", "Schrijver", *_modules(sources)]
    summary = " ".join(run_program("coqchk", arguments, folder, deadline).split())
    for heading in _ESCAPES:
        if f"{heading}: <none>" not in summary:
            found = re.search(rf"{re.escape(heading)}:[^*]*", summary)
            raise CoqError(f"coqchk reports {found[0].strip() if found else f'no line {heading}'}")


def audit(sources: Path, deadline: Deadline, progress: Progress) -> list[str]:
    """Build from nothing, check, and say what was established."""
    require_coq()
    find_program("coqchk")
    with tempfile.TemporaryDirectory(prefix="schrijver-") as scratch:
        build(sources, Path(scratch), deadline, progress)
        progress.stage("printing assumptions")
        check_statements(sources, Path(scratch), deadline)
        progress.stage("running coqchk")
        check_compiled(sources, Path(scratch), deadline)
    return [
        *(f"{name} : {statement}\n  {CLOSED}" for name, statement in STATEMENTS.items()),
        f"coqchk accepts all {len(_modules(sources))} files, with Facts 1 to 5 and no axiom",
    ]
