"""`schrijver audit`."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from polyhedra.display.markup import counted
from verify.audit import count_orders, run_audit
from verify.claims.findings import Finding
from verify.claims.statements.examples import FIRST
from verify.cli.common import print_json, print_lines
from verify.cli.options import add_limits, add_timeout
from verify.cli.reading import ORDER_HELP, add_reading, order_of
from verify.runtime.progress import shown_progress
from verify.runtime.whole_numbers import positive
from verify.writers.values import columns


def add_options(command: ArgumentParser) -> None:
    scope = command.add_mutually_exclusive_group()
    scope.add_argument(
        "order", nargs="?", metavar="ORDER", help=ORDER_HELP + " (default: the paper's example)"
    )
    scope.add_argument(
        "--up-to", type=positive, metavar="N", help="all orders with at most N elements"
    )
    add_timeout(command, "120 for one order, none with --up-to")
    add_reading(command)
    add_limits(command, "elements")


def run(options: Namespace) -> int:
    scope = options.up_to or (FIRST if options.order is None else order_of(options))
    with shown_progress() as progress:
        findings = run_audit(scope, options.timeout, progress)
    verdicts = [finding.verdict for finding in findings]
    code = 1 if "failed" in verdicts else 3 if "skipped" in verdicts else 0
    verdict = {0: "passed", 1: "failed", 3: "incomplete"}[code]
    if options.json:
        rows = [asdict(f) | {"coverage": f.coverage, "verdict": f.verdict} for f in findings]
        print_json({"verdict": verdict, "orders": count_orders(scope), "statements": rows})
        return code
    print(f"{counted(count_orders(scope), 'order')}, the paper's two examples, and P1 to P3\n")
    print_lines(_lines(findings))
    tally = ", ".join(f"{name}: {verdicts.count(name)}" for name in dict.fromkeys(sorted(verdicts)))
    print(f"\n{verdict.upper()} ({tally})")
    return code


def _lines(findings: Sequence[Finding]) -> Iterator[str]:
    rows = [(f.name, f.statement, f"{f.instances:,}", f.coverage, f.verdict) for f in findings]
    yield from columns([("", "statement", "instances", "coverage", "verdict"), *rows], "<<><<")
    if errata := [finding for finding in findings if finding.erratum]:
        yield "\nFalse as printed. The instances above test the corrections."
        for finding in errata:
            yield f"{finding.name}\n  counterexample  {finding.erratum}"
            yield f"  correction      {finding.correction}"
    if any(finding.verdict == "not refuted" for finding in findings):
        yield "\n'not refuted' is a known erratum that these orders do not show; --up-to 5 does."
    if capped := [f"{finding.name} {finding.capped}" for finding in findings if finding.capped]:
        yield f"\nCapped, so not run on larger orders: {'; '.join(capped)}"
    for reason in dict.fromkeys(finding.skipped for finding in findings if finding.skipped):
        names = ", ".join(finding.name for finding in findings if finding.skipped == reason)
        yield f"\nSkipped ({reason}): {names}"
    for finding in findings:
        if finding.counterexample:
            yield f"\n{finding.name} FAILED on {finding.counterexample}"
            yield f"  to see it again: schrijver audit {shlex.quote(finding.failing_order)}"
