"""The names in statements such as `a < b`. One without quotes must not be something else."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from verify.readers.given import Input
from verify.readers.source import quote

#: Other relations, and pieces of arrows and of LaTeX.
_NO_NAME = re.compile(
    r"[←-⇿\u2223-∦∧\u223c-⊋⊏-⊒⋘-⋭⟰-⟿⪯⪰\uf3d4]|--|\|\||&&|\s[|~&/]\s(?=\w\b)|^[.…⋯]+$|:$|\s-$|^-\s|^@(?:start|end)|^[\w]~[\w]$"
    r"|\\(?:\W|(?:le|ge|ne)q?\b|q?quad|parallel|sim|[lc]?dots|land|wedge|text|(?:prec|succ)eq)"
)
_SYMBOL = re.compile(r"[^\W\d]?_?\d*")
_SEVERAL = re.compile(r"[{\[].*[,\s].*[}\]]|\(.*,.*\)|\[\]")
#: What may open a statement: a bullet, a number in a list, a label, or Posets.jl's word.
_OPENING = r"(?:[*•+–—]|\d+\.|\(\w{1,3}\)|\[\d+\]|.*:|Relation|assert)\s+"
#: What may close it: a full stop, a remark or a label.
_CLOSING = r"(?<![.$])[.$]++$|\s(?://|%).*|\s?:\s.*|(?<=\w) ?\[[^][\d][^][]*\]$"
_TRIMMINGS = re.compile(rf"^{_OPENING}|^\$|{_CLOSING}|^[{{\[('‘“](.*)[}}\])'’”]$")
_KEYWORDS = ("relation", "edge", "arc", "constraint", "let", "given", "assume", "if", "where")
_QUOTE_IT = "put it in double quotes if it is one name"

#: A name, what is wrong with it, and whether that is likely enough to refuse it.
Doubt = tuple[str, str, bool]


class Names:
    def __init__(self, statements: Sequence[tuple[int, list[str]]]) -> None:
        """Each statement is a line's number, and its names as they are written."""
        self.first_line: dict[str, int] = {}
        for line, written in statements:
            for name in written:
                self.first_line.setdefault(name.strip('"'), line)
        self._unquoted = {name for _, written in statements for name in written if name[0] != '"'}
        self._chains = [[n.strip('"') for n in written] for _, written in statements if written[1:]]

    def check(self, source: Input) -> None:
        found = (*self._misfits(), *self._joined(1), *self._joined(-1), *self._trimmed())
        for name, cause, likely in found:
            if name in self._unquoted and (likely or not source.doubts):
                source.doubt(f"line {self.first_line[name]}: {quote(name)} {cause}", refuse=likely)

    def _misfits(self) -> Iterator[Doubt]:
        """What is odd in one name is a way of naming if all names share it."""
        names = self.first_line
        related = {name for chain in self._chains for name in chain}
        inner = {name for chain in self._chains for name in chain[1:-1]}
        all_sets = all(name[:1] in "{[(∅" for name in names)
        all_equations = all("=" in name for name in names)
        all_phrases = all(" " in name for name in names)
        for name in names:
            words = [word for word in name.split() if word not in ("and", "or", "&")]
            if name not in related and len(name.split()) > 1 and not all_sets:
                advice = "start a title with #, quote one name, or put commas between several"
                yield name, f"could be a title, one element or several; {advice}", True
            elif _NO_NAME.search(name) or ("=" in name and not all_equations):
                yield name, f"holds a sign that is not read; write < or >, or {_QUOTE_IT}", True
            elif _SEVERAL.fullmatch(name) and not all_sets:
                advice = f"write each relation out, or {_QUOTE_IT}"
                yield name, f"could be several elements; {advice}", True
            elif len(words) > 1:
                # As in `a < b and c < d`, and `a < b a < c`.
                joined, known = len(words) < len(name.split()), [word in names for word in words]
                two = len(words) == 2 and name in inner
                likely = (
                    (not all_phrases and all(map(_SYMBOL.fullmatch, words)))
                    or (joined and (any if name in inner else all)(known))
                    or (two and (words[0] == words[1] or "  " in name))
                )
                if likely or (joined and name in inner) or (two and known[1]):
                    advice = f"put ';' between statements, or {_QUOTE_IT}"
                    yield name, f"could be two names; {advice}", likely

    def _trimmed(self) -> Iterator[Doubt]:
        """With a label or a full stop, one element would become two. But a < {a} has two."""
        related = {pair for chain in self._chains for pair in pairwise(chain)}
        for name in self.first_line:
            core = _TRIMMINGS.sub(r"\1", " ".join(name.replace("\u200b", "").split()))
            if core != name and core in self.first_line:
                cause = f"could be {quote(core)}, which stands elsewhere too; {_QUOTE_IT}"
                yield name, cause, not {(name, core), (core, name)} & related

    def _joined(self, way: int) -> Iterator[Doubt]:
        """Words before a statement may have joined its first name, as in `Relation 1 < 2`.

        With `way` = -1, all is read backwards, which finds words after a statement.
        """
        chains = [chain[::way] for chain in self._chains]
        firsts, others = {c[0] for c in chains}, {name for c in chains for name in c[1:]}
        # Where other names open in the same way, that is how names are made.
        usual, leads = ({_lead(name, way) for name in each} for each in (others, firsts))
        opens = way == 1 and not any(map(re.compile(_OPENING).match, others))
        uniform = len(leads) == 1 < len(firsts)
        for name, *rest in chains if leads - usual - {""} else []:
            words, neighbour = _words(name)[::way], _words(rest[0])[::way]
            cores = {" ".join(words[k:][::way]) for k in range(1, min(len(words), 10))}
            if not cores or _lead(name, way) in usual or cores & {*rest}:
                continue
            # In Week 1 < 5 km run, the numbers meet by chance.
            apart = neighbour[1:] and neighbour[0].isdigit() and not uniform
            alike = not apart and _kind(words[-1]) == _kind(neighbour[0]) != ""
            known = bool(cores & others)
            likely = alike or (known and uniform) or (opens and bool(re.match(_OPENING, name)))
            if likely or (way == 1 and (known or words[0].lower() in _KEYWORDS)):
                cause = f"may hold words that stand {'before' if way == 1 else 'after'} a statement"
                yield name, f"{cause}; delete them, or {_QUOTE_IT}", likely


def _words(name: str) -> list[str]:
    return name.replace(":", " ").split() or [name or " "]


def _lead(name: str, way: int) -> str:
    """The first of several words, with any number in it as 0."""
    first, *more = _words(name)[::way]
    return re.sub(r"\d+", "0", first).casefold() if more else ""


def _kind(word: str) -> str:
    """Symbols of one kind are a and b, or 1 and 2, or M1 and M2. Other words are of none."""
    letter = "" if word[0].isdigit() else "A" if word[0].isupper() else "a"
    return letter + "0" * word[-1].isdigit() if _SYMBOL.fullmatch(word) else ""
