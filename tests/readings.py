"""What the tests of the readers share: an order in a few words, and reading through the command."""

import re
import shlex
import warnings
from pathlib import Path

import networkx
import pytest


def lines(*rows):
    return "\n".join(rows)


def described(elements, covers=""):
    """(names, all pairs x < y), from "a,b,c" and "a<b,b<c". networkx takes the closure."""
    graph = networkx.DiGraph(cover.split("<") for cover in filter(None, covers.split(",")))
    return elements.split(","), set(networkx.transitive_closure(graph).edges)


def relations_of(labels, intervals):
    spans = list(zip(labels, intervals, strict=True))
    return list(labels), {(x, y) for x, (_, end) in spans for y, (start, _) in spans if end < start}


def shown(cli, text, flags=""):
    Path("input").write_text(text, "utf-8")
    return cli("show", "input", "--json", *shlex.split(flags))


def read(cli, text, flags=""):
    with warnings.catch_warnings(record=True, action="always") as doubts:
        outcome = shown(cli, text, flags)
    assert (outcome.code, outcome.err, [str(doubt.message) for doubt in doubts]) == (0, "", [])
    return relations_of(outcome.json["labels"], outcome.json["intervals"])


def doubted(cli, text, flags=""):
    """The order, and the one doubt, which must also end the account."""
    with pytest.warns(UserWarning) as doubts:
        found = shown(cli, text, flags).json
    (doubt,) = (str(each.message) for each in doubts)
    assert found["read_as"].endswith(doubt)
    return relations_of(found["labels"], found["intervals"]), doubt


def refusal(cli, text, flags=""):
    outcome = shown(cli, text, flags)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    return outcome.err


def followed(cli, text, *advice, flags=""):
    """The refusal must offer all these flags together, word for word, and they must do."""
    offered = " ".join(advice)
    assert offered in refusal(cli, text, flags)
    return read(cli, text, f"{flags} {offered}")


def offers(message):
    offered = re.search(r"; give (--.*?)(?:; as |; read otherwise, |$)", message)
    return re.split(" or (?=--)", offered[1]) if offered else []
