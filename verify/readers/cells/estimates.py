"""How headings and cells speak of an estimate and its uncertainty, which are no endpoints."""

import re
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import permutations

from polyhedra.arithmetic import Exact
from polyhedra.errors import InputError
from verify.readers.cells.columns import plain, words_of
from verify.readers.cells.numbers import number

ESTIMATE = re.compile(
    r"(?:estimat(?:e|ion)|score|rating|mean|median|average|value|effect|coefficient|result)s?"
    r"|est|avg|elo|acc|accuracy|coeff?|beta|mu|μ|emmean|fit|rate|ratio|measurement"
    r"|diff|difference|cent(?:er|re)|mid|midpoint|nominal|mittelwert|moyenne"
)
#: Margins, deviations and variances.
_ERROR = re.compile(
    r"moe|margins?|tol|tolerance|radius|halfwidth|pm|plusminus|offsets?|var|variance"
    r"|s[de]|sem|[brp]se|mcse|std?(?:dev|err|error)|std|sigma|\u03c3|[xy]?err|errors?|d[xy]"
    r"|dev|deviation|mad|unc|uncertainty|standard(?:error|deviation|fehler|abweichung)|fehler|écarttype"
)
_CONFIDENCE = re.compile(r"\d*(?:ci|cri|hdi|hpd)\d*|conf|confint|confidence|credible")
_STATISTIC = re.compile(r"[ptzf](?:val|value|stat|ratio)|pr|p[tz]|statistic|df|n|count|rank|votes")

_AMOUNT = r"(?:\d++(?:[.,]\d++)?|\.\d++)(?:[eE][-+]?\d++)? ?%?"
_UP, _DOWN = rf"\+ ?{_AMOUNT}", rf"[-−–] ?{_AMOUNT}"
_MARGINS = rf"(?:±|\+/?[-−–]|\\pm) ?{_AMOUNT}|{_UP}[ ,;/]*{_DOWN}|{_DOWN}(?:[ ,;/]*| to ){_UP}"
_BRACKETED = rf"[(\[]{_AMOUNT}[)\]]|[(\[][-−]?{_AMOUNT}(?:[,;] ?| to | ?[-–] ?)[-−]?{_AMOUNT}[)\]]"
#: ±2, +3/-2 and (-2, +3). The estimate may stand in front, also as in 16.8 (0.3) and 80 (78, 83).
WITH_MARGIN = re.compile(
    rf"(?P<estimate>[-−+]?{_AMOUNT} *)?(?:[(\[]? ?(?:{_MARGINS}) ?[)\]]?|(?<=.)(?:{_BRACKETED}))"
)


def _says(pattern: re.Pattern[str], heading: str) -> bool:
    return any(map(pattern.fullmatch, (plain(heading), *words_of(heading))))


def names_error(heading: str) -> bool:
    return _says(_ERROR, heading) or bool(re.search(r"±|\+/?[-−]", heading))


def names_uncertainty(heading: str) -> bool:
    return names_error(heading) or _says(_CONFIDENCE, heading)


def names_statistic(heading: str) -> bool:
    """Such as a p-value or the size of a sample."""
    return bool(_STATISTIC.fullmatch(plain(heading)))


def names_estimate(heading: str) -> bool:
    return _says(ESTIMATE, heading) and not (names_uncertainty(heading) or names_statistic(heading))


def quantile_columns(headings: Sequence[str]) -> list[tuple[int, int]]:
    """Headings that cut off equal tails, such as 'q025' and 'q975', or '5%' and '95%'."""
    levels = []
    for i, heading in enumerate(headings[:50]):
        if match := re.fullmatch(r"(\D*)(\d{1,4}(?:[._,]\d{1,4})?)(\D*)", heading):
            levels.append((i, plain(match[1] + match[3]), re.sub("[_,]", ".", match[2])))
    return [
        (i, k)
        for (i, stem, low), (k, other_stem, high) in permutations(levels, 2)
        if stem == other_stem and _are_tails(low, high)
    ]


def _are_tails(low: str, high: str) -> bool:
    if (low + high).isdigit() and len(low) == len(high) > 1:
        low, high = f"0.{low}", f"0.{high}"
    return 0 < Fraction(low) < Fraction(high) and Fraction(low) + Fraction(high) in (1, 100)


def amount(text: str) -> Exact | None:
    """A number with either decimal mark, or a percentage. It is only evidence, never an end."""
    with suppress(InputError):
        for mark in ".,":
            if (value := number(text.removesuffix("%"), mark)) is not None:
                return value
    return None
