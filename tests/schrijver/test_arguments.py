"""Every public name refuses a wrong argument, and takes any fair spelling of a right one."""

import inspect
import math
import os
from dataclasses import is_dataclass, replace
from fractions import Fraction
from itertools import permutations
from pathlib import Path
from types import MappingProxyType

import networkx
import pytest
from support import DATA, EXAMPLE, lengths_by_definition

import schrijver
from schrijver import Inequality, InputError, IntervalOrder, Limits, LinearInequality

pytestmark = pytest.mark.usefixtures("checkout")

ORDER = schrijver.from_ascents([0, 1, 0])
NAMED = IntervalOrder(ORDER.intervals, "abc")
COUNT = schrijver.interval_count(ORDER)
PAIRS = [(0, 0), (1, 1), (0, 1)]
HALF = Fraction(1, 2)


class Integer:
    """An integer of another library's, as numpy has them."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


class Table(list):
    """Iterating over a data frame gives its headings."""

    columns = ()


class Series:
    """A column of a data frame is no mapping, and iterating over it gives its values."""

    def __init__(self, values, index):
        self.by_index = dict(zip(index, values, strict=True))

    def keys(self):
        return self.by_index.keys()

    def __getitem__(self, key):
        return self.by_index[key]

    def __iter__(self):
        return iter(self.by_index.values())


NEVER = [object(), math.nan, 1j, print, [[[None]]]]
NO_OBJECT = [*NEVER, "010", b"010", 3, True, PAIRS, {1: 2}, 10**5000]
NO_INTEGER = [*NEVER, "2", b"2", 2.0, 2.5, HALF, True, -1, -(10**5000), math.inf, [2]]
NO_SIZE = [*NO_INTEGER, None, 0, 10**5000]
NO_NUMBER = [*NEVER, None, "2", 2.5, True, [2]]
NO_LIMIT = [*NEVER, None, "many", True, -1, -math.inf, [2]]
NO_FLAG = [*NEVER, "no", "", 2, [], [True]]
NO_WORD = [*NEVER, None, "nonsense", b"auto", 3, ["auto"]]
NO_PATH = [*NEVER, 3, True, ["file"], "a\0b.svg", "\ud800.svg"]
NO_LIST = [object(), math.nan, print, None, 3, b"123", bytearray(b"123"), Table([1, 2, 3])]
NO_SEQUENCE = [*NO_LIST, {1, 2, 3}, frozenset({1, 2, 3})]
NO_PAIRS = [*NO_LIST, "ab", [1, 2], [(1,)], [(1, 2, 3)], [{1, 2}], [{0: 5, 1: 7}], [b"12"]]
NO_LABELS = [*(v for v in NO_SEQUENCE if v is not None), {1: "a", 2: "b", 3: "c"}, ["a"]]
NO_SIDE = [*NO_LIST, "12", {1: 2}, [0], [1.0], ["1"]]
NO_RANGES = [*(v for v in NO_SEQUENCE if v is not None), "123", [1, 2], [1, 2, 0.5], {4: 1}]
NO_WEIGHTS = [*(v for v in NO_RANGES if v != "123"), "r4", "r1 <= 2", "", [1, 2, None], {"c": 1}]

#: Wrong values for each parameter, by its name alone or with that of its function.
WRONG = {
    "order": [*NO_OBJECT, None, COUNT],
    "check_certificate.order": NO_OBJECT,
    "check_count_certificate.order": NO_OBJECT,
    "limits": [*NO_OBJECT, None, {"rows": 5}, Limits],
    "result": [*NO_OBJECT, None, ORDER],
    "graph": [*NO_OBJECT, None, networkx.Graph([(1, 2)]), networkx.DiGraph()],
    "inequality": [*NO_OBJECT, None, *(Inequality(0, (), (x,)) for x in (0, 4, 1.0, "1"))],
    "reading": [*NO_OBJECT, None, {"format": "auto"}],
    **dict.fromkeys(["size", "m", "x", "y"], NO_SIZE),
    **dict.fromkeys(["at_most", "jobs"], (*NO_INTEGER, 0)),
    **dict.fromkeys(["most_points", "longest", "max_terms"], NO_INTEGER),
    **dict.fromkeys(["terms", "FacetDiagram.sample.size"], (*NO_INTEGER, None)),
    "element": [*NEVER, None, "x", b"1", 0, 4, 1.0, True, [1]],
    "seed": [*NO_INTEGER, None],
    **dict.fromkeys(["constant", "gamma"], NO_NUMBER),
    "bound": [*NO_NUMBER, 0, HALF],
    **dict.fromkeys(["Limits.elements", "rows", "memory", "nodes"], NO_LIMIT),
    "timeout": [*NEVER, "5", True, -1, math.inf],
    **dict.fromkeys(["half_open", "twin_free", "certify", "interval_count", "partial"], NO_FLAG),
    **dict.fromkeys(["method", "scope", "to", "format"], NO_WORD),
    **dict.fromkeys(["out", "csv"], (*NO_PATH, b"file.svg")),
    **dict.fromkeys(["path", "source", "write_report.out"], (*NO_PATH, None)),
    "scheduler": [*NEVER, 8786, b"address"],
    "text": [*NEVER, None, 3, b"r1 >= 0", ["r1 >= 0"]],
    "sequence": [*NO_SEQUENCE, "010", [], {0}, {0: 0, 1: 0}, [0, 1.0], [0, True], [0, 10**5000]],
    "intervals": [*NO_PAIRS, [], {"a": (0, 1)}, [(0.5, 1)], [(2, 1)], set(PAIRS)],
    "labels": NO_LABELS,
    "pairs": [*NO_PAIRS, {"ab": "cd"}, [([], [])], networkx.DiGraph([("ab", "cd")])],
    "from_relations.elements": [*NO_LIST, [[]], "aa"],
    "suborder.elements": [*NO_LIST, "12", [], [0], [4], [1, 1], [1.0], [True], b"\1\2"],
    "coefficients": [*NO_SEQUENCE, "123", {1: 1, 2: -1, 3: 0}, [0.5], [None]],
    **dict.fromkeys(["left", "right"], NO_SIDE),
    "lengths": [
        *(*NO_SEQUENCE, "123", [1, 2], [1, 2, 0.5], [1, 2, (1, 2, 3)], [1, 2, {1, 2}]),
        *({1: 1, 2: 1}, {0: 1, 1: 1, 2: 1}, {1: 1, 2: 1, 3: 1, "3": 1}, {1: 1, 2: 1, "c": 1}),
    ],
    "prescribed_lengths.lengths": [*NO_LIST, "12", [], [-1], [0.5], [True], [None], [(1, 2)]],
    "equal": [*NO_LIST, "12", [1, 2], ["12"], [[]], [(1, 4)], [(1, "x")], [(1, 2.0)], [b"\1\2"]],
    "any_gap": NO_FLAG,
    **dict.fromkeys(["a", "b"], (*NO_OBJECT, None, COUNT)),
    "up_to": [*NO_SIZE, 101],
    "has_property": [object(), None, True, "count > 1", [print]],
    **dict.fromkeys(["minimize", "maximize"], NO_WEIGHTS),
    **dict.fromkeys(["nearest", "optimize.lengths", "export_formulation.lengths"], NO_RANGES),
    "combination": [
        *(*NO_PAIRS, [], {1: [1]}, [(0.5, [1])], [(1, [])], [(1, [4])], [(1, ["1"])]),
        *([(1, {1, 2})], [(1, b"\1\2")], [(1, [1.0, 2])]),
    ],
    # The settings of a `Reading`.
    **dict.fromkeys(["name_column", "start_column", "end_column", "date_column"], NEVER),
    **dict.fromkeys(["encoding", "date_format"], (*NEVER, 3, b"utf-8")),
    **dict.fromkeys(["dates", "decimal"], (*NEVER, "nonsense", 3)),
    "ignore_columns": [*NEVER, b"name"],
    **dict.fromkeys(["number_rows", "descending"], NO_FLAG),
}

#: A right value for each parameter that has no default, named as in `WRONG`.
RIGHT = {
    "order": ORDER,
    "result": COUNT,
    "graph": networkx.DiGraph([(1, 2)]),
    "inequality": Inequality(1, (), (3,)),
    **dict.fromkeys(
        ["size", "m", "x", "y", "element", "terms", "seed", "constant", "gamma", "bound"], 2
    ),
    **dict.fromkeys(["a", "b"], ORDER),
    "up_to": 2,
    "has_property": bool,
    "to": "csv",
    "export_formulation.to": "lp",
    "out": "file.svg",
    "path": "certificates/0-1-2-2-0-2-2-3.jsonl",
    "check_count_certificate.path": DATA / "count-certificate-v1" / "cases.jsonl",
    "source": "010",
    "text": "r1 >= 0",
    "sequence": [0, 1, 0],
    "intervals": PAIRS,
    "pairs": [("a", "b")],
    **dict.fromkeys(["suborder.elements", "left", "right"], (3,)),
    **dict.fromkeys(["lengths", "coefficients"], (1, 2, 3)),
    "constructive_proof.order": schrijver.antichain(2),
    "combination": [(HALF, [1, 2]), (HALF, [1]), (HALF, [2])],
}
#: Given in place of their defaults, to be quick or to reach a check.
SETTINGS = {
    "timeout": 0,
    "realize.lengths": (1, 2, 3),
    "IntervalOrder.labels": "abc",
    "optimize.minimize": "total",
}

#: These only hold what the library returns or raises, so their fields are not checked.
RESULTS = """Case Census CensusTotals Check CheckError Checked CountBounds CountChecked CountProof
    Explanation FacetDiagram Finding InputError IntervalCount LimitError NotAnIntervalOrder Proof
    ProofError ProofStep Ratio Rays Realization Row SchrijverError SchrijverSystem
    Verification LengthsChecked PrescribedLengths Statistics Optimum"""
#: An instance of each class that has a public method with a parameter.
INSTANCES = {
    "FacetDiagram": schrijver.facet_diagram(ORDER),
    "IntervalOrder": ORDER,
    "Inequality": Inequality(1, (), (3,)),
    "LinearInequality": LinearInequality(1, (0, 0, 1)),
}


def public_callables():
    for name in schrijver.__all__:
        value = getattr(schrijver, name)
        if name not in RESULTS.split():
            yield name, value
        for method, function in vars(value).items() if inspect.isclass(value) else ():
            # mutmut adds methods of its own to a class that it mutates.
            public = inspect.isfunction(function) and not method.startswith(("_", "xǁ"))
            if public and len(inspect.signature(function).parameters) > 1:
                yield f"{name}.{method}", getattr(INSTANCES[name], method)


CALLABLES = dict(public_callables())


def entry(table, name, parameter):
    key = f"{name}.{parameter}"
    return table[key if key in table else parameter]


def right_arguments(name):
    arguments = {}
    for key, parameter in inspect.signature(CALLABLES[name]).parameters.items():
        if key in SETTINGS or f"{name}.{key}" in SETTINGS:
            arguments[key] = entry(SETTINGS, name, key)
        elif parameter.default is parameter.empty:
            arguments[key] = entry(RIGHT, name, key)
    return arguments


def test_only_records_and_errors_go_unchecked():
    for name in RESULTS.split():
        kind = getattr(schrijver, name)
        assert is_dataclass(kind) or issubclass(kind, tuple | Exception)


@pytest.mark.parametrize("name", CALLABLES)
def test_a_refusal_names_the_parameter(name):
    function, right = CALLABLES[name], right_arguments(name)
    for parameter in inspect.signature(function).parameters:
        word = {"x": "elements", "y": "elements", "bound": "ratio"}.get(parameter, parameter)
        with pytest.raises(InputError, match=rf"\b{word}\b(?!, as a str)"):
            function(**right | {parameter: object()})


@pytest.mark.parametrize("name", CALLABLES)
def test_each_parameter_refuses_wrong_values(name):
    """A KeyError means that a new parameter needs its entries in `WRONG` and `RIGHT`."""
    function, right = CALLABLES[name], right_arguments(name)
    files = sorted(Path().rglob("*"))
    faults = []
    for parameter in inspect.signature(function).parameters:
        for index, value in enumerate(entry(WRONG, name, parameter)):
            try:
                function(**right | {parameter: value})
                faults.append((parameter, index, "accepted"))
            except Exception as error:
                if not (isinstance(error, InputError) and is_one_short_line(str(error))):
                    faults.append((parameter, index, repr(error)[:300]))
    assert (faults, sorted(Path().rglob("*"))) == ([], files)
    function(**right)


@pytest.mark.parametrize(
    "name",
    [name for name, call in CALLABLES.items() if "limits" in inspect.signature(call).parameters],
)
def test_a_limit_may_be_any_large_number(name):
    function, right = CALLABLES[name], right_arguments(name)
    has_method = "method" in inspect.signature(function).parameters
    for settings in [{"method": "lp"}, {"method": "hub"}, {}] if has_method else [{}]:
        expected = function(**right | settings)
        for number in (1e6, math.inf, 10**30, Fraction(10**7, 3)):
            limits = Limits(**dict.fromkeys(vars(Limits()), number))
            assert function(**right | settings, limits=limits) == expected


@pytest.mark.parametrize("sample", sorted((DATA / "inputs").glob("example*")), ids=os.path.basename)
def test_every_reader_takes_such_a_limit(sample):
    for number in (1e6, math.inf):
        limits = Limits(**dict.fromkeys(vars(Limits()), number))
        assert outcome_of(sample, limits=limits) == outcome_of(sample)


def outcome_of(sample, **settings):
    try:
        return schrijver.read_order(sample, **settings)
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("element", [0, "a", 1.0])
@pytest.mark.parametrize("method", ["text", "to_sympy"])
def test_a_wrong_element_of_an_inequality_is_refused_when_used(method, element):
    with pytest.raises(InputError, match="an element must be a positive int"):
        getattr(Inequality(0, (), (element,)), method)()


def is_one_short_line(message):
    return 10 < len(message) < 200 and message.isprintable()


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (
            lambda: schrijver.interval_count("0120"),
            "expected an IntervalOrder, such as read_order gives, for `order`, not '0120'",
        ),
        (
            lambda: schrijver.explain(ORDER, "r1 >= 0"),
            "expected an Inequality or a LinearInequality, such as read_inequality gives, "
            "for `inequality`, not 'r1 >= 0'",
        ),
        (lambda: Limits(nodes=math.nan), "the limit on nodes must be a number from 0 up, not nan"),
        (lambda: schrijver.chain("x" * 99), f"size must be a positive int, not '{'x' * 39}…"),
        (
            lambda: schrijver.schrijver_system(ORDER, method="LP"),
            "method must be auto, lp or hub, not 'LP'",
        ),
        (
            lambda: schrijver.realize(ORDER, {5, 0, 1}),
            "lengths must be a list, since a set has no sequence and no repeats, not {0, 1, 5}",
        ),
        (
            lambda: schrijver.realize(NAMED, {"a": 1, "c": 1}),
            "lengths has no key for the element 'b'",
        ),
        (
            lambda: schrijver.realize(NAMED, {"a": 1, 1: 1}),
            "lengths has two keys for the element 'a'",
        ),
        (
            lambda: schrijver.realize(NAMED, {0: 1}),
            "a key of lengths must be a name or a position from 1 to 3, not 0",
        ),
    ],
)
def test_a_refusal_says_what_is_wanted(ask, message):
    with pytest.raises(InputError) as refusal:
        ask()
    assert str(refusal.value) == message


def test_lengths_in_a_mapping_go_to_their_elements():
    assert str(schrijver.realize(ORDER, {1: 5, 2: 5, 3: 0}).violated) == "1 ≤ ρ3"
    for items in permutations([("a", 7), (2, 0), ("c", (4, 4))]):
        found = schrijver.realize(NAMED, MappingProxyType(dict(items)))
        assert lengths_by_definition(NAMED, found.representation) == (7, 0, 4)


def test_a_series_is_read_by_name_if_its_index_has_the_names():
    for index, lengths in (("cab", (2, 3, 1)), (range(3), (1, 2, 3)), ("xyz", (1, 2, 3))):
        found = schrijver.realize(NAMED, Series([1, 2, 3], index))
        assert lengths_by_definition(NAMED, found.representation) == lengths


def test_ints_as_keys_may_be_names_but_not_in_doubt():
    from_zero = schrijver.from_relations([(2, 0)], elements=[2, 0, 1])
    found = schrijver.realize(from_zero, {0: 5, 1: 6, 2: 7})
    assert lengths_by_definition(from_zero, found.representation) == (7, 5, 6)
    shuffled = IntervalOrder(PAIRS, [3, 1, 2])
    with pytest.raises(InputError, match="could be positions or names"):
        schrijver.realize(shuffled, {1: 5, 2: 5, 3: 0})
    found = schrijver.realize(shuffled, {"1": 5, "2": 5, "3": 0})
    assert lengths_by_definition(shuffled, found.representation) == (0, 5, 5)


def test_other_spellings_of_a_right_argument():
    one, two = Integer(1), Integer(2)
    named = dict(zip("abc", PAIRS, strict=True))
    edges = networkx.DiGraph([("a", "b")]).edges
    certificate, of_count = RIGHT["path"], RIGHT["check_count_certificate.path"]
    spellings = [
        (schrijver.chain(two), schrijver.chain(2)),
        (schrijver.paper_family(one), schrijver.paper_family(1)),
        (schrijver.random_order(two, seed=one), schrijver.random_order(2, seed=1)),
        (schrijver.from_ascents(map(Integer, [0, 1, 0])), ORDER),
        (schrijver.from_ascents(bytes([0, 1, 0])), ORDER),
        (IntervalOrder(map(iter, PAIRS), iter("abc"), half_open=None), NAMED),
        (IntervalOrder(named.values(), named), NAMED),
        (IntervalOrder(named.values(), named.keys()), NAMED),
        (sorted(IntervalOrder(set(PAIRS)).intervals), sorted(PAIRS)),
        (IntervalOrder([(0, 1), (1, 2)], half_open=1), schrijver.chain(2)),
        (schrijver.from_relations({("a", "b")}, "abc"), NAMED),
        (schrijver.from_relations(["ab"], named), NAMED),
        (schrijver.from_relations(edges, iter("abc")), NAMED),
        (set(schrijver.from_relations([], {"a", "b"}).labels), {"a", "b"}),
        (schrijver.suborder(ORDER, {1, 2}), schrijver.chain(2)),
        (ORDER.precedes(one, two), True),
        (schrijver.realize(ORDER, iter([2, 2, 1])), schrijver.realize(ORDER, [2, 2, 1])),
        (Inequality(2, [2], {5}), Inequality(2, (2,), (5,))),
        (Inequality(1, (), (3,)).text("abc"), "1 ≤ ρ(c)"),
        (Inequality(1, (), (2,)).text((7, 8)), "1 ≤ ρ8"),
        (LinearInequality(1, iter([0, 1])), LinearInequality(1, (0, 1))),
        (len(schrijver.facets(EXAMPLE, limits=Limits(rows=1e6, memory=math.inf))), 10),
        (schrijver.check_certificate(os.fsencode(certificate)).kept, 10),
        (schrijver.check_count_certificate(bytes(of_count)).lower, 3),
    ]
    assert [found for found, _ in spellings] == [expected for _, expected in spellings]


def test_an_answer_is_true_only_if_it_says_yes():
    needs_two = schrijver.from_ascents([0, 1, 2, 3, 0])
    verified = schrijver.verify_order(ORDER, "file", timeout=0)
    passed, *_, skipped = verified.checks
    failed = replace(passed, status="failed")
    undecided = schrijver.interval_count_bounds(EXAMPLE, at_most=2, limits=Limits(nodes=0))
    assert undecided.lower <= 2 < undecided.upper
    yes = [
        schrijver.realize(ORDER, [0, 0, 1]),
        schrijver.ratio_at_most(needs_two, 3),
        schrijver.explain(ORDER, Inequality(1, (), (3,))),
        schrijver.explain(ORDER, Inequality(0, (), (3,))),
        schrijver.interval_count_bounds(needs_two, at_most=2),
        schrijver.interval_count_bounds(needs_two),
        schrijver.prescribed_lengths(needs_two, {1, 3}),
        verified,
        passed,
    ]
    others = [
        schrijver.realize(ORDER, [5, 5, 0]),
        schrijver.ratio_at_most(needs_two, 2),
        schrijver.explain(ORDER, Inequality(2, (), (3,))),
        schrijver.interval_count_bounds(needs_two, at_most=1),
        schrijver.prescribed_lengths(needs_two, {1, 2}),
        undecided,
        replace(verified, checks=(failed,)),
        replace(verified, checks=(skipped,)),
        failed,
        skipped,
    ]
    assert ([a for a in yes if not a], [a for a in others if a]) == ([], [])
