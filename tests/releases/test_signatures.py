"""Whatever a release let its users write still works."""

import argparse
import inspect
from typing import NamedTuple

import pytest

from releases.record import RELEASES, record
from releases.samples import PUBLIC, samples
from releases.signatures import facts_of, flag_facts, losses, signatures


@pytest.fixture(scope="module")
def values():
    return list(samples().values())


@pytest.fixture(scope="module")
def present(values):
    return signatures(values)


def facts_in(folder):
    return set((folder / "signatures.txt").read_text("utf-8").splitlines())


@pytest.mark.parametrize("release", sorted(path.name for path in RELEASES.iterdir()))
def test_nothing_released_is_lost(release, present):
    released = facts_in(RELEASES / release)
    assert {"facets(order): may be named", "schrijver verify(--out): takes a value"} <= released
    assert losses(released, present) == []


def test_each_public_name_is_documented_and_each_class_has_a_sample(values):
    assert [name for name, thing in PUBLIC.items() if not thing.__doc__] == []
    assert set(filter(inspect.isclass, PUBLIC.values())) - set(map(type, values)) == set()


def test_a_release_is_recorded_once(tmp_path, present):
    record(tmp_path / "next")
    assert facts_in(tmp_path / "next") == present
    with pytest.raises(SystemExit, match="only once"):
        record(tmp_path / "next")


def lost_between(before, after, *values):
    return losses(set(facts_of("f", before, values)), set(facts_of("f", after, values)))


@pytest.mark.parametrize(
    ("after", "loss"),
    [
        (lambda a, *, c=2: 0, "f(b): may be named"),
        (lambda z, b=1, *, c=2: 0, "f(a): may be named"),
        (lambda a, /, b=1, *, c=2: 0, "f(a): may be named"),
        (lambda a, *, b=1, c=2: 0, "f(b): may be at position 1"),
        (lambda a, c=2, b=1: 0, "f(b): may be at position 1"),
        (lambda a, b=1, *, c=3: 0, "f(c): defaults to 2"),
        (lambda a, b, *, c=2: 0, "f(b): is required now"),
        (lambda a, b=1, *, c=2, d: 0, "f(d): is required now"),
    ],
)
def test_a_lost_way_to_call_is_noticed(after, loss):
    assert loss in lost_between(lambda a, b=1, *, c=2: 0, after)


def test_a_gain_is_no_loss():
    assert lost_between(lambda a, b=1, *, c=2: 0, lambda a=0, b=1, c=2, *, d=3: 0) == []


def test_lost_members_are_noticed():
    class Before(ValueError):
        def __init__(self):
            self.line = self.kept = 1

        def text(self): ...
        def __len__(self): ...

        size = property(len)

    class After(Exception):
        kept = property(len)

        def size(self): ...

    assert lost_between(Before, After, Before(), After()) == [
        "f.__len__: exists",
        "f.line: can be read",
        "f.size: can be read",
        "f.text(self): may be at position 0",
        "f.text(self): may be named",
        "f.text: exists",
        "f: derives from ValueError",
    ]


def test_a_tuple_that_grows_is_noticed():
    class Before(NamedTuple):
        first: int

    class After(NamedTuple):
        first: int
        second: int = 0

    assert lost_between(Before, After) == ["f: unpacks into 1"]


@pytest.mark.parametrize(
    ("flag", "changes", "loss"),
    [
        ("--way", {}, "c(--to): takes a value"),
        ("--to", {"choices": ["a"]}, "c(--to): may be b"),
        ("--to", {"default": "b"}, "c(--to): defaults to 'a'"),
        ("--to", {"required": True}, "c(--to): is required now"),
    ],
)
def test_a_lost_flag_is_noticed(flag, changes, loss):
    before, after = argparse.ArgumentParser(), argparse.ArgumentParser()
    settings = {"choices": ["a", "b"], "default": "a"}
    before.add_argument("--to", **settings)
    after.add_argument(flag, **settings | changes)
    assert loss in losses(set(flag_facts("c", before)), set(flag_facts("c", after)))


def test_a_lost_name_is_noticed(monkeypatch, values, present):
    monkeypatch.delitem(PUBLIC, "rays")
    monkeypatch.setattr("verify.__all__", ["read_order"])
    assert {"rays: exists", "verify.Check: exists"} <= set(losses(present, signatures(values)))
