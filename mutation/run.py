"""Mutate each target with mutmut, and fail on a survivor that is not listed as equivalent."""

import argparse
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

from mutmut.mutation.data import SourceFileMutationData
from mutmut.mutation.diff_apply import get_diff_for_mutant
from mutmut.stats import status_by_exit_code

from mutation.scratch import ROOT, prepare

TARGETS = {path.stem: path for path in sorted((ROOT / "mutation" / "targets").glob("*.toml"))}
#: A mutant that hangs or crashes the tests has not passed them.
CAUGHT = ("killed", "timeout", "segfault")


class Mutant(NamedTuple):
    module: str
    name: str
    status: str

    def description(self) -> str:
        """The function and the change. Unlike mutmut's number, this outlasts edits nearby."""
        function = self.name.rpartition(".")[2].partition("__mutmut")[0][2:].replace("ǁ", ".")
        diff = get_diff_for_mutant(self.name, path=self.module).splitlines()[2:]
        old, new = (" ".join(line[1:].strip() for line in diff if line[0] == sign) for sign in "-+")
        return f"{function}: {old} => {new}".strip()


def _results(module: str) -> SourceFileMutationData:
    results = SourceFileMutationData(path=module)
    results.load()
    return results


def _mutants(modules: Sequence[str]) -> Iterator[Mutant]:
    for module in modules:
        for name, code in _results(module).exit_code_by_key.items():
            yield Mutant(module, name, status_by_exit_code[code])


def _forget_survivors(modules: Sequence[str]) -> None:
    Path("mutants/mutmut-stats.json").unlink(missing_ok=True)
    for results in map(_results, modules):
        for name, code in results.exit_code_by_key.items():
            if status_by_exit_code[code] not in CAUGHT:
                results.exit_code_by_key[name] = None
        if results.exit_code_by_key:
            results.save()


def run_target(name: str, again: bool, jobs: int | None) -> bool:
    target = tomllib.loads(TARGETS[name].read_text("utf-8"))
    modules, folder = target["modules"], ROOT / ".mutants" / name
    listed = {mutant for entry in target.get("equivalent", []) for mutant in entry["mutants"]}
    if not all(entry.get("reason") for entry in target.get("equivalent", [])):
        sys.exit(f"{TARGETS[name]}: each equivalent entry needs a reason")
    if not again:
        shutil.rmtree(folder, ignore_errors=True)
    prepare(folder, modules, target["tests"], target.get("skip", []))
    with chdir(folder):
        _forget_survivors(modules)
        command = [
            sys.executable,
            "-m",
            "mutmut",
            "run",
            *(["--max-children", str(jobs)] if jobs else []),
        ]
        with open("mutmut.log", "wb") as log:
            stopped = subprocess.run(command, stdout=log, stderr=log).returncode
        mutants = list(_mutants(modules))
        if stopped or not mutants:
            print(f"{name}: mutmut did not finish; see {folder / 'mutmut.log'}")
            return False
        alive = [
            (mutant.description(), mutant) for mutant in mutants if mutant.status not in CAUGHT
        ]
    equivalent = [text for text, mutant in alive if mutant.status == "survived" and text in listed]
    faults = [f"{mutant.status}: {text}" for text, mutant in alive if text not in equivalent]
    faults += [f"listed, but no survivor: {text}" for text in sorted(listed - set(equivalent))]
    caught = Counter(mutant.status for mutant in mutants if mutant.status in CAUGHT)
    tally = ", ".join(f"{count} {status}" for status, count in caught.most_common())
    print(f"{name}: {len(mutants)} mutants: {tally}, {len(equivalent)} equivalent", flush=True)
    for fault in faults:
        print(f"  {fault}")
    return not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"of {', '.join(TARGETS)} (default: all)")
    parser.add_argument(
        "--again", action="store_true", help="retry only the survivors and changed functions"
    )
    parser.add_argument("--jobs", type=int, help="processes (default: one for each core)")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"no such target: {', '.join(sorted(unknown))}")
    passed = [run_target(name, options.again, options.jobs) for name in options.targets or TARGETS]
    print("PASSED" if all(passed) else "FAILED")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
