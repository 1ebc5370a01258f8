"""The counted work of a search, beside the bound that docs/mathematics.md proves for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple
from unittest.mock import patch

from polyhedra.errors import LimitError
from polyhedra.hubs.graph import Block, HubGraph, blocks_of
from polyhedra.limits import Limits, most_bytes
from polyhedra.partial_systems import race
from polyhedra.partial_systems.short_facets import ShortSearch
from polyhedra.scheduling import attempt, scheduler
from polyhedra.scheduling.attempt import Attempt, LineRule
from polyhedra.scheduling.policy import FOR_FACETS, FOR_INEQUALITIES, Policy
from polyhedra.scheduling.scheduler import Scheduler

#: As the docs state them, and not worked out from the scheduler's own constant.
TIMES_THE_BETTER_RULE, TIMES_THE_BETTER_SEARCH = 11, 7
POLICIES = {
    "count facets": FOR_FACETS["count"],
    "list facets": FOR_FACETS["list"],
    "certify facets": FOR_FACETS["certify"],
    "count inequalities": FOR_INEQUALITIES["count"],
    "list inequalities": FOR_INEQUALITIES["list"],
}
SHORT = {f"{terms} terms": terms for terms in (2, 4, 8)}
SEARCHES = (*POLICIES, *SHORT)


class Spent(NamedTuple):
    work: int
    bound: int

    @property
    def share(self) -> Fraction:
        return Fraction(self.work, self.bound)


class TooMuchWork(Exception):
    pass


@dataclass
class Meter:
    """The work of all turns, whoever takes them."""

    most: int
    work: int = 0
    longest_turn: int = 0

    def add(self, turn: int) -> int:
        self.work, self.longest_turn = self.work + turn, max(self.longest_turn, turn)
        if self.work > self.most:
            raise TooMuchWork(f"over {self.most:,} units of work")
        return turn


@contextmanager
def metered(most: int) -> Iterator[Meter]:
    """Raises `TooMuchWork` out of any search that goes on past this much."""
    meter, take_turn, short_turns = Meter(most), Attempt.take_turn, ShortSearch.turns

    def turns(search: ShortSearch, room: int) -> Iterator[None]:
        done = 0
        for _ in short_turns(search, room):
            done += meter.add(search.work - done)
            yield

    with (
        patch.object(Attempt, "take_turn", lambda self: meter.add(take_turn(self))),
        patch.object(ShortSearch, "turns", turns),
    ):
        yield meter


def spent(graph: HubGraph, search: str, scale: int, most_work: int) -> Spent | None:
    """None if the bound says nothing, since no rule ends within `most_work` and its memory.

    The limits, the head start and the wait for a forecast are all divided by `scale`, so that a
    small order meets what only a large one would.
    """
    default = Limits()
    limits = Limits(rows=default.rows // scale, memory=default.memory // scale)
    policy = POLICIES.get(search, FOR_FACETS["count"])
    policy = policy._replace(
        head_start=policy.head_start // scale, for_each_point=policy.for_each_point // scale
    )
    patience = attempt.PATIENCE // scale
    with patch.object(attempt, "PATIENCE", patience), patch.object(scheduler, "PATIENCE", patience):
        if search in POLICIES:
            return _by_the_rules(graph, policy, limits, most_work)
        with patch.object(race, "FACETS", policy), patch.dict(FOR_FACETS, count=policy):
            return _by_the_race(graph, SHORT[search], policy, limits, most_work)


@contextmanager
def _until_a_second_start() -> Iterator[None]:
    """That comes only after a search has failed, and the bound holds up to then."""
    started: set[tuple[type[LineRule], int]] = set()

    def start(rule: type[LineRule], graph: HubGraph, block: Block) -> Attempt:
        if (rule, block.first) in started:
            raise TooMuchWork
        started.add((rule, block.first))
        return Attempt(rule, graph, block)

    with suppress(TooMuchWork), patch.object(scheduler, "Attempt", start):
        yield


def _by_the_rules(graph: HubGraph, policy: Policy, limits: Limits, most_work: int) -> Spent | None:
    """The search goes on where it is hopeless, so that no forecast hides a starved rule."""
    blocks, bound, room = blocks_of(graph.order), 0, most_bytes(limits)
    for block in reversed(blocks):
        rules = (policy.sweep, policy.walks)
        ended = [each for rule in rules if (each := _alone(rule, graph, block, room, most_work))]
        if not ended:
            return None
        room -= max(each.node_bytes for each in ended)
        bound += TIMES_THE_BETTER_RULE * min(each.work for each in ended)
        bound += policy.head_start + policy.for_each_point * len(block.widths)
    with _until_a_second_start(), metered(2 * bound) as meter:
        list(Scheduler(graph, policy, limits).turns())
    return Spent(meter.work, bound + 2 * len(blocks) * meter.longest_turn)


def _alone(
    rule: type[LineRule], graph: HubGraph, block: Block, room: int, most_work: int
) -> Attempt | None:
    """If it ends within that work, and half of the room."""
    alone = Attempt(rule, graph, block)
    with suppress(LimitError):
        while alone.work <= most_work and 2 * alone.bytes <= room:
            alone.take_turn()
            if alone.diagram:
                return alone
    return None


def _by_the_race(
    graph: HubGraph, terms: int, policy: Policy, limits: Limits, most_work: int
) -> Spent | None:
    half = most_bytes(limits) // 2
    wholes = (Scheduler(graph, policy, limits, room) for room in (half, 2 * half))
    with_half, with_all = (_work_to_end(whole.turns, most_work) for whole in wholes)
    works = [with_half and with_all and max(with_half, with_all)]
    short = ShortSearch(graph, terms, None, limits)
    short_work = _work_to_end(lambda: short.turns(half), most_work)
    if short_work is not None and race.misses_a_drawn_facet(graph, short.found):
        works.append(short_work)
    if not (ended := [work for work in works if work is not None]):
        return None
    bound = TIMES_THE_BETTER_SEARCH * min(ended) + policy.head_start
    no_second_start = patch.object(ShortSearch, "finish", side_effect=TooMuchWork)
    with suppress(TooMuchWork), no_second_start, metered(2 * bound) as meter:
        race.whole_or_short(graph, terms, None, limits)
    return Spent(meter.work, bound + 2 * meter.longest_turn)


def _work_to_end(turns: Callable[[], Iterator[object]], most_work: int) -> int | None:
    with suppress(TooMuchWork, LimitError), metered(most_work) as meter:
        list(turns())
        return meter.work
    return None
