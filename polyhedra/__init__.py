"""The mathematics of length polyhedra: values in, values out, in exact arithmetic.

Only the names in `__all__` are public. Elements are 1-based positions throughout.
"""

from polyhedra.errors import InputError, LimitError, ProofError, SchrijverError
from polyhedra.inequality import Inequality, LinearInequality, Row
from polyhedra.keygraph.constructive import Proof, constructive_proof
from polyhedra.keygraph.graph import key_graph
from polyhedra.keygraph.two_cycle_loop import ProofStep
from polyhedra.limits import Limits
from polyhedra.orders.ascents import from_ascents
from polyhedra.orders.families import antichain, chain, paper_family
from polyhedra.orders.interval_order import IntervalOrder
from polyhedra.orders.relations import from_digraph, from_relations
from polyhedra.questions.explain import Explanation, explain
from polyhedra.questions.ratio import Ratio, ratio, ratio_at_most
from polyhedra.questions.rays import Rays, rays
from polyhedra.questions.realize import Realization, realize
from polyhedra.system import SchrijverSystem, count_facets, facets, schrijver_system

__all__ = [
    "Explanation",
    "Inequality",
    "InputError",
    "IntervalOrder",
    "LimitError",
    "Limits",
    "LinearInequality",
    "Proof",
    "ProofError",
    "ProofStep",
    "Ratio",
    "Rays",
    "Realization",
    "Row",
    "SchrijverError",
    "SchrijverSystem",
    "antichain",
    "chain",
    "constructive_proof",
    "count_facets",
    "explain",
    "facets",
    "from_ascents",
    "from_digraph",
    "from_relations",
    "key_graph",
    "paper_family",
    "ratio",
    "ratio_at_most",
    "rays",
    "realize",
    "schrijver_system",
]
