"""The mathematics of length polyhedra: values in, values out, in exact arithmetic.

Only the names in `__all__` are public. They load on first use, so that commands start quickly.
Elements are 1-based positions throughout.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from polyhedra.counting.count import (
        CountBounds,
        IntervalCount,
        interval_count,
        interval_count_bounds,
    )
    from polyhedra.counting.minimal import minimal_suborder
    from polyhedra.counting.prescribed import PrescribedLengths, prescribed_lengths
    from polyhedra.counting.proof import Case, CountProof
    from polyhedra.errors import (
        InputError,
        LimitError,
        NotAnIntervalOrder,
        ProofError,
        SchrijverError,
    )
    from polyhedra.facet_system import FacetDiagram, count_facets, facet_diagram, facets
    from polyhedra.graphs import key_graph_to_networkx, to_networkx
    from polyhedra.inequality import Inequality, LinearInequality, Row
    from polyhedra.keygraph.constructive import Proof, constructive_proof
    from polyhedra.keygraph.graph import key_graph
    from polyhedra.keygraph.two_cycle_loop import ProofStep
    from polyhedra.limits import Limits
    from polyhedra.optimizing.optimum import Optimum
    from polyhedra.orders.ascents import from_ascents
    from polyhedra.orders.derived import dual, suborder
    from polyhedra.orders.families import antichain, chain, paper_family
    from polyhedra.orders.generation import all_orders, random_order
    from polyhedra.orders.interval_order import IntervalOrder
    from polyhedra.orders.isomorphism import are_isomorphic, minimal_orders
    from polyhedra.orders.relations import from_digraph, from_relations
    from polyhedra.questions.explain import Explanation, explain
    from polyhedra.questions.ratio import Ratio, ratio, ratio_at_most
    from polyhedra.questions.rays import Rays, rays
    from polyhedra.questions.realize import Realization, realize
    from polyhedra.statistics import Statistics, stats
    from polyhedra.system import SchrijverSystem, schrijver_system
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'polyhedra' has no attribute {name!r}")
        return getattr(import_module(f"polyhedra.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


_HOMES = {
    "Case": "counting.proof",
    "CountBounds": "counting.count",
    "CountProof": "counting.proof",
    "Explanation": "questions.explain",
    "FacetDiagram": "facet_system",
    "Inequality": "inequality",
    "InputError": "errors",
    "IntervalCount": "counting.count",
    "IntervalOrder": "orders.interval_order",
    "LimitError": "errors",
    "Limits": "limits",
    "LinearInequality": "inequality",
    "NotAnIntervalOrder": "errors",
    "PrescribedLengths": "counting.prescribed",
    "Optimum": "optimizing.optimum",
    "Proof": "keygraph.constructive",
    "ProofError": "errors",
    "ProofStep": "keygraph.two_cycle_loop",
    "Ratio": "questions.ratio",
    "Rays": "questions.rays",
    "Realization": "questions.realize",
    "Row": "inequality",
    "SchrijverError": "errors",
    "SchrijverSystem": "system",
    "Statistics": "statistics",
    "all_orders": "orders.generation",
    "antichain": "orders.families",
    "are_isomorphic": "orders.isomorphism",
    "chain": "orders.families",
    "constructive_proof": "keygraph.constructive",
    "count_facets": "facet_system",
    "dual": "orders.derived",
    "explain": "questions.explain",
    "facet_diagram": "facet_system",
    "facets": "facet_system",
    "from_ascents": "orders.ascents",
    "from_digraph": "orders.relations",
    "from_relations": "orders.relations",
    "interval_count": "counting.count",
    "interval_count_bounds": "counting.count",
    "key_graph": "keygraph.graph",
    "key_graph_to_networkx": "graphs",
    "minimal_orders": "orders.isomorphism",
    "minimal_suborder": "counting.minimal",
    "paper_family": "orders.families",
    "prescribed_lengths": "counting.prescribed",
    "random_order": "orders.generation",
    "ratio": "questions.ratio",
    "ratio_at_most": "questions.ratio",
    "rays": "questions.rays",
    "realize": "questions.realize",
    "schrijver_system": "system",
    "stats": "statistics",
    "suborder": "orders.derived",
    "to_networkx": "graphs",
}

__all__ = [
    "Case",
    "CountBounds",
    "CountProof",
    "Explanation",
    "FacetDiagram",
    "Inequality",
    "InputError",
    "IntervalCount",
    "IntervalOrder",
    "LimitError",
    "Limits",
    "LinearInequality",
    "NotAnIntervalOrder",
    "Optimum",
    "PrescribedLengths",
    "Proof",
    "ProofError",
    "ProofStep",
    "Ratio",
    "Rays",
    "Realization",
    "Row",
    "SchrijverError",
    "SchrijverSystem",
    "Statistics",
    "all_orders",
    "antichain",
    "are_isomorphic",
    "chain",
    "constructive_proof",
    "count_facets",
    "dual",
    "explain",
    "facet_diagram",
    "facets",
    "from_ascents",
    "from_digraph",
    "from_relations",
    "interval_count",
    "interval_count_bounds",
    "key_graph",
    "key_graph_to_networkx",
    "minimal_orders",
    "minimal_suborder",
    "paper_family",
    "prescribed_lengths",
    "random_order",
    "ratio",
    "ratio_at_most",
    "rays",
    "realize",
    "schrijver_system",
    "stats",
    "suborder",
    "to_networkx",
]
