"""`optimize`, as it is typed."""

import io
import re
from fractions import Fraction

import pytest
from problems import flags_of, random_problems
from support import EXAMPLE

from verify import export_order, optimize, read_inequality


def test_the_printed_sum_adds_up_by_hand(cli):
    objective = "r2 + r6 - r5/2 - r7 - r8"
    code, out, _ = cli("optimize", "01220223", "--maximize", objective, "--lengths", "1/2..7")
    terms = re.findall(r"(?m)^ *(\S+) × +(facet|bound)  (.*)$", out)
    total = read_inequality(re.search(r"= +total  (.*)", out)[1], EXAMPLE)
    rows = [(Fraction(k), read_inequality(text, EXAMPLE)) for k, _, text in terms]
    assert code == 0 and {kind for _, kind, _ in terms} == {"facet", "bound"}
    assert sum(k * row.constant for k, row in rows) == total.constant
    assert [sum(k * row.coefficients[x] for k, row in rows) for x in range(8)] == [
        *total.coefficients
    ]
    assert total == read_inequality(f"{objective} <= 1/2", EXAMPLE)
    assert out.startswith("OPTIMAL: the maximum is 1/2\n")


def test_the_command_agrees_with_the_library(cli):
    for order, arguments in random_problems(2, 40):
        answer = optimize(order, **arguments)
        typed = ["optimize", export_order(order, "csv"), *flags_of(arguments)]
        shown, found = cli(*typed), cli(*typed, "--json")
        assert shown.code == found.code == (0 if answer else 1)
        assert shown.out.startswith(answer.verdict.upper())
        assert found.json["verdict"] == answer.verdict
        assert str(found.json["value"]) == str(answer.value)
        sums = [(Fraction(k), Fraction(row["gamma"])) for k, row in found.json["sum"]]
        assert sums == [(k, row.gamma) for k, row in answer.sum]


def test_the_witnesses_in_json(cli):
    refused = cli("realize", "0120", "1,1,1,1", "--json").json
    found = cli("optimize", "0120", "--minimize", "total", "--lengths", "1,1,1,1", "--json").json
    assert (found["violated"], found["cycle"]) == (refused["violated"], refused["cycle"])
    assert (found["value"], found["sum"]) == (None, [[1, refused["violated"]]])
    found = cli("optimize", "0120", "--maximize", "r2", "--json").json
    assert (found["ray"], len(found["representation"])) == ([0, 1, 0, 1], 4)


@pytest.mark.parametrize(
    ("objective", "value"),
    [("-r2", -7), ("-total", -34), ("-2r2+1", -13), ("- r2", -7), ("total/2", 1), ("3", 3)],
)
def test_ways_to_write_an_objective(cli, objective, value):
    found = cli("optimize", "0120", "--minimize", objective, "--lengths", "-1..9", "--json")
    assert found.json["value"] == value


def test_total_beside_names_like_it(cli):
    table = "name,start,end\na,0,0\ntotal,1,1\nc,2,2\ntotal cost,0,2\n"
    flags = ["--lengths", "1..", "--json", "--minimize"]
    assert cli("optimize", table, *flags, "total cost").json["value"] == 3
    assert cli("optimize", table, *flags, "ρ(total)").json["value"] == 1
    with pytest.warns(UserWarning, match="the sum of all lengths"):
        assert cli("optimize", table, *flags, "total").json["value"] == 6


def test_an_objective_from_a_file_or_a_pipe(cli, tmp_path, monkeypatch):
    (tmp_path / "weights.txt").write_text("# costs\nr1 +\n3 r4\n")
    assert cli("optimize", "0120", "--minimize", "weights.txt", "--json").json["value"] == 6
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"2 r4")))
    assert cli("optimize", "0120", "--minimize", "-", "--json").json["value"] == 4


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--minimize", "r1 + tea"], "in the objective, at character 6, 'tea': expected a number"),
        (["--minimize", "r5"], "at character 1, 'r5'"),
        (["--maximize", "-r1<=3"], "at character 4, '<=3': an objective has no relation sign"),
        (["--minimize", "r1 = 3"], "at character 4, '= 3': an objective has no relation sign"),
        (["--minimize", "r1 r2"], "at character 4, 'r2': expected +, - or the end"),
        (["--minimize", ""], "in the objective, at the end"),
        (["--minimize", "none.txt"], "none.txt: no such file"),
        (["--nearest", "1,2"], "--nearest: the lengths: 2 were given, but the order has 4"),
        (["--nearest", "1"], "1 were given"),
        (["--minimize", "r1", "--lengths", "3..2"], "--lengths: the lengths: length 1: the range"),
        (["--minimize", "r1", "--lengths", "z=1"], "'z' does not name"),
        (["--minimize", "-", "--lengths", "-"], "standard input can give only one"),
        (["--minimize", "r1", "--maximize", "r1"], "not allowed with"),
        ([], "--minimize --maximize --nearest is required"),
    ],
)
def test_bad_input_names_the_cause_and_the_place(cli, flags, cause):
    code, out, err = cli("optimize", "0120", *flags)
    assert (code, out) == (2, "") and cause in err


def test_total_is_no_word_in_an_inequality(cli):
    assert cli("explain", "0120", "total >= 2").code == 2
