"""What a program writes round a literal: prompts, comments, an assignment and a semicolon."""

import re

from verify.readers.source import blank

PROMPT = re.compile(
    r"(?m)^[ \t]*(?:sage:|\.\.\.\.:|>>>|i\d+ :|(?:julia|gap)>|(?:In|Out) ?\[\d+\](?::=|[:=]))"
)
DEPTH = dict.fromkeys("([{", 1) | dict.fromkeys(")]}", -1)
_STRING = r'(?<!\\)"(?:[^"\\\n]|\\.)*+"'
#: In Mathematica, // also applies a function, which may stand in a chain or inside another.
_REARRANGING = (
    r" *(?:\w++ *+(?://|[\[@]) *+){0,5}"
    r"(?:Transpose|Reverse|(?:Inverse|Sort|Rotate(?:Left|Right)|ConjugateTranspose)(?! *\w))"
)
#: Julia and Macaulay2 print the type too.
_COMMENT = (
    rf"(?<![^\s,;\[\])}}])(?://(?!{_REARRANGING})|%).*|(?<!\S)#.*|(?s:\A<!--.*?-->)"
    r"|(?s:/\*.*?(?:\*/|\Z)|\(\*.*?(?:\*\)|\Z))|(?m:^[ \t]*(?:--.*|\d+-element .*:$|o\d+ : List$))"
)
_ASSIGNMENT = re.compile(
    r"[\s>]*+(?:(?:export|default|const|let|var|local|val) +)*+"
    r"(?:(?!(?i:elements)\b)[\w.$]++ *+(?:: *\w[][\w, ]*+)?(?::=|=|<-)\s*+)?"
    r"(?=[\w.]*+ ?[\[({])"
)
#: A format reads these calls, and a container only holds its literal. Any other may alter it.
_LITERAL = r"\s*(?:Graph|\w*[Pp]oset|\w*lattice)? ?(?:[\[({][\])}]?[\s,]*)+"
_CONTAINER = re.compile(
    r"(?s)((?:\w+\.)?(?:array|tensor|[Mm]atrix|(?:frozen)?set|Set|list|tuple|OutEdgeView) ?"
    r"(\((?:ZZ,|QQ,)?(?=\s*+[\[({]))?)(.*?)(?(2)(?:, *dtype=[\w.]+)?\))"
)
#: These build a matrix from a flat list or from sizes, as R's matrix(c(0, 1, 0, 0), 2) does.
_BUILDER = re.compile(
    r"(?:\w+\.)?(?:array|tensor|[Mm]atrix) ?\((?!(?:ZZ,|QQ,)?\s*+[\[({])[^(\[{=]*+[(\[{=]"
    r"|[Mm]atrix ?\(\d+(?:, *\d+){1,2}\)"
)
#: Whether a call fills rows or columns first depends on its language and its arguments.
NO_MATRIX = "a call is not a matrix, and is never evaluated; print its result, and give the rows"


def outline(text: str) -> str:
    """Without what brackets hold: `f(x, [y]) {z}` gives `f() {}`."""
    depth, kept = 0, []
    for token in re.findall(rf'{_STRING}|[^][(){{}}"]+|.', text):
        step = DEPTH.get(token, 0)
        if min(depth, depth + step) <= 0:
            kept.append(token)
        depth += step
    return "".join(kept)


def unwrapped(text: str) -> str:
    """If the text is a literal and its wrapping, the literal; else the text."""
    bare = PROMPT.sub(blank, text)
    if re.search(r"[%#]|//|[/(]\*|--|-element|: List", bare):
        bare = re.sub(rf"({_STRING}|'[^'\n]*+')|{_COMMENT}", lambda m: m[1] or blank(m), bare)
    if not (head := _ASSIGNMENT.match(bare)):
        return text
    margin, literal = blank(head), bare[head.end() :].rstrip(";:.$ \t\n")
    if (container := _CONTAINER.fullmatch(literal)) and not _BUILDER.match(literal):
        margin, literal = margin + " " * len(container[1]), container[3]
    whole = literal != text.strip() and re.fullmatch(_LITERAL, outline(literal))
    return margin + literal if whole else text


def stray(text: str) -> str:
    """The outline of a literal in a wrapping that is not known, if that is what the text is."""
    nested = re.search(r"""[\[({]\s*[\[({"']|\[[\d ,]+;""", re.sub(_STRING, '""', text))
    other_format = re.search(r"[Pp]oset|lattice|(?i:graph)|>|<(?!-)", text)
    around = " ".join(outline(text).split()) if nested and not other_format else ""
    return around if len(around) < 80 and around.strip("[](){}, ") else ""
