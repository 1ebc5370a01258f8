"""GraphML, parsed by networkx."""

import re
import warnings

from polyhedra.errors import InputError
from verify.readers.given import Given, Input
from verify.readers.pairs import ARROWS, UNDIRECTED, given_pairs


def read(source: Input) -> Given | None:
    if not source.content.startswith("<"):
        return None
    source.require("relations", "graphml")
    # Entities are declared in a document type, so without one there are none to expand or fetch.
    if "<!DOCTYPE" in source.text:
        raise InputError("GraphML with a DOCTYPE is not read; remove it")
    # networkx would read the first graph and pass over the others.
    if (count := len(re.findall(r"<graph[\s>]", source.text))) != 1:
        raise InputError(f"this holds {count} graphs, nested or in a row; give one")

    import networkx

    try:
        with warnings.catch_warnings(action="ignore"):
            graph = networkx.parse_graphml(source.text.strip(), node_type=_Identifier)
    except (networkx.NetworkXError, SyntaxError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"this is not GraphML: {str(error)[:100]!r}") from None
    if not graph.is_directed():
        raise InputError(UNDIRECTED)
    ignored = ["attributes"] if "<data" in source.text else []
    return given_pairs(f"GraphML; {ARROWS}", list(graph.edges()), graph, source.limits, ignored)


class _Identifier(str):
    """networkx would call a node with no id "None"."""

    def __init__(self, identifier: str | None) -> None:
        if identifier is None:
            raise ValueError("an id, a source or a target is missing")
