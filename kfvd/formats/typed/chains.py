"""Splits a line into chains: groups of names with arrows between them."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.typed.misfits import object_to
from kfvd.formats.typed.names import CODE_NAME, QUOTED, unquoted

ARROW = re.compile(
    r"(?P<both><[-=–—]{1,6}>|[↔⇄⇆⇔⟷]|(?<=\s)--(?=\s))|(?P<dash>(?<=\s)[-–—](?=\s))"
    r"|(?P<right>[-=–—]{1,6}>|[→⇒⟶➔➜↦]|(?<=\s)>(?=\s))"
    r"|(?P<left><[-=–—]{1,6}|[←⇐⟵])"
)
_TOKEN = re.compile(
    r"(?=\W)(?:"  # only for speed
    rf"(?P<quoted>{QUOTED})|{ARROW.pattern}|(?P<comma>,)|(?P<aside>\([^()<>→←;]*\))"
    r"|(?P<stop>;|(?<=\w\d)\.(?=\s[A-Z]+\d+\s))|(?P<list>\[[^\][]*\]|\{[^{}<>→←]*\})"
    r"|(?P<remark>:\s.*|\s(?:#|//).*))"
)
_MEMBER = re.compile(rf"\s*+({QUOTED}|[^,;]+)")
_NAME_FOLLOWS = re.compile(r"""\s*+(?!(or|and)\s)[\w"']""")
_LEAD_IN = re.compile(r"([-*+•◦▪‣–—·]|\d+[.)]|(?i:edges|arcs|nodes|vertices):)\s+|•")
_METHOD_CALL = re.compile(r"\w->\w+\(")


class ArrowChain(NamedTuple):
    groups: list[list[str]]  # an empty name stands for an empty list
    arrows: list[str]  # by the names of the groups in ARROW


@dataclass
class Splitter:
    source: Source
    in_words: bool
    quoted_names: set[str] = field(default_factory=set)
    remarks: dict[int, str] = field(default_factory=dict)  # by line

    def chains(self, line: str, number: int) -> list[ArrowChain]:
        if line.endswith(");") and _METHOD_CALL.search(line):
            object_to(self.source, "arrows", f"{quoted(line)} looks like code", number)
        line = line[lead_in.end() :] if (lead_in := _LEAD_IN.match(line)) else line
        chains = [ArrowChain([[]], [])]
        position, closed = 0, False  # by a quotation mark or a bracket
        for token in (*_TOKEN.finditer(line), None):
            groups, arrows = chains[-1]
            kind = (token and token.lastgroup) or "stop"
            if token and kind in ("quoted", "list", "aside") and _is_within_name(token, position):
                continue
            text = line[position : token.start() if token else None].strip()
            if not text:
                pass
            elif closed and re.fullmatch(r"(\([^()]*\))?\.?", text):
                self._remark(text.rstrip("."), number)
            elif text.count('"') % 2:
                raise InputError("a quotation mark is never closed", number)
            elif text in ("or", "and") and kind == "quoted":
                groups[-1].append(f"{text} ")  # the space tells it from a vertex of that name
            else:
                groups[-1].append(text)
            position, closed = token.end() if token else 0, kind in ("quoted", "list")
            if not token:
                break
            if kind == "stop":
                chains.append(ArrowChain([[]], []))
            elif kind == "quoted":
                groups[-1] += filter(None, [self._name(token[0])])
            elif kind == "list" and not groups[-1] and not _NAME_FOLLOWS.match(line, position):
                groups[-1] += self._members(token[0][1:-1]) or [""]
            elif kind in ("list", "remark"):
                if token[0][0] == ":" and len(chains) == 1 and not arrows:
                    object_to(self.source, "arrows", f"{quoted(line)} is no arc", number)
                self._remark(token[0].strip(), number)
            elif kind != "comma":
                self._add_arrow(chains, kind)
        for groups, arrows in chains:
            if arrows and not all(groups):
                raise InputError("an arrow has no name at one end", number)
            if self.in_words and groups[0] and not arrows and chains[0].arrows:
                object_to(self.source, "arrows", f"{quoted(groups[0][0])} is no arc", number)
            directed = "right" in arrows or "left" in arrows
            if directed and "dash" in arrows and not all(CODE_NAME.fullmatch(g[0]) for g in groups):
                seen = f"the dash in {quoted(line)} may be an edge, a remark or part of a name"
                object_to(self.source, "arrows", seen, number)
        return [chain for chain in chains if chain.groups[0]]

    def _add_arrow(self, chains: list[ArrowChain], kind: str) -> None:
        groups, arrows = chains[-1]
        if arrows and groups[-1] and groups[-1][-1] not in self.quoted_names:
            parts = f" {groups[-1][-1]}".rsplit(" and ", 1)  # `a -> b and c -> d`
            if len(parts) == 2 and (self.in_words or CODE_NAME.fullmatch(parts[1])):
                groups[-1][-1:] = filter(None, map(str.strip, parts))
        if arrows and len(groups[-1]) > 1:  # `a -> b, c -> d` is two chains
            chains.append(ArrowChain([[groups[-1].pop()]], []))
        chains[-1].groups.append([])
        chains[-1].arrows.append(kind)

    def _members(self, text: str) -> list[str]:
        if all(map(CODE_NAME.fullmatch, text.split())):
            return text.split()
        return [
            name for member in _MEMBER.findall(text.strip()) if (name := self._name(member.strip()))
        ]

    def _name(self, text: str) -> str:
        if (name := unquoted(text)) != text:
            self.quoted_names.add(name)
        return name

    def _remark(self, text: str, number: int) -> None:
        if text:
            self.remarks.setdefault(number, text)


def _is_within_name(token: re.Match[str], start: int) -> bool:
    """As the brackets of `a[0]` and `f(x, y)` are, and the quotes of `Rock 'n' Roll`."""
    kind, line, at = token.lastgroup, token.string, token.start()
    if token[0][0] == "[":
        return at > start and not line[at - 1].isspace()
    if kind in ("quoted", "list") and token[0][0] != '"':
        before = line[max(start, at - 40) : at].split()
        return bool(before) and before[-1] not in ("or", "and")
    return kind == "aside"
