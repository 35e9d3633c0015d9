"""Arcs in a row: `(a, b), (b, c)`, in any brackets, or `a,b b,c`, `a b, b c` or `a->b b->c`."""

import re

from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.typed.names import NUMBER, RIGHT, unquoted

_NAME = (
    r"""\s*+("[^"\n]*+"|'[^'\n]*+'|(?:[^][,(){}<>⟨⟩→\n-]|-(?!-*>)|(?<=\w)\[\w*\]|<\w+>)++)\s*+"""
)
_BRACKETED = (
    rf"[(<⟨[{{]{_NAME}(?:,|{RIGHT}){_NAME}(?:,\s*+{NUMBER}\s*+)?[])>⟩}}]|\((\w+)[ ;] ?(\w+)\)"
)
_ROWS = {  # each kind of pair without brackets, and a line of them
    r"(\w++),(\w++)": re.compile(r"(?!\w+,\D\w+ \w+,\w+$)\w++,\w++([;\s]++\w++,\w++)*+[.;]?"),
    r"(\w++) ++(\w++)": re.compile(
        r"\w++ ++\w++( *+[,;](?![^\W\d]\w+ \d) *+\w++ ++\w++){2,}+[.;]?"
    ),
    r"(\w++)-(\w++)": re.compile(r"(([A-Za-z]?\d++|\w)-([A-Za-z]?\d++|\w)\b[\s,;.]*+){3,}+"),
    rf"(\w++) *+(?:{RIGHT}|>) *+(\w++)": re.compile(rf"(\w++ *+(?:{RIGHT}|>) *+\w++[\s,;.]*+)++"),
}
MARK = re.compile(
    rf"{_BRACKETED}|(?:{RIGHT}) *+\w++[ \t]++\w++ *+(?:{RIGHT})"
    r"|\A\s*+(\w++,\w++[; ]++\w++,\w|\w++ ++\w++ *+[,;]|\w\w, \w\w,|\w++[->]\w++[,; ]|\{)"
)
_GAP = r"(?:#|//|%).*|[,;.\s]++|[][{}]|\band\b"


def read(source: Source, out: GraphBuilder) -> None:
    text = source.text
    limits.check_counts(arcs=text.count("("))
    lines = [line for _, line in source.lines(COMMENTS)] if len(text) < 100_000 else [text.strip()]
    is_row = len(lines) == 1 or any(line.count(",") > 2 or re.search(RIGHT, line) for line in lines)
    bare = [p for p, row in _ROWS.items() if is_row and all(map(row.fullmatch, lines))]
    pair = bare[0] if bare else _BRACKETED
    line, counted, left = 1, 0, dict[int, list[str]]()
    for token in re.finditer(rf"{pair}|{_GAP}|(?P<stray>[^\s,;(<[\]}}]++|\S)", text):
        if not token.lastindex:
            continue
        line, counted = line + text.count("\n", counted, token.start()), token.start()
        names = [name.strip() for name in token.groups() if name]
        if (stray := token["stray"]) and len(stray) == 2 and all(map(out.declared, stray)):
            names = list(stray)  # `ab` for the arc from a to b
        elif stray:
            left.setdefault(line, []).append(stray)
            continue
        out.links.add("pair")
        if token[0][0] == "{" or (bare and re.fullmatch(r"\w+-\w+", token[0])):
            out.skip(line, token[0], "leaves its direction open: write (a, b) or a -> b")
        elif counted and text[counted - 1].isalnum():
            out.skip(line, left.get(line, [""])[-1] + token[0], "looks like code")
        elif not all(names := [name if name.isalnum() else unquoted(name) for name in names]):
            out.skip(line, token[0], "lacks a name")
        else:
            out.arc(names[0], names[1])
    for number, words in left.items():
        is_cut = re.search(r"[(<]", rest := " ".join(words))
        out.skip(number, rest, "is no pair such as (a, b)" * bool(is_cut))
    if len(lines) > 1 and all(re.fullmatch(r"(\([^()]*\)[\s;|]*){2}", line) for line in lines):
        out.strained = dict.fromkeys(range(len(lines)), 0.6)  # two columns of coordinates
    if text.count("{") > text.count("}") or text.count("[") > text.count("]"):
        end = text.rstrip()[-20:]
        out.skip(source.last_line, end, "leaves a bracket open: is the file cut off?")
