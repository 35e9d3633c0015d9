"""Graphviz DOT.

Parsed here because PyGraphviz may be absent, and for a slip raises only "Invalid Input".
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.structured.drawn import plain_text, report_invisible

_SKIP = r"(?:\s|//.*|\#.*|/\*(?s:.*?)\*/)*+"
_STRING = r'"[^"\\]*+(?:\\(?s:.)[^"\\]*+)*+"'
_WORD = r"[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*+|-?(?:\.\d++|\d++(?:\.\d*+)?)"
_TOKEN = re.compile(
    rf"{_SKIP}(?:(?P<symbol>->|--|[][{{}};,:=+<])|(?P<word>{_WORD})|(?P<string>{_STRING})|(?P<stray>.)|\Z)"
)
_START = re.compile(
    rf"{_SKIP}(strict\s+)?(di)?graph\b{_SKIP}({_STRING}|[^\s{{]++)?{_SKIP}\{{", re.IGNORECASE
)
_ANGLE = re.compile("[<>]")
_INVISIBLE = re.compile(r"\binvis(ible)?\b")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


def looks_like(source: Source) -> bool:
    return bool(_START.match(source.text))


def read(source: Source, out: GraphBuilder) -> None:
    limits.check_counts(arcs=source.text.count("->") + source.text.count(" -- "))
    parser = _Parser(source)
    found = 0
    while parser.kind != "end" or not found:
        parser.graph(out if found == source.which else GraphBuilder())
        found += 1
    out.several_graphs(found, source.which)


def write(graph: Graph) -> str:
    # A backslash cannot always be spelled in an id, but it can in a label.
    ids = {v: _string(f"vertex #{i}" if "\\" in str(v) else str(v)) for i, v in enumerate(graph)}
    lines = []
    for v, attributes in graph.nodes(data=True):
        options = ["label=" + _string(str(v).replace("\\", "\\\\"))] if "\\" in str(v) else []
        if "pos" in attributes:
            options.append(f'pos="{attributes["pos"][0]},{0 - attributes["pos"][1]}"')
        lines.append(ids[v] + (f" [{', '.join(options)}]" if options else ""))
    lines += [f"{ids[u]} -> {ids[v]}" for u, v in graph.edges()]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _string(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _tokens(source: Source) -> Iterator[tuple[str, str, int]]:
    """Kind, value and offset. The kind is "id", "html", "end", or the keyword or symbol itself."""
    text, position = source.text, 0
    while (token := _TOKEN.match(text, position)) and (kind := token.lastgroup):
        value, start, position = token[kind], token.start(kind), token.end()
        if value == "<":
            depth = 1
            while depth and (angle := _ANGLE.search(text, position)):
                depth, position = depth + (1 if angle[0] == "<" else -1), angle.end()
            if depth:
                raise InputError("an HTML label is never closed", source.line_at(start))
            yield "html", text[start + 1 : position - 1], start
        elif kind == "stray":
            cause = (
                "a quotation mark is never closed"
                if value == '"'
                else f"unexpected {quoted(value)}; names with such characters need double quotes"
            )
            raise InputError(cause, source.line_at(start))
        elif kind == "string":
            yield (
                "id",
                re.sub(
                    r'\\[\\"\n]', lambda m: {'\\"': '"', "\\\n": ""}.get(m[0], m[0]), value[1:-1]
                ),
                start,
            )
        elif kind == "word" and value.lower() not in _KEYWORDS:
            if value[0] in "-.0123456789" and text[position : position + 1].isalpha():
                raise InputError(
                    "a name that starts with a digit needs double quotes", source.line_at(start)
                )
            yield "id", value, start
        else:
            yield value.lower(), value, start
    while True:
        yield "end", "", len(text.rstrip())


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = _tokens(source)
        self.kind, self.value, self.offset = next(self.tokens)

    def take(self, *kinds: str) -> str | None:
        if self.kind not in kinds:
            return None
        value = self.value
        self.kind, self.value, self.offset = next(self.tokens)
        return value

    def expect(self, what: str, *kinds: str) -> str:
        if (value := self.take(*kinds)) is None:
            found = "the end: is the file cut off?" if self.kind == "end" else quoted(self.value)
            raise InputError(f"expected {what}, found {found}", self.source.line_at(self.offset))
        return value

    def name(self) -> str:
        name = self.expect("a name", "id", "html")
        while self.take("+"):
            name += self.expect("a string", "id")
        return name

    def graph(self, out: GraphBuilder) -> None:
        self.out = out
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.redrawn = self.invisible = 0
        self.take("strict")
        self.directed = self.expect("`digraph` or `graph`", "digraph", "graph").lower() == "digraph"
        self.take("id", "html")
        self.block({}, {}, 0)
        self.take(";")
        report_invisible(self.invisible, out)
        if self.redrawn:
            out.notices.append(
                f"`dir` changes the arrowheads in {count(self.redrawn, 'statement')}. "
                "The arcs were read as written, not as drawn."
            )

    def block(self, members: dict[str, None], defaults: dict[str, str], depth: int) -> None:
        limits.check_nesting(depth)
        self.expect("`{`", "{")
        while not self.take("}"):
            if default := self.take("graph", "node", "edge"):
                attributes = self.attributes()
                if default.lower() == "edge":  # a copy, since they end with this block
                    defaults = {k: attributes.get(k, defaults.get(k, "")) for k in ("dir", "style")}
            elif not self.take(";"):
                self.statement(members, defaults, depth)

    def statement(self, members: dict[str, None], defaults: dict[str, str], depth: int) -> None:
        groups = [self.group(defaults, depth)]
        while self.kind in ("->", "--"):
            arrow = "->" if self.directed else "--"
            self.expect(f"`{arrow}` in a {'digraph' if self.directed else 'graph'}", arrow)
            groups.append(self.group(defaults, depth))
        attributes = self.attributes()
        for group in groups if depth else ():
            members.update(dict.fromkeys(group))
        style = attributes.get("style", defaults.get("style"))
        if len(groups) > 1 and style and _INVISIBLE.search(style):
            self.invisible += sum(len(tails) * len(heads) for tails, heads in pairwise(groups))
        elif len(groups) > 1:
            for tails, heads in pairwise(groups):
                self.out.arcs_between(tails, heads, two_way=not self.directed)
            usual = "forward" if self.directed else "none"
            self.redrawn += (attributes.get("dir", defaults.get("dir")) or usual) != usual
        elif attributes:
            x, _, y = attributes.get("pos", "").rstrip("!").partition(",")
            for name in groups[0]:
                self.out.vertex(name, _label(attributes.get("label", ""), name), x, y, y_up=True)

    def group(self, defaults: dict[str, str], depth: int) -> list[str]:
        """One end of an arc: a list of vertices, or a subgraph."""
        if self.kind in ("subgraph", "{"):
            title = self.take("subgraph") and self.take("id", "html")
            members = self.subgraphs.setdefault(title, {}) if title else {}
            if self.kind == "{" or not title:
                self.block(members, defaults, depth + 1)
            return list(members)
        names = []
        while True:
            name = self.name()
            if self.take("="):  # a setting of the graph
                self.name()
                return []
            self.out.vertex(name)
            names.append(name)
            while self.take(":"):  # a port
                self.name()
            if not self.take(","):
                return names

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                if self.take("="):
                    is_markup = self.kind == "html"
                    value = self.name()
                    found[key] = _from_html(value) if is_markup else value
                self.take(",", ";")
        return found


def _from_html(markup: str) -> str:
    """As a plain label would spell it. Several cells are a drawing, like a record's fields."""
    cells = [text for cell in re.split(r"(?i)</td\s*>", markup) if (text := plain_text(cell))]
    return re.sub(r"\\(?!N)|[<>|]", r"\\\g<0>", cells[0]) if len(cells) == 1 else ""


def _label(label: str, name: str) -> str:
    if re.search(r"<\w+>|^\{.*\|.*\}$", label):  # a record's fields are a drawing, not a name
        return ""
    escapes = {"N": name, "n": " ", "l": " ", "r": " "}
    return re.sub(r"\\(.)", lambda m: escapes.get(m[1], m[1]), label).strip()
