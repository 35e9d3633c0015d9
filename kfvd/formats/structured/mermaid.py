"""Mermaid flowcharts, alone or fenced in a Markdown page."""

import re
from collections.abc import Iterator

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.structured.drawn import plain_text, report_invisible

_FENCE = re.compile(
    r"^[ \t]*+(```++|~~~++|:::)[ \t]*+\{?mermaid\b.*+\n((?:(?![ \t]*+\1[`~]*+[ \t]*+$).*+\n?)*+)",
    re.MULTILINE,
)
_COMMENT = r"%%\{(?:[^%]|%(?!%))*+(?<=\})%%|%%.*+"
PREAMBLE = rf"\s*+(?:---[ \t]*+\n(?:(?![ \t]*+---).*+\n)*+[ \t]*+---)?(?:\s|{_COMMENT})*+"
_KIND = re.compile(rf"{PREAMBLE}(?P<kind>[\w-]*+)")
_HEADER = re.compile(
    rf"{PREAMBLE}(?:flowchart(?:-elk)?|graph)"
    r"(?:[ \t]++(?P<direction>LR|RL|TD|TB|BT)\b|[ \t]*+(?=[;\n]|\Z))(?!\s*+[{[])",
    re.IGNORECASE,
)
_GAP = re.compile(rf"(?:[\s;]|{_COMMENT})*+")
_STOP = r"[ \t]*+(?=[;\n]|%%|\Z)"
_STOP_AT = re.compile(_STOP)
_QUOTED = r'"[^"]*+"'
_KEYWORD = re.compile(
    rf'(?P<end>end){_STOP}|subgraph\b(?![ \t]*+[-=&])(?P<title>(?:{_QUOTED}|[^"\n;])*+)'
    r"|(?:style|classDef|class|linkStyle|click|direction)[ \t]++(?![-=<&~])"
    r"""(?:"[^"\n]*+"|[^\n;]|;[ \t]*+[\w-]++:(?!:))++"""
    r"|acc(?:Title|Descr)[ \t]*+(?::.*+|\{[^{}]*+\})"
)
# Longer openings first. Slanted shapes are square ones with a slash inside each bracket.
_BRACKETS = ("((( )))", "(( ))", "([ ])", "[[ ]]", "[( )]", "{{ }}", "[ ]", "( )", "{ }", "> ]")
_SHAPE = "|".join(
    rf'{re.escape(left)}((?:{_QUOTED}|[^"{re.escape(left[-1].replace(">", "[") + right[0])}])*+)'
    + re.escape(right)
    for left, right in map(str.split, _BRACKETS)
)
_ID = r"""(?:[^][\s(){}<>|;,"@~=:%-]++|-(?![->.])|=(?![=>])|:(?!::)|@(?![-={~<])|%(?!%))++"""
_CLASS = r"(?::::\w++(?:-\w++)*+)?"
_NODE = re.compile(
    rf'(?!&)({_ID}){_CLASS}(?:[ \t]*+(?:{_SHAPE}))?{_CLASS}(?:@\{{((?:{_QUOTED}|[^"{{}}])*+)\}})?'
)
_AND = re.compile(r"[ \t]*+&[ \t]*+")
_TIP = rf"(?:>|[xo](?!{_STOP}))"  # in `a---x`, the x is a vertex
_LINK = re.compile(
    r"(?:\s*+(?P<id>[\w.]++)@)?(?:[ \t]*+(?P<back>[<xo])|\s*+)(?P<line>"
    rf'(?:--(?![->xo])(?:{_QUOTED}|[^"\n-]|-(?!-))++)?(?:-{{2,}}+{_TIP}|-{{3,}}+)'
    rf'|(?:==(?![=>xo])(?:{_QUOTED}|[^"\n=]|=(?!=))++)?(?:={{2,}}+{_TIP}|={{3,}}+)'
    rf'|(?:-\.(?![.-])(?:{_QUOTED}|[^"\n.]|\.++(?!-))++-?|-?)\.++-{_TIP}?'
    rf'|--(?:[^"\n-]|-(?!-))++-{{2,}}+>|~{{3,}}+)'
    rf'(?:[ \t]*+\|(?:{_QUOTED}|[^"|\n])*+\|)?\s*+'
)
_LABEL_FIELD = re.compile(r"""\blabel\s*+:\s*+("[^"]*+"|'[^']*+'|[^,\n]*+)""")


def looks_like(source: Source) -> bool:
    if header := _HEADER.match(source.text):
        # Without a direction, `graph` may as well be a title or a vertex.
        return bool(header["direction"] or re.search(r"-->|---|==>|\.->", source.text))
    return any(_fenced(source.text))


def read(source: Source, out: GraphBuilder) -> None:
    text = source.text
    limits.check_counts(arcs=text.count("->"))
    spans = ([] if _HEADER.match(text) else list(_fenced(text))) or [(0, len(text))]
    charts = [(header.end(), end) for start, end in spans if (header := _HEADER.match(text, start))]
    if not charts and re.match(r".*-->", text.lstrip()):
        charts = spans
    if not charts:
        found = _KIND.match(text, spans[0][0])
        assert found  # every part of the pattern is optional
        raise InputError(
            f"only Mermaid flowcharts are read, and this starts with {quoted(found['kind'])}: "
            "write `flowchart LR` and then arcs such as `a --> b`",
            source.line_at(found.start("kind")),
        )
    out.several_graphs(len(charts), source.which)
    if others := len(spans) - len(charts):
        out.notices.append(f"{count(others, 'Mermaid diagram')} skipped: only flowcharts are read.")
    _Flowchart(source, out, *charts[source.which]).read()


def read_fragment(source: Source, out: GraphBuilder) -> None:
    """Lines that were copied without their `flowchart`."""
    _Flowchart(source, out, 0, len(source.text)).read()


def _fenced(text: str) -> Iterator[tuple[int, int]]:
    return (fence.span(2) for fence in (_FENCE.finditer(text) if "mermaid" in text else ()))


class _Flowchart:
    def __init__(self, source: Source, out: GraphBuilder, start: int, end: int) -> None:
        self.source, self.out, self.position, self.end = source, out, start, end
        self.labels: dict[str, str] = {}  # of every node, in the order of first mention
        self.boxes: dict[str, str] = {}  # each subgraph's title
        self.linked: set[str] = set()
        self.link_ids: set[str] = set()
        self.invisible = 0
        self.swallowed = False

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.source.text, self.position, self.end):
            self.position = found.end()
        return found

    def error(self, cause: str) -> InputError:
        return InputError(cause, min(self.source.line_at(self.position), self.source.last_line))

    def unexpected(self, wanted: str) -> InputError:
        rest = self.source.text[self.position : self.end].partition("\n")[0].strip()
        found = f"{quoted(rest)}; write arcs as in `a[A name] --> b`"
        return self.error(f"expected {wanted}, found {found if rest else 'none: is it cut off?'}")

    def read(self) -> None:
        depth = 0
        while self.take(_GAP) and self.position < self.end:
            if not (keyword := self.take(_KEYWORD)):
                self.chain()
            elif keyword["title"] is not None:
                depth += 1
                if box := _NODE.fullmatch(keyword["title"].strip()):
                    self.boxes[box[1]] = _label(box)
            elif keyword["end"] and (depth := depth - 1) < 0:
                raise self.error("this `end` closes no subgraph")
        if depth:
            raise self.error("a subgraph has no `end`: is the file cut off?")
        self.declare()

    def chain(self) -> None:
        tails = self.nodes()
        while link := self.take(_LINK):
            line, tip = link["line"], link["line"][-1]
            if link["back"] == "<" and tip != ">":
                raise self.error("Mermaid draws no arrow that points left alone: turn it round")
            heads = self.nodes()
            self.link_ids.add(link["id"])
            if line[-2:] in ("-o", "-x") and line.startswith("---") and link[0].endswith(tip):
                self.report_swallowed(tip, heads[0])
            if tip == "~":
                self.invisible += len(tails) * len(heads)
            else:
                two_way = tip in "-=" or link["back"] in ("<", tip)
                self.out.arcs_between(tails, heads, two_way)
                self.linked.update(tails, heads)
            tails = heads
        if not self.take(_STOP_AT):
            raise self.unexpected("a link or the end of the line")

    def nodes(self) -> list[str]:
        names = []
        while node := self.take(_NODE):
            names.append(name := node[1])
            if name not in self.labels:
                self.labels[name] = ""
                limits.check_counts(vertices=len(self.labels))
            if node.lastindex != 1:
                self.labels[name] = _label(node) or self.labels[name]
            if not self.take(_AND):
                return names
        raise self.unexpected("a node")

    def report_swallowed(self, tip: str, head: str) -> None:
        if not self.swallowed:
            self.swallowed = True
            self.source.guess(
                f"As in Mermaid, the {tip} of {quoted(f'---{tip}{head}')} was read as an "
                "arrowhead. If it starts the name, put a space before it."
            )

    def declare(self) -> None:
        for name, label in self.labels.items():
            if name in self.linked or (name not in self.boxes and name not in self.link_ids):
                self.out.vertex(name, self.boxes.get(name) or label)
        if linked_boxes := [box for box in self.boxes if box in self.linked]:
            self.source.guess(
                f"Links touch {count(len(linked_boxes), 'subgraph')}, such as "
                f"{quoted(linked_boxes[0])}. Each was read as one vertex, apart from its members."
            )
        report_invisible(self.invisible, self.out)


def _label(node: re.Match[str]) -> str:
    _, *shapes, fields = node.groups()
    text = next(filter(None, shapes), "").strip()
    if fields and (field := _LABEL_FIELD.search(fields)):
        text = field[1].strip().strip("'")
    elif len(text) > 2 and (text[0] + text[-1]) in ("//", "\\\\", "/\\", "\\/", "--"):
        text = text[1:-1].strip()
    text = text.strip('"')
    if text.startswith("`") and text.endswith("`"):  # Markdown
        text = re.sub(r"\*++|\b_++|(?<!_)_++\b", "", text[1:-1])
    text = re.sub(r"\bfa[bklrs]?:fa-[\w-]++", "", text)  # an icon
    return plain_text(re.sub(r"(?<!&)#(?:(\d++)|(\w++));", _entity, text))


def _entity(code: re.Match[str]) -> str:
    return f"&#{code[1]};" if code[1] else f"&{code[2]};"
