"""Tables of estimates: their offsets and errors are no endpoints, and true intervals stay read."""

import csv
import io
import json
import random
import re

import pytest
from readings import described, doubted, followed, lines, read, refusal, relations_of

B_BELOW_A, APART = ("a,b", "b<a"), ("a,b",)
ADD = "add the columns 'lower' and 'upper'"


def table(headings, first, second):
    return lines(f"name,{headings}", f"a,{first}", f"b,{second}")


def delimited(separator):
    def write(records):
        text = io.StringIO()
        rows = [records[0], *(record.values() for record in records)]
        csv.writer(text, delimiter=separator).writerows(rows)
        return text.getvalue()

    return write


def by_columns(records):
    return json.dumps({key: [record[key] for record in records] for key in records[0]})


def as_rows(records):
    return json.dumps([list(records[0]), *(list(record.values()) for record in records)])


WRITERS = [*map(delimited, ",;\t|"), json.dumps, by_columns, as_rows]


def leaderboard(rng):
    """(name, score, down, up), in hundredths. Any row may be a baseline."""
    rows = [
        (f"m{k}", rng.randint(2000, 9000), rng.randint(9, 900), rng.randint(9, 900))
        for k in range(6)
    ]
    baseline = rng.randrange(12)
    return [(*row[:2], 0, 0) if k == baseline else row for k, row in enumerate(rows)]


def decimal(hundredths):
    return f"{hundredths // 100}.{hundredths % 100:02}"


def shuffled(records, rng):
    keys = rng.sample(list(records[0]), len(records[0]))
    return [{key: record[key] for key in keys} for record in records]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("offsets", ["(-{0}, +{1})", "[−{0}; +{1}]", "(+{1}, -{0})", "[-{0}, {1}]"])
def test_offsets_give_way_to_the_true_endpoints(cli, write, offsets):
    rng = random.Random(offsets)
    for low, high in (("q025", "q975"), ("2.5%", "97.5%"), ("worst", "best"), ("lower", "upper")):
        rows = leaderboard(rng)
        records = [
            {
                "name": name,
                "score": decimal(score),
                "95% CI": offsets.format(decimal(down), decimal(up)),
                "tokens": rng.randint(300, 700),
                low: decimal(score - down),
                high: decimal(score + up),
            }
            for name, score, down, up in rows
        ]
        records = shuffled(records, rng)
        spans = [(score - down, score + up) for _, score, down, up in rows]
        assert read(cli, write(records)) == relations_of([row[0] for row in rows], spans)

        without = [{k: v for k, v in record.items() if k not in (low, high)} for record in records]
        message = refusal(cli, write(without))
        assert "'score' lies outside them in every row" in message and "--" not in message


@pytest.mark.parametrize(
    "text",
    [
        table("score,q05,q95,CI", '80.04,78.11,83.02,"(-1.9, +3.0)"', '60,59,62,"(-1.0, +2.0)"'),
        table("score,q05,q95,CI", '80,78,83,"(-2, +3)"', '60,59,62,"(-1, +2)"'),
        table("gain,q05,q95,CI", '0.25,0.15,0.35,"(-0.10, 0.10)"', '0,-0.10,0.10,"(-0.10, 0.10)"'),
        table("score,lo_end,hi_end,err_low,err_high", "80,78,83,2,3", "60,58,61,2,1"),
        table("mean,ci_lower,ci_upper,CI", '80,78,83,"(2, 3)"', '60,59,62,"(1, 2)"'),
    ],
)
def test_sums_are_recognised_through_rounding_and_without_signs(cli, text):
    assert read(cli, text) == described(*B_BELOW_A)


@pytest.mark.parametrize(
    "text",
    [
        table("score,q975,q025,CI", '80,90,70,"(-2, +3)"', '60,65,50,"(-1, +2)"'),
        table("score,q975,q025,CI", "80,83,78,+3/-2", "60,62,59,+2/-1"),
        table("q025,mean,sd,q975", "78,80,1,82", "58,60,1,62"),
    ],
)
def test_other_quantiles_are_the_only_offer(cli, text):
    advice = "--start-column q025 --end-column q975"
    assert followed(cli, text, advice) == described(*B_BELOW_A)
    assert refusal(cli, text).count("--start-column") == 1


def test_columns_round_the_estimate_are_offered(cli):
    text = table("Estimate,Est.Error,l-95% CI,u-95% CI,Rhat", "5,1,3,7,1", "-1,1,-3,1,1")
    advice = "--start-column 'l-95% CI' --end-column 'u-95% CI'"
    assert followed(cli, text, advice) == described(*B_BELOW_A)
    assert refusal(cli, text).count("--start-column") == 1


@pytest.mark.parametrize(
    "text",
    [
        table("mmlu,CI", '80,"(-2, +3)"', '60,"(-1, +2)"'),
        table("score,range", '80%,"(-2, +3)"', '60%,"(-1, +2)"'),
        table("score,CI", '80,"(-2, +3)"', '1,"(-1, +2)"'),
        table("score,CI", "80,-", '60,"(-1, +2)"'),
        table("score,CI", '80,"(-0, +0)"', '60,"(-0, +2)"'),
        table("score,CI", '80,"(-2, +3)"', '60,"(-1, +2)"\nc,40,"(+1, +2)"'),
        table("score,CI", '80,"(3, 2)"', '60,"(1, 2)"'),
        table("rating,ci_lower,ci_upper", "80,-2,3", "60,-1,2"),
        table("score,lower,upper", "80,-2,3", "60,-1,2"),
        table("value,err_low,err_high", "80,2,3", "60,1,2"),
    ],
)
def test_offsets_alone_are_refused(cli, text):
    for flags in ("", "--from intervals"):
        message = refusal(cli, text, flags)
        assert "look like offsets" in message and ADD in message and "--" not in message


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    ("estimate", "error", "cell"),
    [
        *(("estimate", error, "0.{}") for error in ("se", "S.E.", "std.error", "stderr", "SEM")),
        *(("mean", error, "0.{}") for error in ("sd", "StdDev", "variance", "sigma", "ci95")),
        *(("income", error, "{}") for error in ("margin of error", "income_moe", "+/-", "±")),
        *(("Elo", "spread", cell) for cell in ("+{}/-2", "±{}", "−1 / +{}", "(-1%, +{}%)")),
    ],
)
def test_an_error_is_never_offered_as_an_end(cli, write, estimate, error, cell):
    rng = random.Random(error + cell)
    records = [{"name": f"r{k}", estimate: -k, error: cell.format(k)} for k in (1, 2, 3)]
    message = refusal(cli, write(shuffled(records, rng)))
    assert f"{estimate!r} and {error!r} look like an estimate and its error" in message
    assert ADD in message and "--" not in message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Survey,,\n" + table("estimate,se", "-1,2", "1,3"), "which are no endpoints"),
        ("estimate,se\n-1,2\n1,3", "which are no endpoints"),
        ("  Estimate Std. Error\na   -1.285     1.8776\nb   -5.344     0.5591", "no endpoints"),
        ("Estimate Std. Error t value\na -1.2 1.8 3\nb -5.3 0.5 4", "is no endpoint"),
        ('{"estimate": [-1, -2], "se": [0.5, 0.5]}', "which are no endpoints"),
        (table("estimate,se,statistic,p.value", "-1,2,3,4", "1,2,3,4"), "which are no endpoints"),
        (table("score", "80 ± 2", "60 ± 1"), "in one cell"),
        (table("score", "16.8 (0.3)", "18.9 (0.4)"), "in one cell"),
        (table("score", '"80 (78, 83)"', '"60 (59, 62)"'), "in one cell"),
        (table("start,duration", "0,5", "1,7"), "holds 'start' plus 'duration'"),
        (table("estimate,n", "1,50", "2,70"), "found no columns"),
        (table("mean,median", "1,2", "3,4"), "found no columns"),
    ],
)
def test_no_columns_are_offered_against_their_headings(cli, text, cause):
    message = refusal(cli, text)
    assert cause in message and "--" not in message


def test_the_columns_that_the_refusal_asks_for_are_read(cli):
    text = table("estimate,se,lower,upper", "18.9,0.4,18.1,19.7", "16.8,0.3,16.2,17.4")
    assert read(cli, text) == described(*B_BELOW_A)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (table("score,interval", '80,"[4, 5]"', '60,"[0, 3]"'), B_BELOW_A),
        (table("votes,CI", '80,"[4, 5]"', '60,"[-1, 3]"'), B_BELOW_A),
        (table("weight,range", '80,"[-1, 3]"', '60,"[-4, 5]"'), APART),
        (table("estimate,mean_age,CI", '1,80,"[-1, 3]"', '0,60,"[-4, 5]"'), APART),
        (table("estimate,CI", '4,"(+3, +5)"', '0,"(-1, +2)"'), B_BELOW_A),
        (table("score,lower,upper", "80,5,inf", "60,-1,2"), B_BELOW_A),
        (table("value,start,end", "80,4,5", "60,0,3"), B_BELOW_A),
        (table("error,error_low,error_high", "5,4,6", "2,1,3"), B_BELOW_A),
        ('{"mean": {"CI": [4, 5], "n": 9}, "sd": {"CI": [1, 2], "n": 9}}', ("mean,sd", "sd<mean")),
        (table("x,y,z,lower,upper", "1,-3,6,4,5", "2,1,5,1,3"), B_BELOW_A),
    ],
)
def test_true_intervals_beside_other_numbers(cli, text, right):
    assert read(cli, text) == described(*right)


def test_random_intervals_beside_random_numbers(cli):
    rng = random.Random(27)
    for _ in range(60):
        spans = [sorted(rng.sample(range(-3, 9), 2)) for _ in range(3)]
        records = [
            {"name": name, "range": str(span), **{key: rng.randint(-3, 9) for key in "uvw"}}
            for name, span in zip("abc", spans, strict=True)
        ]
        assert read(cli, rng.choice(WRITERS[:5])(records)) == relations_of("abc", spans)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (table("CI", '"(-2, +3)"', '"(-1, +2)"'), APART),
        (table("estimate,CI", '1,"(-2, +3)"', '0,"(-1, +2)"'), APART),
        (table("b,age,CI", '1,80,"(-2, +3)"', '0,60,"(-1, +2)"'), APART),
        (table("score,range", '80,"[-2, 3]"', '60,"[-1, 2]"'), APART),
        (table("score,CI", '8,"[-2, 3]"', '1,"[-1, 2]"'), APART),
        (table("score,CI", '80,"[4, 5]"', '60,"[1, 2]"'), B_BELOW_A),
    ],
)
def test_what_may_be_offsets_is_read_with_a_doubt(cli, text, right):
    order, doubt = doubted(cli, text)
    assert order == described(*right) and "may be offsets" in doubt
    assert read(cli, text, re.search(r"\((--.*) confirms", doubt)[1]) == order


def test_two_keys_with_pairs_may_be_an_estimate_and_its_error(cli):
    order, doubt = doubted(cli, '{"mean": [1, 2], "sd": [0.3, 0.4]}')
    assert order == described("mean,sd", "sd<mean") and "an estimate and its error" in doubt


def test_a_first_row_without_brackets_is_no_header(cli):
    assert "line 2 has no endpoints" in refusal(cli, table("n,CI", "80,NA", '60,"[1, 2]"'))


def test_an_index_of_intervals_needs_no_heading_under_a_title(cli):
    text = lines("Counts,", ",n", '"[2, 3)",4', '"[0, 1)",5')
    assert read(cli, text) == described("1,2", "2<1")


def test_the_names_of_a_leaderboard_may_stand_anywhere(cli):
    text = lines("score,CI,q05,q95,model", '80,"(-2, +3)",78,83,a', '60,"(-1, +2)",59,62,b')
    assert read(cli, text) == described(*B_BELOW_A)
