"""Values that a release pickled still load, hold what they held, and work."""

import base64
import json
import pickle
from dataclasses import replace
from fractions import Fraction

import pytest

import schrijver
from releases.record import RELEASES
from releases.samples import attributes, contents, samples

RECORDS = {
    (path.parent.name, record["name"]): record
    for path in sorted(RELEASES.glob("*/pickles.jsonl"))
    for record in map(json.loads, path.read_text("utf-8").splitlines())
}


@pytest.fixture(scope="module")
def fresh():
    return samples()


def load(release, name):
    return pickle.loads(base64.b64decode(RECORDS[release, name]["pickle"]))


def releases_with(name):
    return pytest.mark.parametrize("release", [each for each, other in RECORDS if other == name])


def still_holds(then, now):
    """Equal, but for fields that were added since."""
    if isinstance(then, dict) and isinstance(now, dict):
        return all(key in now and still_holds(item, now[key]) for key, item in then.items())
    if isinstance(then, list) and isinstance(now, list):
        return len(then) == len(now) and all(map(still_holds, then, now))
    return then == now


def test_changed_contents_are_noticed():
    then = {"rows": [{"gamma": 1}]}
    assert still_holds(then, {"rows": [{"gamma": 1, "new": 0}]})
    assert not any(still_holds(then, {"rows": rows}) for rows in ([], [{}], [{"gamma": 2}], None))


@pytest.mark.parametrize(("release", "name"), RECORDS)
def test_a_released_pickle_is_as_good_as_a_new_value(release, name, fresh):
    value, new = load(release, name), fresh[name]
    assert still_holds(RECORDS[release, name]["contents"], contents(value))
    assert contents(pickle.loads(pickle.dumps(value))) == contents(value)
    if type(value) is tuple:
        # Some results were plain tuples before they could show themselves in a notebook.
        assert isinstance(new, tuple)
        return
    assert isinstance(new, type(value)) or isinstance(value, type(new))
    properties = [n for n in dir(new) if isinstance(getattr(type(new), n, None), property)]
    assert [n for n in attributes(new) + properties if not hasattr(value, n)] == []
    # These bounds did not yet record which question they answer, so they cannot be a "no".
    assert bool(value) == (bool(new) or (release, name) == ("506c143", "bounds"))
    displays = [getattr(value, n)() for n in dir(new) if n.startswith("_repr_")]
    assert all([repr(value), str(value), *displays])


@releases_with("order")
def test_orders_and_their_facets(release):
    order, facets = load(release, "order"), load(release, "facets")
    assert {order} == {schrijver.read_order("a < b < c; whole")}
    assert schrijver.facets(order, limits=load(release, "limits")) == facets
    assert facets[-1].text(order.labels) == "2 + ρ(b) ≤ ρ(whole)"
    assert schrijver.interval_count(order, limits=load(release, "limits")).count == 2
    assert schrijver.read_order("a < b < c; whole", load(release, "reading")) == order


@releases_with("system")
def test_systems_and_inequalities(release):
    system = load(release, "system")
    verdicts = [schrijver.explain(system.order, row.inequality).verdict for row in system.kept]
    assert verdicts == ["facet"] * 10
    assert schrijver.explain(system.order, load(release, "linear inequality")).verdict == "implied"
    assert load(release, "inequality") in set(schrijver.facets(system.order))


@releases_with("realized")
def test_realizations(release):
    order = load(release, "order")
    yes, no = load(release, "realized"), load(release, "not realized")
    assert {yes} == {schrijver.realize(order, [1, Fraction(1, 2), 1, 3])}
    assert (no, no.factor) == (schrijver.realize(order, [1, 1, 1, 1]), None)
    assert replace(no, factor=2).violated == no.violated


@releases_with("count")
def test_counts(release):
    assert schrijver.certify_count(load(release, "count")).lower == 3
    assert schrijver.certify_count(load(release, "bounds")).lower == 2
    assert len(schrijver.minimal_suborder(load(release, "count"))) == 10


@releases_with("diagram")
def test_diagrams(release):
    diagram, filtered = load(release, "diagram"), load(release, "filtered diagram")
    facets = set(schrijver.facets(diagram.order))
    assert (set(diagram), diagram.count) == (facets, len(facets))
    assert all(row in diagram for row in facets)
    assert diagram.sample(3) == load(release, "sample")
    terms = {row: row.left + row.right for row in facets}
    kept = {row for row in facets if 2 in terms[row] and len(terms[row]) <= 5}
    assert set(filtered) == set(diagram.involving(2).max_terms(5)) == kept
