"""The proofs reach a wheel from a copy of the repository that has no links, as a zip has none."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT

PACKAGES = ("polyhedra", "schrijver", "verify", "proofs")


def test_the_built_package_holds_the_proofs_and_finds_them(tmp_path):
    pytest.importorskip("setuptools", "64")
    copy, built = tmp_path / "copy", tmp_path / "built"
    for name in PACKAGES:
        caches = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, copy / name, symlinks=True, ignore=caches)
    assert [path for path in copy.rglob("*") if path.is_symlink()] == []
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    # This step gathers a wheel's files, and needs no download.
    build = ["-c", "import setuptools; setuptools.setup()", "build_py", "--build-lib", built]
    subprocess.run([sys.executable, *build], cwd=copy, check=True, capture_output=True)

    def files(folder, pattern):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob(pattern)}

    proofs = built / "verify" / "coq" / "proofs"
    assert files(built, "*.py") == files(copy, "*.py")
    assert files(proofs, "*") == files(copy / "proofs", "*.v") | files(copy / "proofs", "_Coq*t")
    show = ["-c", "from verify.coq.library import SOURCES; print(SOURCES)"]
    assert subprocess.check_output([sys.executable, *show], cwd=built, text=True) == f"{proofs}\n"
