"""Splits a line into chains: groups of names with arrows or verbs between them."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.formats.typed.names import ARROW, CODE_NAME, QUOTED, VERB, unquoted

_TOKENS = {
    notation: re.compile(
        r"(?=\W)(?:"  # only for speed
        rf"(?P<quoted>{QUOTED})|{link}|(?P<comma>,)|(?P<aside>\([^()<>→←;]*\))"
        r"|(?P<stop>;|(?<=\w\d|\s\w)\.(?=\s(?:[A-Z]\w+ )?(?:[A-Z]+\d*|\w)\s))"
        r"|(?P<list>\[[^\][]*\]|\{[^{}<>→←]*\})|(?P<remark>:\s.*|\s(?:#|//).*))"
    )
    for notation, link in {"arrows": ARROW, "verbs": VERB, "to": r"(?P<to>\sto\s)"}.items()
}
_MEMBER = re.compile(rf"\s*+({QUOTED}|[^,;]+)")
_RUN_ON = re.compile(r"([^\W\d]\d*) +([^\W\d]\d*)|(\d+) +(\d+)|(.*\d\)) +(\w+)")  # `a->b b->c`
_NAME_FOLLOWS = re.compile(r"""\s*+(?!(or|and)\s)[\w"']""")


class ArrowChain(NamedTuple):
    groups: list[list[str]]  # an empty name stands for an empty list
    arrows: list[str]  # by the names of the groups in ARROW and VERB


@dataclass
class Splitter:
    quoted_names: set[str]
    remarks: dict[int, str] = field(default_factory=dict)  # by line

    def chains(self, line: str, number: int, notation: str) -> list[ArrowChain]:
        chains = [ArrowChain([[]], [])]
        position, closed = 0, False  # by a quotation mark or a bracket
        for token in (*_TOKENS[notation].finditer(line), None):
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
                raise InputError("has a quotation mark that is never closed")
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
                self._remark(token[0].strip(), number)
            elif notation == "verbs" and kind != "comma" and token["again"] and arrows:
                chains.append(ArrowChain([groups[0], []], [kind]))  # `a holds b and wants c`
            elif kind == "comma":
                groups[-1] += [""] * (bool(arrows) and not groups[-1])
            else:
                self._add_arrow(chains, kind, notation != "arrows")
        for groups, arrows in chains:
            if arrows[-1:] == ["idle"] or (arrows in (["right"], ["waits"]) and not groups[1]):
                groups[-1].append("")
            if arrows and not all(groups):
                raise InputError("has an arrow with no name at one end")
            if notation != "arrows" and groups[0] and not arrows and chains[0].arrows:
                raise InputError("ends with something that is no arc")
            directed = "right" in arrows or "left" in arrows
            if directed and "dash" in arrows and not all(CODE_NAME.fullmatch(g[0]) for g in groups):
                raise InputError("has a dash that may be an edge, a remark or part of a name")
        return [chain for chain in chains if chain.groups[0]]

    def _add_arrow(self, chains: list[ArrowChain], kind: str, in_words: bool) -> None:
        groups, arrows = chains[-1]
        if arrows and groups[-1] and groups[-1][-1] not in self.quoted_names:
            parts = f" {groups[-1][-1]}".rsplit(" and ", 1)  # `a -> b and c -> d`
            if len(parts) == 2 and (in_words or CODE_NAME.fullmatch(parts[1])):
                groups[-1][-1:] = filter(None, map(str.strip, parts))
            elif run := _RUN_ON.fullmatch(groups[-1][-1]):
                groups[-1][-1:] = filter(None, run.groups())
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
