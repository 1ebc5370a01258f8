"""`import schrijver`, and the parts of the library that have no command of their own."""

import json
import pickle
import subprocess
import sys
from itertools import product

import networkx
import pytest
from support import AWKWARD, EXAMPLE, EXAMPLE_TEXT, REFERENCE, ROOT, random_orders

import polyhedra
import schrijver
import verify
from verify.writers.orders import ORDER_WRITERS
from verify.writers.systems import WRITERS


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


def test_one_import_gives_every_public_name():
    assert len(set(schrijver.__all__)) == len(polyhedra.__all__) + len(verify.__all__)
    assert set(schrijver.__all__) <= set(dir(schrijver))
    for package in (polyhedra, verify):
        assert sorted(package.__all__) == sorted(package._HOMES)
        for name in package.__all__:
            assert getattr(schrijver, name) is getattr(package, name)
            assert getattr(package, name).__name__ == name
    assert not hasattr(schrijver, "plan")


def test_the_import_is_lazy():
    done = python("-c", "import sys, schrijver; print(*sys.modules)")
    loaded = {name for name in done.stdout.split() if name.startswith(("polyhedra", "verify"))}
    assert loaded == set()


def test_a_type_checker_sees_every_name(tmp_path):
    lines = ["import schrijver", *(f"schrijver.{name}" for name in schrijver.__all__)]
    (tmp_path / "user.py").write_text("\n".join([*lines, "schrijver.chain('3')"]))
    done = python("-m", "mypy", "--strict", tmp_path / "user.py", cwd=ROOT)
    assert (done.stdout.count("error:"), '"chain" has incompatible type' in done.stdout) == (
        1,
        True,
    )


def test_python_m_runs_the_command():
    done = python("-m", "schrijver", "realize", "010", "0,0,0")
    assert (done.returncode, done.stdout[:28]) == (1, "IMPOSSIBLE: the facet 1 ≤ ρ3")


def test_all_orders():
    # OEIS A022493 and A138265.
    assert [len(set(schrijver.all_orders(n))) for n in range(1, 8)] == [1, 2, 5, 15, 53, 217, 1014]
    twin_free = [len(set(schrijver.all_orders(n, twin_free=True))) for n in range(1, 8)]
    assert twin_free == [1, 1, 2, 5, 16, 61, 271]
    sequences = sorted(record["ascents"] for record in REFERENCE if len(record["ascents"]) == 6)
    assert list(schrijver.all_orders(6)) == list(map(schrijver.from_ascents, sequences))
    assert len(set(next(schrijver.all_orders(100, twin_free=True)).intervals)) == 100


def test_random_orders_follow_their_seed():
    orders = [schrijver.random_order(30, seed=seed) for seed in (1, 2, 1)]
    assert (len(orders[0]), orders[0] == orders[1], orders[0] == orders[2]) == (30, False, True)
    assert set(schrijver.random_order(30, seed=1, longest=0).apex) == {0}


def test_suborders_and_duals_keep_the_relation():
    for order in random_orders(1, 40, range(2, 12)):
        dual, kept = schrijver.dual(order), list(range(len(order), 0, -2))
        for x, y in product(range(1, len(order) + 1), repeat=2):
            assert dual.precedes(x, y) == order.precedes(y, x)
        part = schrijver.suborder(order, kept)
        assert part.labels == tuple(map(str, kept))
        for (i, x), (j, y) in product(enumerate(kept, 1), repeat=2):
            assert part.precedes(i, j) == order.precedes(x, y)


def test_networkx():
    for order in (AWKWARD, *random_orders(2, 30, range(1, 12))):
        graph = schrijver.to_networkx(order)
        assert schrijver.from_digraph(graph) == order
        assert set(networkx.transitive_reduction(graph).edges) == set(graph.edges)
    key = schrijver.key_graph_to_networkx(EXAMPLE)
    assert len(list(networkx.simple_cycles(key))) == 25
    assert [key.edges[arc]["color"] for arc in (("1", "2"), ("5", "1"))] == ["blue", "red"]
    assert key.nodes["5"] == {"left": 0, "right": 2}


def test_exports_are_those_of_the_commands(cli):
    for to in WRITERS:
        assert schrijver.export_system(EXAMPLE, to) == cli("facets", EXAMPLE_TEXT, "--to", to).out
    for to in ORDER_WRITERS:
        assert schrijver.export_order(EXAMPLE, to) == cli("show", EXAMPLE_TEXT, "--to", to).out
    assert len(json.loads(schrijver.export_system(EXAMPLE, "json"))["facets"]) == 10


def test_tuples_that_draw_themselves_are_still_tuples():
    rows = schrijver.facets(AWKWARD)
    assert (rows, repr(rows), hash(rows)) == (tuple(rows), repr(tuple(rows)), hash(tuple(rows)))
    assert pickle.loads(pickle.dumps(rows))._repr_latex_() == rows._repr_latex_()


@pytest.mark.parametrize(
    "ask",
    [
        lambda: schrijver.all_orders(0),
        lambda: schrijver.all_orders(2.0),
        lambda: schrijver.random_order(3, seed=None),
        lambda: schrijver.random_order(3, seed=1, longest=-1),
        lambda: schrijver.suborder(EXAMPLE, [0]),
        lambda: schrijver.suborder(EXAMPLE, [1, 1]),
        lambda: schrijver.suborder(EXAMPLE, []),
        lambda: schrijver.export_system(EXAMPLE, "pdf"),
        lambda: schrijver.export_order(EXAMPLE, "pdf"),
        lambda: schrijver.Limits(rows=-1),
        lambda: schrijver.Limits(nodes="many"),
    ],
)
def test_bad_arguments_are_refused_at_once(ask):
    with pytest.raises(schrijver.InputError):
        ask()
