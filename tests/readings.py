"""What the tests of the readers share: an order in a few words, and reading through the command."""

import shlex
from pathlib import Path

import networkx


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
    outcome = shown(cli, text, flags)
    assert (outcome.code, outcome.err) == (0, "")
    return relations_of(outcome.json["labels"], outcome.json["intervals"])


def refusal(cli, text, flags=""):
    outcome = shown(cli, text, flags)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    return outcome.err


def followed(cli, text, *advice, flags=""):
    """Each refusal must offer the next piece of advice word for word, and the last must do."""
    for offered in advice:
        assert offered in refusal(cli, text, flags)
        flags += " " + offered
    return read(cli, text, flags)
