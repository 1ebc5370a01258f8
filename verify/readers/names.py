"""The names in statements such as `a < b`. One without quotes must not be something else."""

import re
from collections.abc import Iterator, Sequence

from polyhedra.errors import InputError
from verify.readers.source import quote

#: Other relations, and pieces of arrows and of LaTeX.
_NO_NAME = re.compile(
    r"[←-⇿\u2223-∦∧\u223c-⊋⊏-⊒⋘-⋭⟰-⟿⪯⪰\uf3d4]|--|\|\||&&|\s[|~&/]\s(?=\w\b)|^[.…⋯]+$|:$|\s-$|^-\s|^@(?:start|end)|^[\w]~[\w]$"
    r"|\\(?:\W|(?:le|ge|ne)q?\b|q?quad|parallel|sim|[lc]?dots|land|wedge|text|(?:prec|succ)eq)"
)
_SYMBOL = re.compile(r"[^\W\d]?_?\d*")
_SEVERAL = re.compile(r"[{\[].*[,\s].*[}\]]|\(.*,.*\)|\[\]")
#: A number in a list, a full stop, or a remark.
_TRIMMINGS = re.compile(r"^(?:[*•]|\d+[.)])\s+|^\$|[.$]+$|\s(?://|%).*")
#: What stands round the name in {a}, 'a' and a[label].
_WRAPPING = re.compile(r"^[{\[('‘“](.*)[}\])'’”]$|(?<=\w) ?\[[^][]*\]$")
_QUOTE_IT = "put it in double quotes if it is one name"


class Names:
    """Collects the names, and how each was used."""

    def __init__(self) -> None:
        self.first_line: dict[str, int] = {}
        self._unquoted: set[str] = set()
        self._related: set[str] = set()
        #: Those between two signs, where two statements may have run together.
        self._inner: set[str] = set()

    def add_chain(self, written: Sequence[str], line: int) -> list[str]:
        """Returns the names without their quotes."""
        names = [name.strip('"') for name in written]
        for name in names:
            self.first_line.setdefault(name, line)
        self._unquoted.update(name for name in written if name[0] != '"')
        if len(names) > 1:
            self._related.update(names)
            self._inner.update(names[1:-1])
        return names

    def require_certain(self) -> None:
        for doubts in (self._misfits(), self._lookalikes()):
            for name, doubt in doubts:
                if name in self._unquoted:
                    raise InputError(f"line {self.first_line[name]}: {quote(name)} {doubt}")

    def _misfits(self) -> Iterator[tuple[str, str]]:
        """What is odd in one name is a way of naming if all names share it."""
        names = self.first_line
        all_sets = all(name[:1] in "{[(∅" for name in names)
        all_equations = all("=" in name for name in names)
        all_phrases = all(" " in name for name in names)
        for name in names:
            if name not in self._related and len(name.split()) > 1 and not all_sets:
                advice = "start a title with #, quote one name, or put commas between several"
                yield name, f"could be a title, one element or several; {advice}"
            elif _NO_NAME.search(name) or ("=" in name and not all_equations):
                yield name, f"holds a sign that is not read; write < or >, or {_QUOTE_IT}"
            elif _SEVERAL.fullmatch(name) and not all_sets:
                yield name, f"could be several elements; write each relation out, or {_QUOTE_IT}"
            elif self._may_be_two(name, all_phrases):
                yield name, f"could be two names; put ';' between statements, or {_QUOTE_IT}"

    def _may_be_two(self, name: str, all_phrases: bool) -> bool:
        """As in `a < b and c < d`, and `a < b a < c`."""
        words = [word for word in name.split() if word not in ("and", "or", "&")]
        if len(words) < 2:
            return False
        joined = len(words) < len(name.split())
        symbols = not all_phrases and all(map(_SYMBOL.fullmatch, words))
        if name not in self._inner:
            return symbols or (joined and all(word in self.first_line for word in words))
        run_on = words[1] in self.first_line or words[1] == words[0] or "  " in name
        return symbols or joined or (len(words) == 2 and run_on)

    def _lookalikes(self) -> Iterator[tuple[str, str]]:
        """With a bullet, a label or a full stop, one element would become two."""
        by_core: dict[str, str] = {}
        for name in self.first_line:
            bare = _TRIMMINGS.sub("", " ".join(name.replace("\u200b", "").split()))
            unwrapped = _WRAPPING.sub(lambda match: match[1] or "", bare)
            for core in re.split(r"\s?:\s", unwrapped if unwrapped in self.first_line else bare):
                other = by_core.setdefault(core, name)
                for odd in (name, other):
                    if name != other and odd != core:
                        advice = f"write the name alone, or {_QUOTE_IT}"
                        yield odd, f"could be {quote(core)}, which stands elsewhere too; {advice}"
