"""What a table's headings say."""

import re
from collections.abc import Sequence

from verify.readers.options import Reading

_DEFAULT = Reading()
_NAMES = "name label element task title activity job event item interval id"
_WORDS = {
    "start": "start left from begin beginning starts lower low lo min l ℓ since lwr lcl",
    "end": "end right to finish stop ends upper high hi max r until due upr ucl",
}
_ROLES = {word: role for role, words in _WORDS.items() for word in words.split()}
#: These mean an end only beside their partner.
_PAIRED_WORDS = {"start": "ll lb lci started", "end": "ul ub uci up ended"}
_PAIRED = _ROLES | {word: role for role, words in _PAIRED_WORDS.items() for word in words.split()}
#: from_id and to_id are the ends of an edge.
_NODES = {"id", "node", "vertex", "child", "key", "station"}
_QUALIFIER = re.compile(r"(?<=.)(datetime|date|time|endpoint|point|bound|value|year|day|at)$")
_UNITS = "(?:datetime|date|time|year|month|week|day|hour|minute)"
_UNIT = re.compile(rf"(?<=.){_UNITS}$|^{_UNITS}(?=..)")
_SYNONYMS = {"begin": "start", "finish": "end", "stop": "end"}


def plain(heading: str) -> str:
    """'Start date (UTC)' and 'startDate' both become 'startdate'."""
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=\w) ?[(\[].*", "", heading[:100].casefold()))


def words_of(heading: str) -> list[str]:
    """'ci_lower', 'CI lower' and 'ciLower' all become ['ci', 'lower']."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z\d])|(?<=^[xyt])(?=min|max)", " ", heading[:100])
    return re.findall(r"[^\W_]+", spaced.casefold())


def role_of(heading: str) -> str | None:
    return _ROLES.get(_QUALIFIER.sub("", plain(heading)))


def stem_and_unit(heading: str) -> tuple[str, str]:
    """'Start time' and 'time_begin' become ('start', 'time'), and 'Start' becomes ('start', '')."""
    whole = plain(heading)
    unit = _UNIT.search(whole)
    stem = whole[: unit.start()] + whole[unit.end() :] if unit else whole
    return _SYNONYMS.get(stem, stem), unit[0] if unit else ""


def end_columns(headings: Sequence[str], reading: Reading = _DEFAULT) -> list[list[int]]:
    """Those that could be the start, and those that could be the end."""
    roles = list(map(role_of, headings))
    return [
        columns_of(headings, wanted) if wanted else [i for i, r in enumerate(roles) if r == role]
        for role, wanted in (("start", reading.start_column), ("end", reading.end_column))
    ]


def is_header(headings: Sequence[str], reading: Reading = _DEFAULT) -> bool:
    return all(end_columns(headings, reading)) or bool(paired_columns(headings))


def paired_columns(headings: Sequence[str]) -> list[tuple[int, int]]:
    """Headings that differ in one word, a start and an end: 'ci_lower' and 'ci_upper'."""
    found: dict[str, dict[tuple[str, ...], int]] = {"start": {}, "end": {}}
    for i, words in enumerate(map(words_of, headings)):
        for k, word in enumerate(words):
            if word in _PAIRED and len(word) > 1 and not _NODES.intersection(words):
                found[_PAIRED[word]].setdefault((*words[:k], "", *words[k + 1 :]), i)
    return [(i, found["end"][rest]) for rest, i in found["start"].items() if rest in found["end"]]


def columns_of(headings: Sequence[str], wanted: str) -> list[int]:
    """Those that a user means by this heading, or by this number counted from 1."""
    for same in (str, str.casefold):
        if found := [i for i, h in enumerate(headings) if same(h) == same(wanted.strip())]:
            return found
    return [i for i in range(len(headings)) if wanted == str(i + 1)]


def name_columns(headings: Sequence[str]) -> list[int]:
    """The likeliest first."""
    found = [plain(heading) for heading in headings]
    usual = [form for word in _NAMES.split() for form in (word + "name", word, word + "s")]
    return [found.index(word) for word in usual if word in found]
