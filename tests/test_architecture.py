"""Who may import whom."""

import ast
import math
import re
import sys
from itertools import pairwise

import networkx
import pytest
from support import ROOT

MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for package in ("polyhedra", "schrijver", "verify")
    for path in (ROOT / package).rglob("*.py")
}


def imports(module):
    found = set()
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "relative imports would escape these tests"
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            found |= {name if name in MODULES else node.module for name in names}
    return found


GRAPH = networkx.DiGraph({module: sorted(imports(module)) for module in MODULES})


def test_polyhedra_never_imports_verify():
    reached = {
        name for module in MODULES if module.startswith("polyhedra") for name in GRAPH[module]
    }
    assert "polyhedra.errors" in reached
    assert not {name.split(".")[0] for name in reached} & {"verify", "os", "pathlib", "sys", "io"}


def test_nothing_imports_schrijver():
    assert not [edge for edge in GRAPH.edges if edge[1].startswith("schrijver")]


#: From the bottom up. A folder or top-level module imports only from the layers below its own.
LAYERS = {
    "polyhedra": [
        "errors display",
        "arguments methods_and_scopes",
        "arithmetic twister",
        "inequality limits orders",
        "diagrams",
        "hubs linear",
        "keygraph scheduling",
        "choosing partial_systems",
        "counting facet_system graphs plan questions statistics",
        "optimizing system",
    ],
    "verify": [
        "checker count_checker diagram_checker readers runtime version",
        "diagram_certificate optimization",
        "certificate claims count_certificate",
        "audit census cross_checks",
        "verification",
        "writers",
        "coq exports report",
        "cli",
    ],
}
HEIGHT = {
    f"{package}.{part}": height
    for package, layers in LAYERS.items()
    for height, layer in enumerate(layers)
    for part in layer.split()
}


def part_of(module):
    return ".".join(module.split(".")[:2])


def against_the_flow(edges):
    """A package's `__init__` stands above all of its layers, since it names what is public."""
    return sorted(
        (importer, imported)
        for importer, imported in edges
        if part_of(importer) in HEIGHT
        and importer.split(".")[0] == imported.split(".")[0]
        and part_of(importer) != part_of(imported)
        and HEIGHT.get(part_of(imported), math.inf) >= HEIGHT[part_of(importer)]
    )


def test_each_folder_and_top_level_module_has_one_layer():
    parts = {part_of(module) for module in MODULES if not module.startswith("schrijver")}
    assert parts - set(LAYERS) == set(HEIGHT)
    assert len(HEIGHT) == sum(len(layer.split()) for layers in LAYERS.values() for layer in layers)


def test_imports_run_down_the_layers():
    assert against_the_flow(GRAPH.edges) == []


@pytest.mark.parametrize(
    "edge",
    [
        ("verify.claims.subject", "verify.cross_checks.projection"),
        ("verify.coq.audit", "verify.report.page"),
        ("polyhedra.orders.ascents", "polyhedra"),
    ],
)
def test_an_import_upward_or_sideways_is_noticed(edge):
    assert against_the_flow([edge]) == [edge]


def test_there_are_no_import_cycles():
    assert list(networkx.simple_cycles(GRAPH)) == []


@pytest.mark.parametrize(
    ("name", "most_lines"), [("checker", 1_010), ("count_checker", 460), ("diagram_checker", 500)]
)
def test_the_checkers_stand_alone_and_are_small(name, most_lines):
    assert {module.split(".")[0] for module in GRAPH[f"verify.{name}"]} <= sys.stdlib_module_names
    assert len((ROOT / "verify" / f"{name}.py").read_text("utf-8").splitlines()) <= most_lines


def parts_of_the_checker():
    """The lines of each part, by its numeral."""
    lines = (ROOT / "verify" / "checker.py").read_text("utf-8").splitlines()
    starts = [number for number, line in enumerate(lines, 1) if line.startswith("# ====")]
    return {
        heading[1]: range(start, end - 2)
        for start, end in pairwise(starts)
        if (heading := re.search(r"Part (\w+)\.", lines[start - 1]))
    }


def test_the_manual_gives_the_lines_of_the_checkers_parts():
    page, parts = (ROOT / "docs" / "certificates.md").read_text("utf-8"), parts_of_the_checker()
    assert list(parts) == ["I", "II", "III"] and len(parts["I"]) <= 420
    for numeral, lines in parts.items():
        assert f"| {numeral} | {lines[0]} to {lines[-1]} |" in page


def test_the_checkers_first_part_calls_only_what_the_manual_says():
    first, body = parts_of_the_checker()["I"], MODULES["verify.checker"].body
    later = {node.name for node in body if node.lineno > first[-1] and hasattr(node, "name")}
    inside = [node for top in body if top.lineno in first for node in ast.walk(top)]
    assert later & {node.id for node in inside if isinstance(node, ast.Name)} == {
        *("read_sum", "check_sum", "check_no_dropped_row_is_missing"),
        *("take_turns", "refusal"),
    }


def test_the_papers_routes_use_nothing_from_the_hub_method():
    for module in ("polyhedra.keygraph.constructive", "polyhedra.keygraph.lp_method"):
        assert not [name for name in networkx.descendants(GRAPH, module) if ".hubs" in name]


def test_each_c_library_is_behind_one_module():
    assert list(GRAPH.predecessors("cdd")) == ["polyhedra.linear.cddlib"]
    assert list(GRAPH.predecessors("flint")) == ["polyhedra.linear.matrices"]


def test_nothing_rests_on_assert():
    assert not [
        name
        for name, tree in MODULES.items()
        if any(isinstance(n, ast.Assert) for n in ast.walk(tree))
    ]
