"""Endpoints that count down, as ages do."""

import json
import random

import pytest
from readings import described, followed, lines, offers, read, refusal, shown

from verify import Reading, read_order

DOWN = "--descending"
BELOW = described("a,b", "a<b")


@pytest.mark.parametrize("half_open", [False, True])
def test_the_older_comes_first(half_open):
    rng = random.Random(half_open)
    for _ in range(40):
        ages = [sorted(rng.sample(range(-2, 7), 2), reverse=True) for _ in range(5)]
        text = json.dumps([{"start": old, "end": young} for old, young in ages])
        order = read_order(text, Reading(descending=True, half_open=half_open))
        for x, (_, end) in enumerate(ages, 1):
            for y, (start, _) in enumerate(ages, 1):
                assert order.precedes(x, y) == (end > start or (half_open and end == start))


@pytest.mark.parametrize(
    "text",
    [
        "taxon,from,to\na,60,50\nb,40,40",
        "a,60,50\nb,40,30",
        '{"a": [60, 50], "b": [40, 30]}',
        "a [60, 50)\nb [50, -inf)",
        "stage;lower;upper\na;61,5;55,2\nb;54,0;48,1",
        "play,start,end\na,12:00,11:30\nb,11:00,10:00",
        "taxon,FAD,LAD\na,60,50\nb,40,30",
    ],
)
def test_it_is_the_only_advice_where_no_row_counts_up(cli, text):
    (advice,) = offers(refusal(cli, text).strip())
    assert advice.endswith(DOWN) and followed(cli, text, advice) == BELOW
    assert "counting down" in shown(cli, text, advice).json["read_as"]


def test_ages_are_not_taken_for_offsets(cli):
    assert DOWN in refusal(cli, lines("stage,mean_temp,lower,upper", "a,20,60,50", "b,21,40,30"))


@pytest.mark.parametrize("headings", ["max_ma,min_ma", "Max,Min", "ageMax,ageMin"])
def test_an_age_starts_at_its_maximum(cli, headings):
    assert read(cli, lines(f"taxon,{headings}", "a,60,50", "b,40,30"), DOWN) == BELOW


def test_from_and_to_are_then_no_edges(cli):
    assert read(cli, "from,to\n3,2\n1,0", DOWN) == described("1,2", "1<2")


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("name,start,end\na,60,50\nb,30,40", "", "line 2: reversed endpoints, '60' is after '50'"),
        ("name,start,end\na,60,50\nb,30,40", DOWN, "line 3: reversed endpoints, '30' is after"),
        ("name,start,end\na,1,2\nb,3,4", DOWN, "'1' is after '2' when counting down"),
        ("name,start,end\na,60,50\nb,40,", DOWN, "for an open end, write -inf"),
        ("name,start,end\na,,50\nb,40,30", DOWN, "for an open start, write inf"),
    ],
)
def test_refusals_that_no_flag_mends(cli, text, flags, cause):
    message = refusal(cli, text, flags)
    assert cause in message and "--" not in message


@pytest.mark.parametrize("text", ["a < b", "010", "digraph { a -> b }"])
def test_it_reverses_no_relation(cli, text):
    assert "--descending applies to intervals only" in refusal(cli, text, DOWN)
