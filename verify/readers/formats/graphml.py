"""GraphML: the nodes and edges of one graph."""

from xml.etree.ElementTree import Element, ParseError, fromstring

from polyhedra.errors import InputError
from verify.readers.given import IGNORING, Given, Input
from verify.readers.pairs import ARROWS, UNDIRECTED, doubt_types, given_pairs
from verify.readers.source import quote


def read(source: Input) -> Given | None:
    if not source.content.startswith("<"):
        return None
    source.require("relations", "graphml", uses=IGNORING)
    # Entities are declared in a document type, so without one there are none to expand or fetch.
    if "<!DOCTYPE" in source.text:
        raise InputError("GraphML with a DOCTYPE is not read; remove it")
    try:
        root = fromstring(source.text.strip())
    except ParseError as error:
        raise InputError(f"this is not GraphML: {error}") from None
    space = root.tag.removesuffix("graphml")
    graphs = list(root.iter(f"{space}graph"))
    if len(graphs) != 1:
        raise InputError(f"this holds {len(graphs)} graphs, nested or in a row; give one")
    (graph,) = graphs
    if graph.findall(f"{space}hyperedge"):
        raise InputError("a hyperedge does not say which element comes first")
    links, default = graph.findall(f"{space}edge"), graph.get("edgedefault") == "directed"
    if not all(link.get("directed", str(default)).lower() in ("true", "1") for link in links):
        raise InputError(UNDIRECTED)
    nodes = dict.fromkeys(node.get("id", "") for node in graph.findall(f"{space}node"))
    edges = [(link.get("source", ""), link.get("target", "")) for link in links]
    for name in (*nodes, *(name for edge in edges for name in edge)):
        if not name:
            raise InputError("this is not GraphML: an id, a source or a target is missing")
        if nodes and name not in nodes:
            raise InputError(f"an edge names {quote(name)}, which is not declared as a node")
    source.ignored.extend(["attributes"] if "<data" in source.text else [])
    keys = {key.get("id"): key for key in root.findall(f"{space}key")}
    for_edges = [key for key in keys.values() if key.get("for", "all") in ("edge", "all")]
    doubt_types([_attributes(link, keys, for_edges) for link in links], source)
    return given_pairs(f"GraphML; {ARROWS}", edges, nodes, source)


def _attributes(
    link: Element, keys: dict[str | None, Element], defaults: list[Element]
) -> dict[str, str]:
    """Its data, over their keys' defaults. Within yEd's graphics, the only text is the label."""
    found = {k: v for k, v in link.items() if k not in ("source", "target", "directed")}
    for item in [*defaults, *link]:
        key = keys.get(item.get("key"), item)
        name = key.get("attr.name") or key.get("yfiles.type") or key.get("id") or key.get("key")
        found[name or "desc"] = "".join(item.itertext())
    return found
