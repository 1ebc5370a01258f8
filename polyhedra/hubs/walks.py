"""The facets of a block (Fact 3), by walks around each cycle. They suit a short, wide order.

Cost: O(n) operations on masks for each state, and states at worst exponential in n. This is Read
and Tarjan's backtracking over cycles (Networks 5, 1975) with equal states merged; see
docs/mathematics.md.
"""

from itertools import accumulate
from operator import or_
from typing import NamedTuple

from polyhedra.diagrams.search import Move
from polyhedra.hubs.graph import Block, HubGraph
from polyhedra.hubs.growth import by_recent_points

#: CPython keeps 30 bits in four bytes.
MASK_BITS_PER_BYTE = 7
#: A search for the ways back passes this many arcs in the time that the sweep takes for a state.
ARCS_PER_WORK = 12
#: Long runs of arcs are mostly shared with other walks, so only so many count as followed.
LONGEST_RUN = 8


class Arc(NamedTuple):
    tail: int
    head: int
    #: What it adds to a row: its signed element, or nothing for a step.
    name: tuple[int, ...]


class Exit(NamedTuple):
    """An arc, ready for use with masks of arcs."""

    bit: int
    head: int
    name: tuple[int, ...]
    compatible: int  # the arcs that it does not conflict with
    sequels: int  # those of them that leave its head
    rivals: int  # its element's other arc, or the steps with which it makes a chord


class Direction(NamedTuple):
    """How to follow arcs forwards, or backwards. The masks are by hub."""

    onward: dict[int, int]  # the arcs that go on from it
    elsewhere: dict[int, int]  # those that do not lead to it
    onward_up_to: dict[int, int]  # those that go on from it, or from a hub left of it
    back_up_to: dict[int, int]  # those that lead to such a hub
    #: For each arc, the hub that it leads to, with that hub's first two masks.
    ends: list[tuple[int, int, int]]


def _direction(onward: dict[int, int], back: dict[int, int], ends: list[int]) -> Direction:
    def up_to(masks: dict[int, int]) -> dict[int, int]:
        return dict(zip(masks, accumulate(masks.values(), or_), strict=True))

    elsewhere = {hub: ((1 << len(ends)) - 1) ^ mask for hub, mask in back.items()}
    with_masks = [(hub, onward[hub], elsewhere[hub]) for hub in ends]
    return Direction(onward, elsewhere, up_to(onward), up_to(back), with_masks)


class Walk(NamedTuple):
    """A path from `top`, the highest hub of its cycle, to `hub`. It has not begun if they agree."""

    stage: int  # the number of arcs in `free`, negated
    top: int
    hub: int
    #: The arcs by which it may go on, as a mask.
    free: int


#: The arcs to the next real choice: the first, how many, the work, and the move, or None if the
#: cycle cannot be closed that way. Naming the fields would add a tenth to the time.
Run = tuple[Exit, int, int, Move[Walk] | None]


def _swapped(move: Move[Walk], twin: Exit, arc: Exit) -> Move[Walk]:
    """The move by `arc`, from that by its twin. The state is symmetric in their elements."""
    (_, *names), walk = move
    if -arc.name[0] in names:
        names[names.index(-arc.name[0])] = -twin.name[0]
    if walk and walk.free & arc.rivals:
        walk = Walk(walk.stage, walk.top, walk.hub, walk.free ^ arc.rivals ^ twin.rivals)
    return (*arc.name, *names), walk


class Walks:
    """A rule whose rows name their arcs around the cycle, from its highest hub.

    Two arcs conflict if they share a tail or a head, are the two arcs of an element, or are the
    steps at its two ends. Invariant: no two arcs of a walk conflict, and `free` holds no arc that
    conflicts with it, and every arc of every way to close it.
    """

    forecast = staticmethod(by_recent_points)

    @staticmethod
    def table_bytes(block: Block) -> int:
        arcs = 2 * (len(block.intervals) + block.last - block.first)
        return arcs * (400 + 4 * arcs // MASK_BITS_PER_BYTE)

    def __init__(self, graph: HubGraph, block: Block) -> None:
        hubs = range(2 * block.first, 2 * block.last + 1)
        steps = {j: Arc(j, j + 1, ()) for j in hubs[:-1]}
        arcs, pairs = list(steps.values()), []
        for x, (a, b) in sorted(block.intervals.items(), reverse=True):
            arcs.append(Arc(2 * b, 2 * a, (x,)))
            if block.first < a and b < block.last:
                arcs.append(Arc(2 * a - 1, 2 * b + 1, (-x,)))
                pairs += [(arcs[-2], arcs[-1]), (steps[2 * a - 1], steps[2 * b])]
        # By higher hub, so that the arcs up to any hub are the low bits of a mask.
        numbered = sorted(arcs, key=lambda arc: max(arc.tail, arc.head))
        arcs_up_to = {max(arc.tail, arc.head): i for i, arc in enumerate(numbered, 1)}
        bit = {arc: 1 << number for number, arc in enumerate(numbered)}
        every = (1 << len(arcs)) - 1
        leaving, entering = dict.fromkeys(hubs, 0), dict.fromkeys(hubs, 0)
        for arc in arcs:
            leaving[arc.tail] |= bit[arc]
            entering[arc.head] |= bit[arc]
        rivals = dict.fromkeys(arcs, 0)
        for one, other in pairs:
            rivals[one] |= bit[other]
            rivals[other] |= bit[one]
        #: For each hub, its step and then its other arcs by falling element.
        self._exits: dict[int, list[Exit]] = {hub: [] for hub in hubs}
        for arc in arcs:
            conflicts = leaving[arc.tail] | entering[arc.head] | rivals[arc]
            sequels = leaving[arc.head] & ~conflicts
            self._exits[arc.tail].append(
                Exit(bit[arc], arc.head, arc.name, every ^ conflicts, sequels, rivals[arc])
            )
        #: One arc for each tail and head. Twins are parallel arcs, which a search passes at once.
        self._distinct = sum({arc[:2]: bit[arc] for arc in arcs}.values())
        self._forwards = _direction(leaving, entering, [arc.head for arc in numbered])
        self._backwards = _direction(entering, leaving, [arc.tail for arc in numbered])
        #: For each k, the hub up to which the first k arcs join all hubs both ways.
        self._joined = [hubs[0]]
        for tail, head, _ in numbered:
            joined = self._joined[-1]
            self._joined.append(tail if head <= joined else joined)
        self.state_bytes = 200 + len(arcs) // MASK_BITS_PER_BYTE
        tops = ((top, arcs_up_to[top]) for top in hubs[::2])
        self.roots = (Walk(-count, top, top, (1 << count) - 1) for top, count in tops)
        self.work = self.followed = 0

    def point(self, state: Walk) -> int:
        return state.top // 2

    def openness(self, state: Walk) -> int:
        return 0  # the walks of one stage have equally many arcs left

    def moves(self, state: Walk) -> list[Move[Walk]]:
        _, top, hub, free = state
        moves: list[Move[Walk]] = []
        runs: dict[int, Run] = {}  # by head, so that twins share one
        for arc in self._options(hub, top, free):
            if arc.head not in runs:
                runs[arc.head] = self._run(arc, top, free)
            first, length, work, move = runs[arc.head]
            # A twin's move is quicker to make, but a checker follows it in full.
            self.work += work
            self.followed += length if length < LONGEST_RUN else LONGEST_RUN
            if move:
                moves.append(move if first is arc else _swapped(move, first, arc))
        return moves

    def _run(self, first: Exit, top: int, free: int) -> Run:
        options, length = [first], 0
        names: list[int] = []
        while len(options) == 1:
            _, hub, name, compatible, _, _ = options[0]
            names += name
            length, free = length + 1, free & compatible
            options = [] if hub == top else self._options(hub, top, free)
        if hub == top:
            return first, length, length, (tuple(names), None)
        if not options:
            return first, length, length, None
        # With only the arcs on some way from `hub` to `top` left, more walks share their state.
        returning, backwards = self._reach(top, free, self._backwards)
        live, forwards = self._reach(hub, returning, self._forwards)
        move = (tuple(names), Walk(-live.bit_count(), top, hub, live)) if live else None
        return first, length, length + backwards + forwards, move

    def _options(self, hub: int, top: int, free: int) -> list[Exit]:
        """The free arcs out of `hub` that reach `top`, or leave a free arc to go on by."""
        return [
            arc
            for arc in self._exits[hub]
            if arc.bit & free and (arc.sequels & free or arc.head == top)
        ]

    def _reach(self, hub: int, free: int, direction: Direction) -> tuple[int, int]:
        """The free arcs on walks from `hub`, in one direction, and the work of finding them.

        Far to the left all arcs are still free. The hubs that those join are taken as one, so that
        the cost follows the stretch that the walk has passed, and not the length of the block.
        """
        onward, elsewhere, onward_up_to, back_up_to, ends = direction
        intact = (free ^ (free + 1)).bit_length() - 1
        joined = self._joined[intact]
        reached, unfollowed = onward[hub], free & elsewhere[hub]
        while pending := reached & unfollowed:
            hub, more, others = ends[pending.bit_length() - 1]
            if hub <= joined:
                reached |= onward_up_to[joined]
                unfollowed &= ~back_up_to[joined]
            else:
                reached |= more
                unfollowed &= others
        reached &= free
        passed = reached & self._distinct & ~back_up_to[joined]
        return reached, passed.bit_count() // ARCS_PER_WORK
