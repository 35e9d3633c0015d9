"""Takes off what people and programs put around arcs, so that no reader need know of it."""

import re
from collections import Counter

from kfvd.core.wording import quoted
from kfvd.formats.intake.source import COMMENTS
from kfvd.formats.typed.marks import BULLET, EMPHASIS, MARKS, LineMark
from kfvd.formats.typed.names import ARROW, CODE_NAME, NUMBER, QUOTED, RIGHT, VERB, unquoted

_TOP, _TOP_CHARACTERS = 300, 20_000  # lines and characters that show what decoration a text has
_ARCS = r"(?:[\w-]+ ){0,3}?(?:(?:edge|arc)(?:s|.?list| set)|links|graph|requests|assignments)"
_VERTICES = r"(?i:vertices|nodes|processes|resources)"
_LEAD_IN = re.compile(
    rf"(?i:{_ARCS})(?: [EA])? ?[=:](?!>)\s*|(?i:edge|arc)(?: \d+:)? (?=\w+ ?(?:{RIGHT}) ?\w+\W*$)"
    r"|(?i:waits|dependencies): ?(?=\()"
    r"|(?:[EA]\d*\(\w\)|E\d*|[ea]_?\d+|\w++(?= ?= ?[\[{](?!<\w+>)[\[(<]))\s?=(?![=>])\s*"
)
_HEADING = re.compile(
    rf"(?i)(?:{_ARCS}|adjacency \w+|(?:exercise|problem|question|example|figure) [\d.]+)[:.]?"
    rf"|who .*|\w+ \w+ [^→>]*\?|(?:from|waiter|process) ?(?:{RIGHT}) ?(?:to|holder|resource)"
    r"|[-=_*~]{3,}"
)
_TITLE = re.compile(r"[A-Z\d][\w ,.'()-]*:|[\w ,-]+ [\w-]+:")
_LIST = re.compile(rf"(?!{_VERTICES}|[VE] ?: ?\{{)[^:{{→>]+:\s*+[^:][^→>]*$")
_DECLARATION = re.compile(
    rf"(?m)(?<![\w\"'])(?:(?P<word>{_VERTICES})(?: [VPR])? ?[=:]"
    r"|(?P<set>[VPRT])(?:\(\w\))? ?(?:=(?![=>])|:(?= ?\{[^:]*\bE ?:)))"
    r" *+(?:[{[](?P<names>[^][{}]*+)[]}][,;.]?(?: and\b)?|(?P<bare>[^\n{}[\]():]++$))"
    r"|\b\w ?= ?[(<⟨]V, ?[EA][)>⟩](?:,? (?:where|with))?[,:]?"
)
_HAS_ARCS = re.compile(rf"(?i){RIGHT}|[(<⟨][^,\n]{{1,80}},|\b(edges|arcs|holds|waits|E ?=)")
_SET_OF_ARROWS = re.compile(
    rf"(?m)^(?:[\w ()]*+[=:] *+| *+)(?:\{{(?=[^{{}}]*?(?:{RIGHT}|<-))([^{{}}]*+)\}}"
    rf"|\[(?=[^][]*?(?:{RIGHT}|<-))([^][]*+)\])[.,;]?$"
)
_LIST_BELOW = re.compile(r"Adjacency list of (?:vertex|node) (\w+):? *\n *head\b")
_RANGE = re.compile(r"\b([^\W\d]*)(\d{1,3}),? ?(?:\.\.\.?|…|\\[lc]?dots),? ?\1(\d{1,3})\b")
_SPELLED_ARC = re.compile(rf"[,;|]|(?<!'):| \(| to |{ARROW}|{VERB}")
_WEIGHT_AS_HEAD = re.compile(rf"(?m)^([^\W\d]\w* ?(?:{RIGHT}) ?[^\W\d]\w*), ?{NUMBER}$")


class Undecorated:
    """The text, line for line, and what its decoration has said."""

    def __init__(self, text: str) -> None:
        self.vertices: list[str] = []
        self.resources: set[str] = set()
        self.ignored: dict[str, str] = {}  # a notice for each kind
        text = _LIST_BELOW.sub(r"\n\1:", text) if "head" in text[:_TOP_CHARACTERS] else text
        self._lines, top = text.split("\n"), text[:_TOP_CHARACTERS]
        self._take_marks()
        self._take_headings()
        self.text = "\n".join(self._lines)
        if _HAS_ARCS.search(top) and _DECLARATION.search(self.text[:_TOP_CHARACTERS]):
            self._take_declarations()
        if "{" in top or "[" in top:
            self.text = _SET_OF_ARROWS.sub(r"\1\2", self.text)
        if 1 < len(_WEIGHT_AS_HEAD.findall(top)) >= len(re.findall(RIGHT, top)) - 1:
            self.ignored["Weights"] = "The number after each arc was ignored as its weight."
            self.text = _WEIGHT_AS_HEAD.sub(r"\1", self.text)

    def _ignore(self, kind: str, text: str, i: int) -> None:
        if kind and kind not in self.ignored:
            example = f"{quoted(text.strip(', '))} on line {i + 1}"
            self.ignored[kind] = f"{kind} were ignored, as {example}."

    def _take_marks(self) -> None:
        top = [line[:2000].strip() for line in self._lines[:_TOP] if line.strip()]
        marks, used = [m for m in MARKS if m not in EMPHASIS or _is_a_habit(m, top)], set()
        at = marks.index(BULLET)
        marks[at : at + 1] = _bullet_for([line for line in top if not line.startswith(COMMENTS)])
        for i, line in enumerate(self._lines):
            if i == _TOP and not (marks := [mark for mark in marks if mark in used]):
                break
            if (line := line.strip()).startswith(COMMENTS):
                continue
            kept = re.findall(r'"[^"]*"', line) if '"' in line else []  # meant as it stands
            line = re.sub(r'"[^"]*"', '"\0"', line) if kept else line
            for mark in marks:
                if found := mark.pattern.search(line, 0, _TOP_CHARACTERS):
                    line = mark.pattern.sub(mark.plain, line).strip()
                    self._ignore(mark.kind, found[0].replace("\0", "…"), i)
                    used.update([mark] * (i < _TOP))
            if line.count("\0") == len(kept):
                parts = zip(["", *kept], line.split('"\0"'), strict=True)
                self._lines[i] = "".join(map("".join, parts))

    def _take_headings(self) -> None:
        lines, top = self._lines, self._lines[:_TOP]
        uses = Counter(word for line in top for word in set(_words(line[:2000])))
        has_lists = any(_LIST.match(line) and not _LEAD_IN.match(line) for line in top)
        headings: dict[int, str] = {}
        for i, line in enumerate(lines):
            if (i >= _TOP > 30 * len(headings) and line[-1:] != ":") or line.startswith(COMMENTS):
                continue
            is_title = not has_lists and _TITLE.fullmatch(line)
            if is_title or _HEADING.fullmatch(line):
                words = _words(line)
                is_sure = not has_lists and words[1:] and re.search(r"[:?]$|whom?$", line)
                if is_sure or not (any(uses[w] > 1 for w in words) or re.search(VERB, line)):
                    self._ignore("Headings" * bool(words), line, i)
                    lines[i], headings[i] = "", line
            elif (label := _LEAD_IN.match(line)) and (
                ":" not in label[0] or not (has_lists or line[label.end() :].isalnum())
            ):
                lines[i], headings[i] = line[label.end() :], line
        self._mark_resources({i: heading[:5].lower() for i, heading in headings.items()})

    def _mark_resources(self, headings: dict[int, str]) -> None:
        """Request edges end at a resource, and assignment edges start at one."""
        ends, end = {"reque": 2, "assig": 1, "alloc": 1}, None
        if {ends.get(heading) for heading in headings.values()} >= {1, 2}:
            for i, line in enumerate(self._lines):
                if end := ends.get(headings[i]) if i in headings else end:
                    arcs = re.finditer(rf"\b(\w+) ?(?:{RIGHT}|,| ) ?(\w+)", line)
                    self.resources.update(arc[end] for arc in arcs)

    def _take_declarations(self) -> None:
        sets: dict[str, list[str]] = {}

        def take(found: re.Match[str]) -> str:
            listed = found["names"] or (found["bare"] or "").rstrip(". ")
            if re.search(RIGHT, listed):
                return found[0]
            listed = _RANGE.sub(_spelled_out, listed, count=2)
            spaced = "," not in listed and all(map(CODE_NAME.fullmatch, listed.split()))
            names = re.findall(rf"\s*+({QUOTED}|[^,{' ' * spaced}]+)", listed.strip())
            if not (found["bare"] and listed.isdigit()):  # which is their number
                label = (found["set"] or found["word"] or "").lower()
                sets.setdefault(label, []).extend(unquoted(name.strip()) for name in names)
            return "\n" * found[0].count("\n")

        text = _DECLARATION.sub(take, self.text)
        self.text = re.sub(r"(?m)^ *[EA](?:\(\w\))? ?(?:=(?![=>])|: ?(?=\{))", "", text)
        self.vertices = [name for names in sets.values() for name in names if name]
        self.resources.update(sets.get("resources", ()), sets.get("r", ()) if "p" in sets else ())


def _spelled_out(run: re.Match[str]) -> str:
    numbers = range(int(run[2]), int(run[3]) + 1)
    return ", ".join(f"{run[1]}{i:0{len(run[2])}}" for i in numbers) or run[0]


def _words(line: str) -> list[str]:
    return re.findall(r"[^\W\d][\w-]*", line)


def _bullet_for(lines: list[str]) -> list[LineMark]:
    """None if the sign stands where other rows have a name, and one with a notice if it may."""
    led = [line for line in lines if BULLET.pattern.match(line)]
    bare = [line.split() for line in lines if line not in led and line[-1] not in ":.?"]
    uses = Counter(word for line in lines for word in set(line.split()))
    rows = (row for row in bare if row[1:] and not re.match(r"[A-Z][a-z]", row[0]))  # no titles
    mixed = any(uses[word] > 1 for row in rows for word in row)
    mixed = mixed and not any(_SPELLED_ARC.search(line, 2) for line in led)
    even = len({len(line.split()) for line in lines}) == 1
    if even + mixed + (2 * len(bare) > len(lines)) > 1:
        return []
    return [BULLET._replace(kind="Bullets" * mixed)]


def _is_a_habit(mark: LineMark, lines: list[str]) -> bool:
    """Whether half the lines have it, or it stands around an arc or a name that is also bare."""
    inside = [found[found.lastindex or 0] for line in lines if (found := mark.pattern.search(line))]
    bare = {word for line in lines if inside for word in mark.pattern.sub(" ", line).split()}
    telling = (text in bare or re.search(rf"^[A-Z]_?\d+$|\\|{RIGHT}|=", text) for text in inside)
    return 2 * len(inside) >= len(lines) or any(telling)
