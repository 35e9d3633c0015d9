"""How plausible a reading's names are: the signs that one is a scrap of something else."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.formats.structured.adjacency import SETTING
from kfvd.formats.typed.names import CODE_NAME, QUOTED, unquoted

_SCRAPS = {
    "holds a piece of an arrow": r"[-=]>|<[-=]|[→←↔⇒]|^>[ \w]|\s[-=<]+$|\s-[-[]\w",
    "is only punctuation": r"^([-=_*+~─]{3,}|[-+*/%&|<>!:]?==?|[][(){}<>;:,|&•]+)$",
    "ends with a separator": r"\w[,;:]$|\):$",
    "has a stray quotation mark": r"""^["'‘`“„«][^"'’`”“»]*$|^[^"`“„«]*[^\d"`“]["`”»]$""",
    "has a stray bracket": r"^<\w[^>]*$|^[^<]*\w>$",
    "is a time of day": r"^\[?(\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d\b(?!:)",
    "looks like code": r"^@(start|end)|^(def|fn|func|function) \w+\(",
}
_WORDING = {
    "looks like an expression": r"\s([-+*/=!<>:]?=|[+*<]|&&|\|\|)\s|[{}]|^\$([({]|this$)"
    r"|^(return|import|delete|echo) ",
    "looks like part of a log": r"\d:\d\d:\d\d\S{0,20}\s|^\[?(INFO|WARN|ERROR|DEBUG)\W",
    "reads like a sentence": r"\b(is|are|was|were|has|have|had|does|did|will|not|never|longer"
    r"|[Ww]e|[Yy]ou|[Tt]hey|that|which|[Ii]f|when|while|until|unless|because|but|held|holds)\s"
    r"|\s(not|never|and|or|the|\w+n['’]t)$|^(\S+\s+){6}",
}
_ANY_SCRAP = re.compile("|".join(_SCRAPS.values()))
_DECORATED = re.compile(
    r"^([*_`$]).+\1$|^\(?\w\)$|^\d+\.$|^([-*+•]|\d+[.)]) |^\w+(\(\(|\[\D|\{|\(\[)|^[A-Z]\d*\(\D"
)
_SMALL_WORD = re.compile(r"(^|\s)(the|an?|to|of|on|in|at|by|for|from|via|with|and|or)\s")
_PRONOUN = re.compile(
    r"which|who|[Ii]t(self)?|[Hh]e|[Ss]he|[Tt]hey|them|[Ww]e|us|me|[Yy]ou|[Tt]h(is|at)|each other"
    r"|(?i:(every|some|any)(one|body|thing))|(all|neither|none|\w+ of) .*"
)
_R_VALUE = re.compile(r"-?\d*\.?\d+L?|TRUE|FALSE|[\w.]+\(.+\)")
_SETTING = re.compile(
    r"(?i)true|false|yes|no|on|off|int|str|(?!(\d+\.){3})[\d.]+(px|em|m?s|[kmg]b?|%)?|.*://.*|/.+"
)
_KEY = re.compile(rf"(?i){SETTING.pattern}|host|user|password|error|warning|info|note|todo|subject")
_PROSE = re.compile(r"the|is|are|was|were|not|to|of|for|with|has|have|and|or|[-+*=<>]=?|\(.*\)")
_PARTICLES = {"de", "del", "da", "di", "la", "van", "von", "der"}  # as in Rio de Janeiro
_SYMBOLS = {"right", "left", "both", "list", "pair"}


class Flaw(NamedTuple):
    name: str
    sign: str = ""  # to follow the name. Without one it only counts against the reading


class NoGraph(InputError):
    """A refusal that `options` may override. Each is suggested only once it has been tried."""

    def __init__(self, cause: str, line: int | None, *options: dict[str, str]) -> None:
        super().__init__(cause, line)
        self.cause = cause
        self.options = [option for option in options if option]


def no_graph(seen: str, line: int | None, **option: str) -> NoGraph:
    return NoGraph(f"this does not look like a graph: {seen}", line, option)


def flaws(graph: Graph, text: str, links: set[str]) -> Iterator[Flaw]:
    """`links` are the kinds of arrow that were typed, and none for a table.

    What recurs at both ends of arcs is a name, however much it looks like something else.
    """
    least = bool(links) and links <= {"dash", "both"}  # such an edge gives arcs both ways by itself
    onward = {str(v) for v, heads in graph.adjacency() if len(heads) > least}
    through = onward & {v for v, arcs in graph.in_degree if arcs}
    in_quotes = {unquoted(name) for name in re.findall(QUOTED, text)} if links else set()
    names = [name for name in map(str, graph) if name not in in_quotes]
    for name in names:
        if not name.isalnum() and ((sign := _scrap(name)) or _DECORATED.search(name)):
            yield Flaw(name, sign * (bool(links) or name not in through))
        elif name in ("-", "*", "+") and name not in through and len(graph.succ[name]) > 1:
            yield Flaw(name)  # a bullet
    if links:
        yield from _flaws_of_wording(graph, text, links, names, through)
    if links == {"left"} and not any(_R_VALUE.fullmatch(v) for v in names if graph.pred[v]):
        values = (
            v for v in map(str, graph) if _R_VALUE.fullmatch(v) or (v in in_quotes and " " not in v)
        )
        yield from (Flaw(v, "after `<-` looks like R code") for v in values)
    elif links == {"right"} and not through:
        members = re.findall(
            r"\w->((?:next|prev|left|right|data)\b|\w+\([^()]*\)(?=;(?! *\S+->)))", text
        )
        members += re.findall(r"\A\s*(\$\w+)->\w+(?:\s+\$\w+->\w+)*+\s*\Z", text)  # PHP's
        yield from (Flaw(name, "looks like code") for name in members)
    elif links == {"list"}:
        yield from _flaws_of_lists(graph, text, through, [v for v in names if v not in onward])


def _scrap(name: str) -> str:
    plain = name.replace("\x1b[", "")  # a terminal's escape, which opens no bracket
    if any(plain.count(a) != plain.count(b) for a, b in ("()", "[]", "{}")):
        return "has a stray bracket"
    return _first_sign(_SCRAPS, name) if _ANY_SCRAP.search(name) else ""


def _first_sign(signs: dict[str, str], name: str) -> str:
    return next((sign for sign, pattern in signs.items() if re.search(pattern, name)), "")


def _flaws_of_wording(
    graph: Graph, text: str, links: set[str], names: list[str], through: set[str]
) -> Iterator[Flaw]:
    """Prose has dashes and verbs too, but its phrases do not come back at the other end."""
    wordy = 2 * len(through) > len(graph) or any(name.count(" ") > 1 for name in through)
    in_words, prose = bool(links - _SYMBOLS - {"dash"}), not through and links.isdisjoint(_SYMBOLS)
    punctuated = prose and re.search(r"(?m)[.!?]$| to ", text)
    for name in (name for name in names if in_words or not name.isalnum()):
        first, *rest = words = name.split() or [""]
        holds_vertex = rest and any(word.strip(".") in graph for word in words)
        runs_on = holds_vertex and (in_words or CODE_NAME.fullmatch(first))
        if (shaped := re.match(r"([A-Z]\d*)[({[]\D", name)) and shaped[1] in graph:
            yield Flaw(name, "has a label, which only Mermaid's `-->` takes")
        elif holds_vertex and all(word in graph or CODE_NAME.fullmatch(word) for word in words):
            yield Flaw(name, "seems to be several names")
        elif runs_on and not through and graph.succ.get(first) and " ".join(rest).islower():
            yield Flaw(name, "seems to end with a remark: put # before it")
        elif name not in through and not wordy and (sign := _first_sign(_WORDING, name)):
            yield Flaw(name, sign)
        elif name not in through and (
            (in_words and _PRONOUN.fullmatch(name))
            or ((prose or runs_on or (rest[2:] and not through)) and _SMALL_WORD.search(name))
            or (
                punctuated
                and any(w.isalpha() and w.islower() and w not in _PARTICLES for w in rest)
            )
        ):
            yield Flaw(name, "reads like a sentence")
        elif holds_vertex:
            yield Flaw(name)


def _flaws_of_lists(graph: Graph, text: str, through: set[str], sinks: list[str]) -> Iterator[Flaw]:
    """Settings, headers and logs have colons too, but their values are not each other's keys."""
    keys = {key.strip() for key in re.findall(r"(?m)(?:^|;)([^:;\n]++):", text)}
    keys |= {key.split(" ")[-1] for key in keys}
    heads, tails = ([str(v) for v, n in side if n] for side in (graph.in_degree, graph.out_degree))
    recurring, has_key = through | keys.intersection(heads), any(map(_KEY.fullmatch, tails))
    are_names = (
        2 * len(recurring) >= len(heads)
        or any(tail[:1].isdigit() for tail in tails)
        or (all(map(str.isdigit, heads)) and graph.size() > len(tails))
        or not (has_key or 3 * sum(bool(_SETTING.fullmatch(v)) for v in heads) > len(heads))
    )
    prose = set(filter(_PROSE.fullmatch, sinks))
    if prose:  # a word that is listed by itself is a name, and so is an operator with no operand
        prose -= set(re.findall(r"(?m)(?<=: )[-+*]|[-+*]$", text))
        prose -= {member.strip() for member in re.split(r"[][,;:\n]", text) if "(" not in member}
    for name in sinks:
        if name not in keys and (name in prose or (not are_names and _SETTING.fullmatch(name))):
            yield Flaw(name, "looks like a setting's value or prose")
    apart = [v for v in tails if v not in recurring and recurring.isdisjoint(graph.succ[v])]
    shared = sum(n for _, n in graph.in_degree if n > 1)
    if not (
        2 * len(apart) <= max(len(tails), len(keys))
        or all(CODE_NAME.fullmatch(v.replace("-", "")) for v in (*heads, *tails) if v[1:])
        or 2 * shared > graph.size()
        or len(re.findall(r"(?m)^\S+: (\w+(, \w+)+|\[.+\])$", text)) == len(tails)
    ):
        # A line or two leave a name little chance to come back.
        sure = text.strip().count("\n") > 1 or len(graph) > 4 or has_key
        sign = "looks like a setting or a header, as hardly any name comes back"
        yield Flaw(apart[0], sign * sure)
