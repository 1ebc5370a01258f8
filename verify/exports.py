"""The export formats, for the library."""

from polyhedra.arguments import check_choice, check_type
from polyhedra.facet_system import packed_facets
from polyhedra.limits import DEFAULT_LIMITS, Limits
from polyhedra.orders.interval_order import IntervalOrder
from verify.optimization import Lengths, Weights, problem_of
from verify.writers.formulation import FORMULATION_WRITERS, formulation_text
from verify.writers.orders import ORDER_WRITERS
from verify.writers.systems import WRITERS


def export_system(order: IntervalOrder, to: str, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """The Schrijver system as `schrijver facets --to` writes it.

    `to` is "text", "json", "csv", "latex", "ine", "normaliz", "smtlib" or "coq".

    >>> from polyhedra import chain
    >>> print(export_system(chain(1), "csv"), end="")
    gamma,"rho1"
    0,1
    """
    check_type(order, "order", IntervalOrder)
    check_choice(to, "to", list(WRITERS))
    check_type(limits, "limits", Limits)
    return "".join(WRITERS[to](order, packed_facets(order, limits), None))


def export_formulation(
    order: IntervalOrder,
    to: str,
    *,
    minimize: Weights | None = None,
    maximize: Weights | None = None,
    nearest: Lengths | None = None,
    lengths: Lengths | None = None,
) -> str:
    """The compact description, as `schrijver formulation --to` writes it.

    `to` is "lp", "ine", "normaliz" or "smtlib". The other arguments are those of `optimize`, but
    the objective may be left out, and only "lp" and "smtlib" can hold one.

    >>> from polyhedra import chain
    >>> export_formulation(chain(1), "smtlib", minimize="total").splitlines()[-4:-2]
    ['(assert (>= r1 0.0))', '(minimize r1)']
    """
    check_type(order, "order", IntervalOrder)
    check_choice(to, "to", list(FORMULATION_WRITERS))
    objective, ranges = problem_of(order, minimize, maximize, nearest, lengths)
    return "".join(formulation_text(order, objective, ranges, to))


def export_order(order: IntervalOrder, to: str) -> str:
    """The order as `schrijver show --to` writes it, which `read_order` reads back.

    `to` is "ascents", "csv", "dot", "digraph6" or "sage". An ascent sequence and digraph6 hold no
    names, and the first may renumber the elements.

    >>> from polyhedra import chain
    >>> print(export_order(chain(3), "ascents"), end="")
    (0, 1, 2)
    """
    check_type(order, "order", IntervalOrder)
    check_choice(to, "to", list(ORDER_WRITERS))
    return "".join(ORDER_WRITERS[to](order))
