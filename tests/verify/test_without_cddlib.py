"""With no usable module `cdd`, what needs it is skipped or refused, and all else works."""

import sys
from pathlib import Path

import cdd  # noqa: F401  (loaded first, so that each test puts the real one back)
import pytest
from support import EXAMPLE, EXAMPLE_TEXT, ROOT

from polyhedra import LimitError, facets, schrijver_system
from polyhedra.linear.cddlib import REQUIREMENT, cddlib_fault

#: As in version 3.0 of either package, the classes are there, but cannot be called.
VERSION_3 = "class Matrix: pass\nclass LinProg: pass\nclass Polyhedron: pass\n"
INSTALL = "pip install pycddlib==2.1.8.post1"


@pytest.fixture
def replace_cdd(tmp_path_factory, monkeypatch):
    """Put a module, and its package's record, first on the path, which children inherit."""

    def install(source, package=None):
        folder = tmp_path_factory.mktemp("site")
        (folder / "cdd.py").write_text(source)
        if package:
            record = folder / f"{package.replace('-', '_')}-3.0.0.dist-info"
            record.mkdir()
            (record / "METADATA").write_text(f"Name: {package}\nVersion: 3.0.0\n")
        monkeypatch.syspath_prepend(folder)
        monkeypatch.delitem(sys.modules, "cdd")

    return install


@pytest.fixture
def fault(replace_cdd):
    replace_cdd(VERSION_3, "pycddlib-standalone")
    return cddlib_fault()


def test_the_remedy_names_the_version_that_the_project_requires():
    assert cddlib_fault() == ""
    assert f'"{REQUIREMENT}"' in (ROOT / "pyproject.toml").read_text("utf-8")


@pytest.mark.parametrize(
    ("source", "package", "cause", "remedy"),
    [
        ("raise ModuleNotFoundError(name='cdd')", None, "pycddlib is not installed", INSTALL),
        (VERSION_3, "pycddlib", "pycddlib 3.0.0 has another interface", INSTALL),
        (
            VERSION_3,
            "pycddlib-standalone",
            "pycddlib-standalone has only floating point",
            f"pip uninstall pycddlib-standalone; {INSTALL}",
        ),
        (
            "raise ImportError('no libgmp.so')",
            None,
            "pycddlib does not load: no libgmp.so",
            "pip install --force-reinstall pycddlib==2.1.8.post1",
        ),
        ("", None, "cdd.py is not pycddlib 2", f"remove it, and {INSTALL}"),
    ],
)
def test_the_lp_method_is_refused_with_the_cause_and_the_remedy(
    cli, replace_cdd, source, package, cause, remedy
):
    replace_cdd(source, package)
    # At once, and not only after the 5^20 cycles have passed the limit.
    code, out, err = cli("verify", "P20", "--method", "lp", "--timeout", 0)
    assert (code, out, err.count("\n"), list(Path().iterdir())) == (3, "", 1, [])
    assert err.endswith(f"{cause}; remedy: {remedy}\n")


def test_verify_takes_the_hub_method_and_skips_what_needs_cddlib(cli, fault):
    outcome = cli("verify", "P3", "--timeout", 300, "--json")
    found = outcome.json
    assert (outcome.code, found["verdict"], found["method"]) == (0, "verified", "hub")
    assert found["kept"] == 3**3 + 4 * 3 + 2
    others = {
        c["name"]: (c["status"], c["detail"]) for c in found["checks"] if c["detail"] == fault
    }
    needing = ("hub method", "cddlib", "Theorem 2.1", "Theorem 2.3", "Theorem 2.4")
    assert others == dict.fromkeys(needing, ("skipped", fault))
    passed = [check["name"] for check in found["checks"] if check["status"] == "passed"]
    assert passed == ["checker", "Theorem 2.2", "Theorem 2.5"]


def test_the_audit_is_incomplete_and_refutes_nothing(cli, fault):
    outcome = cli("audit", "01120", "--json")
    rows = {row["name"]: row for row in outcome.json["statements"]}
    assert (outcome.code, {row["skipped"] for row in rows.values()}) == (3, {"", fault})
    assert (rows["2.5"]["verdict"], rows["3.1"]["verdict"]) == ("skipped", "holds")


def test_the_library(fault):
    system = schrijver_system(EXAMPLE)
    assert (system.method, len(system.kept), len(system.dropped)) == ("hub", 10, 7)
    assert len(facets(EXAMPLE)) == 10
    with pytest.raises(LimitError, match="pip uninstall pycddlib-standalone"):
        schrijver_system(EXAMPLE, method="lp")


@pytest.mark.parametrize(
    "command",
    [
        ["facets", EXAMPLE_TEXT],
        ["stats", EXAMPLE_TEXT],
        ["rays", EXAMPLE_TEXT],
        ["ratio", EXAMPLE_TEXT],
        ["interval-count", EXAMPLE_TEXT],
        ["realize", EXAMPLE_TEXT, "1, 1, 1, 1, 3, 1, 1, 1"],
        ["explain", EXAMPLE_TEXT, "3 + r2 + r6 <= r3 + r5 + r7 + r8", "--trace"],
        ["report", EXAMPLE_TEXT, "--out", "page.html", "--timeout", 0],
        ["census", 3, "--certify"],
    ],
    ids=lambda command: command[0],
)
def test_the_other_commands_work(cli, fault, in_this_process, command):
    assert cli(*command).code == 0
