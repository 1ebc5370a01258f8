"""A value of each public class, made by whichever release is imported."""

import dataclasses
import tempfile
from contextlib import chdir
from fractions import Fraction
from types import SimpleNamespace

import polyhedra
import verify

PUBLIC = {
    name: getattr(package, name) for package in (polyhedra, verify) for name in package.__all__
}


def _raised(function, *arguments, **named):
    try:
        function(*arguments, **named)
    except Exception as error:
        return error
    raise AssertionError(f"{function.__name__} raised nothing")


def _of_every_release(api):
    order = api.read_order("a < b < c; whole")
    example = api.from_ascents([0, 1, 2, 2, 0, 2, 2, 3])
    second = api.from_ascents([0, 1, 2, 1, 0, 3, 2, 4, 2])
    system = api.schrijver_system(example)
    verification = api.verify_order(example, "example.jsonl", timeout=60)
    cycles = [(1, 2, 7, 3, 4, 6, 8, 9, 5), (1, 2, 7, 4, 6, 8, 9, 3, 5)]
    proof = api.constructive_proof(second, [(Fraction(1, 2), cycle) for cycle in cycles])
    return {
        "order": order,
        "facets": api.facets(order),
        "system": system,
        "row": system.dropped[0],
        "inequality": system.kept[7].inequality,
        "linear inequality": api.read_inequality("2 r5 >= 1/2 + r2", example),
        "facet explained": api.explain(example, system.kept[7].inequality),
        "sum explained": api.explain(example, system.dropped[0].inequality),
        "falsehood explained": api.explain(example, api.read_inequality("r5 <= r2", example)),
        "realized": api.realize(order, [1, Fraction(1, 2), 1, 3]),
        "not realized": api.realize(order, [1, 1, 1, 1]),
        "rays": api.rays(order),
        "key graph": api.key_graph(order),
        "proof": proof,
        "proof step": proof.steps[0],
        "limits": api.Limits(rows=500),
        "reading": api.Reading(),
        "verification": verification,
        "check": verification.checks[0],
        "checked": api.check_certificate("example.jsonl", example),
        "audit": (audit := api.audit_order(order)),
        "finding": audit[0],
        "base error": api.SchrijverError("a reason"),
        "proof error": api.ProofError("a reason"),
        "input error": _raised(api.from_ascents, [0, 2]),
        "two plus two": _raised(api.read_order, "a < b; c < d"),
        "limit error": _raised(api.facets, example, limits=api.Limits(rows=1)),
        "check error": _raised(api.check_certificate, "example.jsonl", order),
    }


def _since_interval_counts(api):
    order = api.read_order("0102012462")
    count = api.interval_count(order)
    census = api.take_census(4, certify=True, jobs=1)
    return {
        "count": count,
        "count proof": count.proof,
        "case": count.proof.cases[0],
        "bounds": api.interval_count_bounds(order, at_most=1),
        "count checked": api.certify_count(count),
        "ratio": api.ratio(order),
        "census": census,
        "census totals": census.twin_free,
        "census of counts": api.take_census(4, interval_count=True, jobs=1),
    }


def _since_diagrams(api):
    order = api.paper_family(2)
    diagram = api.facet_diagram(order)
    return {
        "diagram": diagram,
        "filtered diagram": diagram.involving(2).max_terms(5),
        "sample": diagram.sample(3),
        "diagram verification": api.verify_order(order, "d.jsonl", scope="diagram", timeout=0),
    }


def _since_prescribed_lengths(api):
    order = api.read_order("010120")
    no, yes = (api.prescribed_lengths(order, {shorter, 1}) for shorter in (0, Fraction(1, 3)))
    return {
        "lengths not enough": no,
        "lengths enough": yes,
        "any gap": api.realize(api.read_order("0120"), [0, 0, 0, 1], any_gap=True),
        "not equal": api.realize(api.read_order("012304564"), equal=[(2, 3, 9), (5, 7)]),
        "statistics": api.stats(order),
        "lengths checked": api.certify_count(yes),
    }


def _since_optimize(api):
    order = api.read_order("a < b < c; whole")
    return {
        "optimum": api.optimize(order, minimize="total", lengths={"b": (Fraction(1, 2), 3)}),
        "infeasible": api.optimize(order, minimize="total", lengths={"whole": 1}),
        "unbounded": api.optimize(order, maximize="b"),
    }


def samples():
    api = SimpleNamespace(**PUBLIC)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        values = _of_every_release(api)
        if "interval_count" in PUBLIC:
            values |= _since_interval_counts(api)
        if "facet_diagram" in PUBLIC:
            values |= _since_diagrams(api)
        if "prescribed_lengths" in PUBLIC:
            values |= _since_prescribed_lengths(api)
        if "optimize" in PUBLIC:
            values |= _since_optimize(api)
    return values


def attributes(value):
    """The names of a value's public fields, whether its class declares them or not."""
    declared = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
    names = {field.name for field in declared}
    names |= {*getattr(value, "_fields", ()), *getattr(value, "__dict__", ())}
    return sorted(name for name in names if not name.startswith("_"))


def contents(value):
    """What a value holds, as JSON."""
    if isinstance(value, Exception):
        return {"message": str(value)} | {n: contents(getattr(value, n)) for n in attributes(value)}
    if dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
        return {name: contents(getattr(value, name)) for name in attributes(value)}
    if isinstance(value, dict):
        return {str(key): contents(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [contents(item) for item in value]
    return value if isinstance(value, int | str | None) else str(value)
