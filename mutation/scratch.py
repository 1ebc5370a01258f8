"""A copy of the project, prepared for mutmut."""

import ast
import json
import shutil
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("polyhedra", "verify", "schrijver")
OTHER_FILES = ("benchmarks", "certificates", "docs", "mutation", "proofs", "tests", "conftest.py")


def prepare(
    folder: Path, modules: Sequence[str], tests: Sequence[str], skip: Sequence[str]
) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in (*PACKAGES, *OTHER_FILES):
        if (ROOT / name).is_dir():
            caches = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / name, folder / name, ignore=caches, dirs_exist_ok=True)
        elif (ROOT / name).exists():
            shutil.copy(ROOT / name, folder)
    for module in modules:
        source = undecorated((ROOT / module).read_text("utf-8"))
        for name in skip:
            source = source.replace(f"\ndef {name}(", f"\n@(lambda same: same)\ndef {name}(")
        (folder / module).write_text(source, "utf-8")
    settings = {
        "source_paths": [name for name in PACKAGES if (ROOT / name).exists()],
        "only_mutate": modules,
        "also_copy": OTHER_FILES,
        "pytest_add_cli_args_test_selection": tests,
        "pytest_add_cli_args": [
            "-p",
            "mutation.plugin",
            "-p",
            "no:cacheprovider",
            "-o",
            "addopts=",
        ],
        # For a mutant that waits for ever. The plugin stops one that computes for ever.
        "timeout_multiplier": 5,
        "timeout_constant": 10,
        "use_git_change_detection": False,
    }
    lines = (f"{key} = {json.dumps(value)}\n" for key, value in settings.items())
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    (folder / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{''.join(lines)}", "utf-8")


def undecorated(source: str) -> str:
    """Each `@d` above `def f` becomes `f = d(f)` below it.

    mutmut passes over decorated functions, and several verdicts are properties.
    """
    module = ast.parse(source)
    classes = [node for node in module.body if isinstance(node, ast.ClassDef)]
    lines = source.splitlines(keepends=True)
    functions = [
        node
        for node in (*module.body, *(member for owner in classes for member in owner.body))
        if isinstance(node, ast.FunctionDef) and node.decorator_list
    ]
    # From the bottom up, so that the line numbers still to be used stay right.
    for function in sorted(functions, key=lambda node: -node.lineno):
        decorators = [ast.unparse(decorator) for decorator in function.decorator_list]
        if decorators in (["staticmethod"], ["classmethod"]):
            continue
        indent, name, end = " " * function.col_offset, function.name, function.end_lineno
        lines[end:end] = [f"{indent}{name} = {wrap}({name})\n" for wrap in reversed(decorators)]
        del lines[function.decorator_list[0].lineno - 1 : function.lineno - 1]
    return "".join(lines)
