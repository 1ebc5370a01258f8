"""The cache, the deadline and Coq's failures. A script stands in for Coq, so none is needed."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from coq_support import CERTIFICATE, COUNT_CERTIFICATE, SAMPLE, WALKED, read_records, write_records
from support import DATA, SCHRIJVER, wait_for

from verify.coq import confirm, library
from verify.coq.programs import Deadline
from verify.runtime.progress import Progress

ACCEPT = f"echo '{library.CLOSED}'"
SCRIPT = """#!/bin/sh
for file; do :; done
case $file in
-print-version) echo "${VERSION:-8.16.1} 4.13.1" ;;
Claim.v) eval "$CLAIM" ;;
*) echo "$file" >> "$LOG"; eval "$BUILD"; : > "${file}o" ;;
esac
"""
FILES = library.source_names(library.SOURCES)


@pytest.fixture
def log(tmp_path, monkeypatch):
    """Puts the stand-in on the PATH. It runs $CLAIM or $BUILD, and logs the files it builds."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "coqc").write_text(SCRIPT)
    (tmp_path / "bin" / "coqc").chmod(0o755)
    (tmp_path / "log").touch()
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "my cache"))
    monkeypatch.setenv("LOG", str(tmp_path / "log"))
    monkeypatch.setenv("CLAIM", ACCEPT)
    monkeypatch.setenv("BUILD", "")
    return lambda: (tmp_path / "log").read_text().split()


def cached():
    return sorted(path.suffix for path in library.cache_folder().iterdir() if path.is_dir())


def start():
    command = [SCHRIJVER, "check", CERTIFICATE, "--coq"]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, start_new_session=True)


def test_without_coq_it_says_what_to_install(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    outcome = cli("check", CERTIFICATE, "--coq")
    assert (outcome.code, outcome.out) == (2, "")
    assert "Coq 8.16.1 and 8.20.1: `apt install coq`" in outcome.err
    assert cli("check", CERTIFICATE).code == 0
    assert cli("facets", "01", "--to", "coq").code == 0


@pytest.mark.parametrize(
    ("module", "arguments"),
    [
        ("schrijver", ["check", CERTIFICATE, "--coq"]),
        ("verify.coq", []),
        ("verify.coq", ["--audit"]),
    ],
)
def test_without_fcntl_it_refuses(log, module, arguments):
    start = (
        "import runpy, sys; sys.modules['fcntl'] = None; "
        f"runpy.run_module({module!r}, run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", start, *arguments], capture_output=True, text=True)
    assert (done.returncode, done.stdout, log()) == (2, "", [])
    assert done.stderr.startswith("schrijver: running Coq needs a POSIX system")


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("kill -9 $$", "ended by signal 9"),
        ("echo 'Error: Out of memory.'; exit 1", "status 1: Error: Out of memory."),
        ("echo 'Error: true is not false'; exit 1", "status 1"),
        (f"{ACCEPT}; exit 1", "status 1"),
        ("exit 0", "Coq printed nothing"),
        ("echo 'Axioms: magic : False'", "Axioms: magic"),
    ],
)
def test_a_failure_of_coq_is_no_verdict(cli, log, monkeypatch, claim, reason):
    monkeypatch.setenv("CLAIM", claim)
    outcome = cli("check", CERTIFICATE, "--coq")
    assert outcome.code == 3
    assert outcome.out.startswith("UNDECIDED")
    assert "Coq confirmed nothing" in outcome.out
    assert reason in outcome.out


@pytest.mark.parametrize("stage", ["BUILD", "CLAIM"])
def test_the_deadline_covers_building_and_checking(cli, log, monkeypatch, stage):
    monkeypatch.setenv(stage, "exec sleep 600")
    outcome = cli("check", CERTIFICATE, "--coq", "--timeout", "0.5", "--json")
    assert (outcome.code, outcome.json["verdict"]) == (3, "undecided")
    assert "timed out after 0.5 s" in outcome.json["files"][0]["reason"]


def test_the_verdict_says_what_coq_did_not_confirm(cli, log):
    assert cli("check", CERTIFICATE, "--coq").out.splitlines()[2:] == [
        *cli("check", CERTIFICATE).out.splitlines()[2:4],
        "Coq:    version 8.16.1 confirms, with no axiom, that the intervals are canonical and that",
        "        the 10 kept rows, as written, are their Schrijver system,",
        "        and the 7 dropped rows are the stated sums of smaller kept ones",
        "        not confirmed by Coq: the names; that no dropped row is missing or repeated",
        f"VERIFIED: {CERTIFICATE}",
    ]
    cli("verify", "a < b", "--scope", "facets", "--timeout", 0, "--out", "ab")
    (found,) = cli("check", "ab", "--coq", "--order", "b > a", "--json").json["files"]
    assert (found["kept"], found["coq"]["version"], Path(found["coq"]["library"]).is_dir()) == (
        2,
        "8.16.1",
        True,
    )
    assert found["coq"]["not_confirmed"] == ["the names", "the match with the given order"]
    assert cli("check", "ab", "--coq", "--order", "b < a").code == 1
    cli("verify", "a < b", "--scope", "full", "--timeout", 0, "--out", "full")
    assert cli("check", "full", "--coq").out.splitlines()[-3:-1] == [
        "        the 2 kept rows, as written, are their Schrijver system",
        "        not confirmed by Coq: the names; that no dropped row is missing or repeated",
    ]


def test_the_verdict_on_a_count_says_what_coq_did_not_confirm(cli, log):
    assert cli("check", COUNT_CERTIFICATE, "--coq").out.splitlines()[2:] == [
        "proved: the interval count is 3",
        "Coq:    version 8.16.1 confirms, with no axiom, that among representations with rational",
        "        endpoints, the least number of lengths is 3",
        "        not confirmed by Coq: the names; that irrational endpoints allow no fewer lengths",
        f"VERIFIED: {COUNT_CERTIFICATE}",
    ]
    header = {"format": "schrijver-interval-count", "version": 1, "lower": 1, "upper": 2}
    write_records(
        "bounds",
        header | {"labels": ["a", "b"], "intervals": [[-5, 0], [7, 7]]},
        {"representation": [[0, 0], [1, 2]]},
        {"end": "chain", "chain": [1]},
    )
    (found,) = cli("check", "bounds", "--coq", "--order", "a < b", "--json").json["files"]
    assert found["coq"]["confirmed"] == (
        "among representations with rational endpoints, "
        "the least number of lengths is at least 1 and at most 2"
    )
    assert found["coq"]["not_confirmed"] == [
        "the names",
        "the match with the given order",
        "that irrational endpoints allow no fewer lengths",
        "that renumbering the endpoints 0, 1, ... keeps the order",
    ]
    assert cli("check", "bounds", "--coq", "--order", "b < a").code == 1


def test_the_verdict_on_a_diagram_says_what_coq_did_not_confirm(cli, log):
    cli("verify", "P2", "--scope", "diagram", "--timeout", 0, "--out", "diagram")
    assert cli("check", "diagram", "--coq").out.splitlines()[2:] == [
        *cli("check", "diagram").out.splitlines()[2:4],
        "Coq:    version 8.16.1 confirms, with no axiom, that the intervals are canonical and that",
        "        the diagram's 19 paths are their Schrijver system",
        "        not confirmed by Coq: the names",
        "VERIFIED: diagram",
    ]
    assert cli("check", "diagram", "--coq", "--order", "P1").code == 1


def test_a_sample_reaches_coq_only_with_partial_and_stays_a_sample(cli, log, monkeypatch):
    assert (cli("check", SAMPLE, "--coq"), log()) == (cli("check", SAMPLE), [])
    assert cli("check", SAMPLE, "--coq").code == 3
    outcome = cli("check", SAMPLE, "--coq", "--partial")
    assert outcome.code == 0
    assert outcome.out.splitlines()[4:] == [
        "Coq:    version 8.16.1 confirms, with no axiom, that the intervals are canonical and that",
        "        the 19 kept rows, as written, are irredundant cycle inequalities,",
        "        and the 16 dropped rows are the stated sums of smaller kept ones",
        "        not confirmed by Coq: the names; that no row is repeated",
        f"SAMPLED: {SAMPLE}",
    ]
    both = cli("check", SAMPLE, CERTIFICATE, "--coq", "--partial", "--json").json
    assert [found["verdict"] for found in (both, *both["files"])] == ["sampled"] * 2 + ["verified"]
    monkeypatch.setenv("CLAIM", "exit 1")
    assert cli("check", SAMPLE, "--coq", "--partial").code == 3


def test_coq_never_passes_prescribed_lengths(cli, log):
    for path in sorted((DATA / "count-certificate-v2").iterdir()):
        outcome = cli("check", path, "--coq")
        assert (cli("check", path).code, outcome.code, log()) == (0, 3, [])
        assert "Coq does not confirm a certificate of prescribed lengths" in outcome.out
        (found,) = cli("check", path, "--json").json["files"]
        assert found["lengths"] == read_records(path)[0]["lengths"]


@pytest.mark.parametrize(
    ("failure", "shortfall"),
    [
        (None, "took half of the time; raise that with --timeout"),
        ("exit 1", "failed: coqc ended with status 1: no message (the library is in {})"),
        (
            "kill -9 $$",
            "failed: coqc was ended by signal 9, perhaps for lack of memory. "
            "It had 2,000 MB; raise that with --max-memory",
        ),
    ],
)
def test_where_sums_or_paths_are_too_much_the_verdict_says_what_is_left(
    cli, log, monkeypatch, failure, shortfall
):
    (found,) = cli("check", CERTIFICATE, "--coq", "--json").json["files"]
    assert found["coq"]["shortfall"] is None
    shortfall = shortfall.format(found["coq"]["library"])
    stronger = "grep -q 'Dropped\\|Diagrams' Claim.v"
    if failure:
        monkeypatch.setenv("CLAIM", f"if {stronger}; then {failure}; fi; {ACCEPT}")
    else:
        monkeypatch.setattr(confirm, "Deadline", lambda seconds: Deadline(seconds // 600 * 600))
    assert cli("check", CERTIFICATE, "--coq").out.splitlines()[-4:] == [
        "        the 10 kept rows, as written, are their Schrijver system",
        "        not confirmed by Coq: the names; the list of dropped rows and their sums",
        f"        Coq stopped short: checking the rows and their sums {shortfall}",
        f"VERIFIED: {CERTIFICATE}",
    ]
    (found,) = cli("check", WALKED, "--coq", "--json").json["files"]
    assert found["coq"]["confirmed"].endswith("their Schrijver system has exactly 444 rows")
    assert found["coq"]["not_confirmed"] == ["the names", "that the diagram's paths are those rows"]
    assert found["coq"]["shortfall"] == f"checking the paths {shortfall}"


def test_long_cycles_go_to_the_sweep_first_and_then_to_the_search(cli, log, monkeypatch):
    def tried(path, most_steps):
        monkeypatch.setattr(confirm, "LONG_SEARCH", most_steps)
        before = len(log())
        (found,) = cli("check", path, "--coq", "--json").json["files"]
        assert (found["coq"], found["verdict"]) == (expected[path], "verified")
        return log()[before:]

    facets = DATA / "certificate-v1" / "facets.jsonl.gz"
    files = cli("check", CERTIFICATE, facets, "--coq", "--json").json["files"]
    expected = {Path(found["file"]): found["coq"] for found in files}
    note = "grep -o 'check_[a-z]*_sound' Claim.v >> \"$LOG\""
    monkeypatch.setenv("CLAIM", f"{note}; ! grep -q check_counted Claim.v || kill -9 $$; {ACCEPT}")
    # The example has 8 elements, and its kept cycles have 1, 1, 1, 1, 3, 3, 3, 4, 7 and 7.
    steps = 8 * (4 + 27 + 16 + 98)
    assert tried(CERTIFICATE, steps) == ["check_full_sound"]
    assert tried(CERTIFICATE, steps - 1) == ["check_counted_sound", "check_full_sound"]
    assert tried(facets, 0) == ["check_counted_sound", "check_rows_sound"]


def test_the_stronger_claim_gets_half_of_the_time(cli, log, monkeypatch):
    monkeypatch.setenv("CLAIM", 'ulimit -t >> "$LOG"; kill -9 $$')
    cli("check", CERTIFICATE, "--coq", "--timeout", 10_000)
    assert [round(int(seconds), -3) for seconds in log()[-2:]] == [5_000, 10_000]


def test_too_many_walked_paths_are_only_counted(cli, log, monkeypatch):
    def check(megabytes):
        return cli("check", WALKED, "--coq", "--max-memory", megabytes).out.splitlines()

    monkeypatch.setattr(confirm, "PATHS_PER_MEGABYTE", 4)
    assert check(111)[-3] == "        the diagram's 444 paths are their Schrijver system"
    shortfall = (
        "stopped short: the walked blocks have 444 paths, and it lists at most 440; "
        "raise that with --max-memory"
    )
    assert check(110)[-4:-1] == [
        "        their Schrijver system has exactly 444 rows",
        "        not confirmed by Coq: the names; that the diagram's paths are those rows",
        f"        Coq {shortfall}",
    ]
    monkeypatch.setenv("CLAIM", "kill -9 $$")
    assert check(110) == [
        f"UNDECIDED: {WALKED}: the Python checker accepts the file, but Coq confirmed nothing: "
        "coqc was ended by signal 9, perhaps for lack of memory. It had 1,110 MB; "
        f"raise that with --max-memory. It had already {shortfall}"
    ]


def test_diagrams_and_the_sums_of_a_full_list_have_a_limit_on_memory(cli, log, monkeypatch):
    monkeypatch.setenv("CLAIM", 'ulimit -d >> "$LOG"; kill -9 $$')
    assert cli("check", WALKED, CERTIFICATE, "--coq", "--max-memory", 500).code == 3
    crashed = "Coq confirmed nothing: coqc was ended by signal 9, perhaps for lack of memory"
    assert cli("check", SAMPLE, "--coq", "--partial").out.endswith(f"{crashed}\n")
    cli("check", WALKED, "--coq", "--max-memory", 10**14)
    inherited = subprocess.check_output("ulimit -d", shell=True, text=True).strip()
    assert log() == [*FILES, *["1500000"] * 3, *[inherited] * 4]


def test_coq_gets_the_theorem_that_facets_exports(cli, log, tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIM", f'cp Claim.v "$LOG.v"; {ACCEPT}')
    cli("verify", "P1", "--scope", "facets", "--method", "hub", "--timeout", 0, "--out", "P1.jsonl")
    # Fields that the format does not name are ignored, in the first line too.
    Path("P1.jsonl").write_text(Path("P1.jsonl").read_text().replace("{", '{"keep": 0, ', 1))
    assert cli("check", "P1.jsonl", "--coq").code == 0
    assert cli("facets", "P1", "--to", "coq").out.endswith((tmp_path / "log.v").read_text())
    assert "timed out after 0 s" in cli("check", "P1.jsonl", "--coq", "--timeout", 0).out


def test_only_a_proof_of_the_opposite_refutes(cli, log, monkeypatch):
    monkeypatch.setenv("CLAIM", f"grep -q 'rows = false' Claim.v && {ACCEPT}")
    assert cli("check", CERTIFICATE, "--coq")[:2] == (
        1,
        f"REFUTED: {CERTIFICATE}: Coq proves that the kept rows, with their cycles, are not the "
        "Schrijver system, though the Python checker accepts them\n",
    )


def test_refuted_sums_do_not_fall_back_on_the_kept_rows(cli, log, monkeypatch):
    monkeypatch.setenv("CLAIM", f"! grep -q 'Theorem sums' Claim.v && {ACCEPT}")
    assert cli("check", CERTIFICATE, "--coq")[:2] == (
        1,
        f"REFUTED: {CERTIFICATE}: Coq proves that its own check refuses the rows with their sums, "
        "though the Python checker accepts them\n",
    )


def test_limits_hold_before_coq_runs(cli, log, monkeypatch):
    assert cli("check", CERTIFICATE, "--coq", "--max-elements", 7).code == 3
    monkeypatch.setattr("verify.checker.BYTES_PER_MEGABYTE", 1)
    assert (cli("check", CERTIFICATE, "--coq", "--max-memory", 1).code, log()) == (3, [])


def test_a_long_first_line_fares_as_it_does_without_coq(cli, log):
    Path("count").write_text(" " * 50_000 + COUNT_CERTIFICATE.read_text())
    alone = cli("check", "count", "--max-memory", 1)
    assert (cli("check", "count", "--max-memory", 1, "--coq"), log()) == (alone, [])
    assert (alone.code, cli("check", "count", "--coq").code) == (2, 0)


def test_progress_names_what_coq_is_doing(cli, log, monkeypatch):
    stages = []
    real = Progress.stage
    monkeypatch.setattr(Progress, "stage", lambda *a: stages.append(a[1]) or real(*a))
    cli("check", CERTIFICATE, "--coq")
    assert (stages[1], stages[-1]) == ("checking rows", "checking the rows and their sums in Coq")


def test_a_false_certificate_is_refuted_with_its_line_before_coq_runs(cli, log):
    Path("false.jsonl").write_text(CERTIFICATE.read_text().replace('"gamma": 2', '"gamma": 1'))
    outcome = cli("check", "false.jsonl", "--coq")
    assert (outcome.code, log()) == (1, [])
    assert outcome.out.startswith("REFUTED: false.jsonl: line 12")


def test_coq_gets_the_intervals_and_rows_of_the_file_which_is_read_once(log, tmp_path, monkeypatch):
    monkeypatch.setenv("CLAIM", f'cp Claim.v "$LOG.v"; {ACCEPT}')
    text = CERTIFICATE.read_text().replace(
        '[2, 7], "right": [5, 6, 8]', '[7, 2], "right": [8, 6, 5]'
    )
    subprocess.run([SCHRIJVER, "check", "/dev/stdin", "--coq"], input=text.encode(), check=True)
    claim = (tmp_path / "log.v").read_text()
    assert "(2, 3);\n  (3, 4)]." in claim
    assert "written (3) (n7 (n2 none)) (n8 (n6 (n5 none))) (n1 (n2 (n7 " in claim


def test_the_library_is_built_once_for_each_coq_and_each_text(cli, log, tmp_path, monkeypatch):
    def folder():
        return cli("check", CERTIFICATE, "--coq", "--json").json["files"][0]["coq"]["library"]

    first = folder()
    assert (folder(), log()) == (first, FILES)
    monkeypatch.setenv("VERSION", "8.17.0")
    second = folder()
    monkeypatch.setattr(library, "SOURCES", shutil.copytree(library.SOURCES, tmp_path / "proofs"))
    assert folder() == second
    with (library.SOURCES / "Hubs.v").open("a") as source:
        source.write("\n")
    assert len({first, second, folder()}) == 3
    assert log() == 3 * FILES


def test_a_library_that_lost_a_file_is_built_again(cli, log):
    cli("check", CERTIFICATE, "--coq")
    next(library.cache_folder().glob("*/Hubs.vo")).unlink()
    assert (cli("check", CERTIFICATE, "--coq").code, log()) == (0, 2 * FILES)


def test_a_failed_build_leaves_no_library(cli, log, monkeypatch):
    monkeypatch.setenv("BUILD", '[ "$file" != Hubs.v ] || exit 1')
    assert (cli("check", CERTIFICATE, "--coq").code, cached()) == (3, [])


def test_a_killed_build_is_not_taken_for_a_library(cli, log, monkeypatch):
    monkeypatch.setenv("BUILD", '[ "$file" != Hubs.v ] || exec sleep 600')
    with start() as process:
        try:
            wait_for(lambda: "Hubs.v" in log())
            waiting = cli("check", CERTIFICATE, "--coq", "--timeout", "0.3")
        finally:
            os.killpg(process.pid, signal.SIGKILL)
    assert (waiting.code, log().count("Spec.v"), cached()) == (3, 1, [".partial"])
    monkeypatch.setenv("BUILD", "")
    assert (cli("check", CERTIFICATE, "--coq").code, cached()) == (0, [""])


def test_runs_at_once_share_one_build(log, monkeypatch):
    monkeypatch.setenv("BUILD", "sleep 0.05")
    processes = [start() for _ in range(3)]
    assert ([process.wait() for process in processes], log()) == ([0, 0, 0], FILES)


def test_a_failed_build_names_the_versions_that_work(cli, log, monkeypatch):
    monkeypatch.setenv("BUILD", "echo 'Error: no such lemma'; exit 1")
    assert cli("check", CERTIFICATE, "--coq").out.endswith(
        "no such lemma (the proofs are known to build on Coq 8.16.1 and 8.20.1)\n"
    )


def test_a_cache_that_cannot_be_written_is_named(cli, log, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "log"))
    outcome = cli("check", CERTIFICATE, "--coq")
    assert outcome.code == 2
    assert "set XDG_CACHE_HOME" in outcome.err
