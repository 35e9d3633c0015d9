"""Streams XML with line numbers, bounded nesting and no entities."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from kfvd.core.errors import InputError
from kfvd.formats import limits
from kfvd.formats.intake.source import Source

_CHUNK = 1 << 16
_PROLOG = re.compile(
    r"(?:\s|<!--(?s:.*?)-->)*+<(\?xml\s|!DOCTYPE\s(?!html)|(\w+:)?(graphml|gexf|graph|svg)[\s>])",
    re.IGNORECASE,
)


@dataclass(slots=True)
class Element:
    tag: str  # without its namespace prefix
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def required(self, name: str) -> str:
        if not self.attributes.get(name):
            raise InputError(f"this <{self.tag}> has no `{name}`", self.line)
        return self.attributes[name]

    def enclosing(self, *tags: str) -> "Element | None":
        element = self.parent
        while element and element.tag not in tags:
            element = element.parent
        return element


def root_tag(source: Source) -> str | None:
    """None when the text is not XML."""
    return next(events(source))[1].tag if _PROLOG.match(source.text) else None


def events(source: Source) -> Iterator[tuple[bool, Element]]:
    """Each element twice: with True as it opens, and with False as it closes."""
    stripped = source.text.lstrip()
    limits.check_counts(len(re.findall(r"<node\s", stripped)), stripped.count("<edge "))
    skipped = source.line_at(len(source.text) - len(stripped)) - 1
    parser = expat.ParserCreate("utf-8")  # the text is decoded already, whatever it declares
    parser.buffer_text = True
    ready: list[tuple[bool, Element]] = []
    stack: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + skipped
        stack.append(
            Element(tag.rpartition(":")[2], attributes, line, stack[-1] if stack else None)
        )
        limits.check_nesting(len(stack), line)
        ready.append((True, stack[-1]))

    def refuse(*_: object) -> None:
        raise InputError(
            "the file declares XML entities, which are not read", parser.CurrentLineNumber + skipped
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: ready.append((False, stack.pop()))
    parser.CharacterDataHandler = lambda text: stack[-1].pieces.append(text)
    parser.EntityDeclHandler = refuse
    for offset in range(0, len(stripped) + 1, _CHUNK):
        final = offset + _CHUNK > len(stripped)
        try:
            parser.Parse(stripped[offset : offset + _CHUNK].encode(errors="replace"), final)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            cut = cause.startswith(("no element", "unclosed"))
            raise InputError(
                "the XML is cut off" if cut else f"broken XML: {cause}", error.lineno + skipped
            ) from None
        yield from ready
        ready.clear()
