"""Coq's check that the paths of a diagram are the Schrijver system."""

import json
import random

from coq_support import (  # noqa: F401
    WALKED,
    accepted,
    believed,
    read_records,
    shared_library,
    verdicts,
    write_records,
)
from support import EXAMPLE, REFERENCE, ROOT, random_orders

from polyhedra import IntervalOrder, paper_family
from verify import diagram_checker
from verify.coq import confirm
from verify.coq.claims import paths_claim
from verify.coq.nodes import Node, read_nodes, walked_paths
from verify.writers.coq import coq_list

SWEPT = ROOT / "certificates" / "0-1-2-2-0-2-2-3.diagram.jsonl"


def nodes_of(intervals, walked):
    """The diagram that the Python checker builds, with the blocks at these points walked."""
    table, root = diagram_checker.Table(float("inf")), 0
    for block in reversed(diagram_checker.blocks(intervals)):
        graph = diagram_checker.HubGraph(block)
        is_walked = graph.first // 2 in walked
        rule = (diagram_checker.Walks if is_walked else diagram_checker.Sweep)(graph)
        for start in rule.roots():
            root = table.build(rule, start, root)
    return [Node(*key) for key in table.number_of]


def check_diagram(intervals, nodes):
    spelled = (f"Build_node ({term}) {yes} {no}" for term, yes, no in nodes)
    return f"check_diagram {coq_list(map(tuple, intervals))} {coq_list(spelled)}"


def rows_of(nodes):
    paths = [[], [()]]
    for term, yes, no in nodes:
        paths.append([(term, *path) for path in paths[yes]] + paths[no])
    return sorted(map(sorted, paths[-1]))


def in_series(*orders):
    intervals = []
    for order in orders:
        shift = max((right + 1 for _, right in intervals), default=0)
        intervals += [(left + shift, right + shift) for left, right in order.intervals]
    return intervals


def write_diagram(path, intervals, walked, nodes):
    header = {"format": "schrijver-diagram", "version": 1, "scope": "diagram", "walked": walked}
    about = {"labels": [f"e{x}" for x in range(len(intervals))], "intervals": intervals}
    keys = ("node", "term", "with", "without")
    lines = [dict(zip(keys, (i, *node), strict=True)) for i, node in enumerate(nodes, 2)]
    paths = [0, 1]
    for _, yes, no in nodes:
        paths.append(paths[yes] + paths[no])
    write_records(path, header | about, *lines, {"end": {"kept": paths[-1]}})


def test_it_accepts_the_facets_that_normaliz_found_in_either_sequence(library):
    terms = []
    for record in (record for record in REFERENCE if len(record["intervals"]) <= 5):
        facets = sorted(sorted([-x for x in f["left"]] + f["right"]) for f in record["facets"])
        for walked in ((), range(5)):
            nodes = nodes_of(list(map(tuple, record["intervals"])), walked)
            assert rows_of(nodes) == facets
            terms.append(check_diagram(record["intervals"], nodes))
    assert verdicts(library, terms) == [True] * 2 * (1 + 2 + 5 + 15 + 53)


def test_one_changed_term_is_refused_in_swept_walked_and_mixed_blocks(library):
    draw, terms, expected = random.Random(33), [], []
    for order in [EXAMPLE, *random_orders(34, 3, [9, 10])]:
        intervals = in_series(order, paper_family(1))
        for walked in ((), (0,), range(1, len(intervals)), range(len(intervals))):
            nodes = nodes_of(intervals, walked)
            terms.append(check_diagram(intervals, nodes))
            expected.append(True)
            for i in draw.sample(range(len(nodes)), 2):
                term = draw.choice([-nodes[i].term, abs(nodes[i].term) % len(intervals) + 1])
                false = [*nodes[:i], nodes[i]._replace(term=term), *nodes[i + 1 :]]
                assert len(rows_of(false)) == len(rows_of(nodes))
                terms.append(check_diagram(intervals, false))
                expected.append(False)
    assert verdicts(library, terms) == expected


def test_it_refuses_each_kind_of_fault(library):
    intervals, (nodes, _) = EXAMPLE.intervals, read_nodes(SWEPT.read_bytes().splitlines())
    root, walked = len(nodes) + 1, read_records(WALKED)
    released, _ = read_nodes([json.dumps(record) for record in walked])
    true = {
        "the certificate": check_diagram(intervals, nodes),
        "a released walked one": check_diagram(walked[0]["intervals"], released),
        "a term that no row has": check_diagram(intervals, [*nodes, (-8, 0, root)]),
        "a node that the root does not reach": check_diagram([(0, 0)], [(5, 1, 1), (1, 1, 0)]),
        "a later node counts as node 0": check_diagram([(0, 0)], [(1, 1, 2)]),
    }
    false = {
        "no nodes": check_diagram(intervals, []),
        "a missing row": check_diagram(intervals, nodes[:-1]),
        "a repeated row": check_diagram(intervals, [*nodes, (1, 1, root)]),
        "one row for another": check_diagram(intervals, [*nodes[:-1], (2, 1, root - 1)]),
        "a redundant row": check_diagram([(0, 0), (0, 0)], [(2, 1, 0), (2, 1, 1), (1, 3, 2)]),
        "the empty row": check_diagram([(0, 0)], [(1, 1, 1)]),
        "a term twice": check_diagram([(0, 0)], [(1, 1, 0), (1, 2, 0)]),
        "no such element": check_diagram([(0, 0)], [(2, 1, 0)]),
        "a missing block": check_diagram([(0, 0), (1, 1)], [(1, 1, 0)]),
        "not canonical": check_diagram([(1, 1)], [(1, 1, 0)]),
    }
    for i, node in enumerate(nodes):
        changed = [*nodes[:i], node._replace(term=-node.term), *nodes[i + 1 :]]
        false[f"the sign of node {i + 2}"] = check_diagram(intervals, changed)
    for rows in (0, 1, 2):
        term = f"Diagrams.check_paths [(0, 0)] [Build_node 1 1 0] {rows}"
        (true if rows == 1 else false)[f"{rows} rows are stated"] = term
    cases = true | false
    found = dict(zip(cases, verdicts(library, list(cases.values())), strict=True))
    assert found == dict.fromkeys(true, True) | dict.fromkeys(false, False)


def test_coq_confirms_a_walked_block_beside_one_too_long_to_list(cli, library):
    intervals = in_series(EXAMPLE, paper_family(20), IntervalOrder([(0, 0)]))
    nodes = nodes_of(intervals, [0])
    assert walked_paths(intervals, nodes, {0}) == 10
    assert walked_paths(intervals, nodes, {EXAMPLE.magnitude}) == 3**20 + 82
    write_diagram("mixed", intervals, [0], nodes)
    outcome = cli("check", "mixed", "--coq")
    assert outcome.code == 0
    assert f"        the diagram's {3**20 + 93:,} paths are their Schrijver system\n" in outcome.out


def test_coq_refutes_a_term_that_a_broken_python_checker_lets_through(cli, library, monkeypatch):
    records = read_records(SWEPT)
    records[9]["term"] = -8
    write_records("false", *records)
    monkeypatch.setattr(confirm, "check_lines", lambda *_: believed(records))
    assert cli("check", "false", "--coq")[:2] == (
        1,
        "REFUTED: false: Coq proves that its own check refuses the diagram's paths, though the "
        "Python checker accepts them\n",
    )


def test_nodes_keep_their_numbers_beyond_a_thousand(library):
    records = read_records(SWEPT)
    nodes, _ = read_nodes(SWEPT.read_bytes().splitlines())
    moved = [(term, *(i + 995 * (i > 1) for i in following)) for term, *following in nodes]
    claim = paths_claim(believed(records), [(1, 0, 0)] * 995 + moved)
    assert accepted(library, [claim]) == [True]


def test_a_long_number_in_an_ignored_field_is_ignored():
    lines = SWEPT.read_bytes().splitlines()
    padded = [line.replace(b"{", b'{"note": %s, ' % (b"7" * 5_000), 1) for line in lines]
    assert read_nodes(padded) == read_nodes(lines)
