"""What a search is for, and all in which that changes its turns."""

from typing import Literal, NamedTuple

from polyhedra.hubs.facet_sweep import FacetSweep
from polyhedra.hubs.inequality_sweep import InequalitySweep
from polyhedra.hubs.trails import Trails
from polyhedra.hubs.walks import Walks
from polyhedra.scheduling.attempt import Attempt, LineRule

Purpose = Literal["count", "list", "certify"]


class Policy(NamedTuple):
    #: What is searched for, and the two rules that find it.
    rows: str
    sweep: type[LineRule]
    walks: type[LineRule]
    #: The work that one rule does alone at first: for any block, and more for each of its points.
    head_start: int
    for_each_point: int = 0
    #: The head start is the sweep's, unless this gives it to the walks on a wide block.
    walks_start_if_wide: bool = False
    #: A rule that leads whenever it is hopeful, unless the search ends within about a second.
    favourite: type[LineRule] | None = None
    #: Whether a scout runs from the start. Otherwise it waits until the leader is not hopeful.
    wants_a_bound: bool = False
    #: How many times a state counts in a forecast, and as how many bytes a followed arc does.
    state_weight: int = 1
    arc_bytes: int = 0

    def needs(self, attempt: Attempt) -> int:
        """The bytes that there must be room for, if the attempt is to be hopeful."""
        for_arcs = self.arc_bytes * attempt.followed + attempt.node_bytes
        return max(self.state_weight * attempt.forecast, for_arcs)


#: The winner fixes the sequence of a diagram's rows, and so the rows that a seed draws. With this
#: head start, of about half a second, most winners follow from the shape of the block alone.
FACETS = Policy("facets", FacetSweep, Walks, 150_000, 750, walks_start_if_wide=True)
#: This one is just enough for a small block to end before anything else is set up.
INEQUALITIES = Policy("cycle inequalities", InequalitySweep, Trails, 25_000)

FOR_FACETS: dict[Purpose, Policy] = {
    "count": FACETS,
    "list": FACETS._replace(wants_a_bound=True),
    # A diagram's checker does all the work again, and a sample can take the diagram's place. These
    # weights end the search after about 15 s. Larger ones would refuse orders that a release
    # certifies.
    "certify": FACETS._replace(state_weight=4, arc_bytes=280),
}
FOR_INEQUALITIES: dict[Purpose, Policy] = {
    # The trails pay for each row, as a list does but a count need not.
    "count": INEQUALITIES._replace(favourite=InequalitySweep),
    "list": INEQUALITIES._replace(wants_a_bound=True),
    "certify": INEQUALITIES._replace(wants_a_bound=True),  # they are certified only as a list
}
