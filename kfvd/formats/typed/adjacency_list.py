"""A vertex and then its out-neighbours: `a: b c`, `0 -> 1 2` or `0 -> 1 -> 2 -> NULL`.

Parsed here because networkx keeps the colons and commas as parts of the names.
"""

import re
from itertools import islice

from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import COMMENTS, Source
from kfvd.formats.typed.names import NUMBER, QUOTED, RIGHT, unquoted
from kfvd.formats.typed.phrases import Phrases

_COLON = r'^("[^"\n]*"|[^",;|\t\n]{1,200}?) *+(?::(?=\s|$)|=(?= ?[{[∅]))'
_TIGHT = r"^([^\s:,;|]++):(?=[^:\n]*$)"
_ARROW = rf"^(\w++(?: \d+)?) *+(?:{RIGHT})"
_SEAM = r"; *+(?=\w+:)"
MARK = re.compile(rf"(?m){_COLON}|{_TIGHT}|{_SEAM}|{_ARROW}(?: *+(?:\w++|/|{RIGHT})){{2,}}+$")
_TAIL = re.compile(f"{_COLON}|{_TIGHT}|{_ARROW}")
_PLAIN_ROW = re.compile(r"(\w++):((?: (?!(?:or|and|no) )\w++)++|(?: \w++,)++ \w++)")
_NUMBERED_ROW = re.compile(rf"[A-Z]?\d*+ ?:(?: *+(?:[A-Z]\d*+|\d++)(?: *+(?:{RIGHT})|$))*+")
_MEMBER = rf"{QUOTED}|\(\w+, ?{NUMBER}\)"
_POINTER = re.compile(rf"(?i)(?:{RIGHT}) *(?:null|none|nil|/)$|: *(?:{RIGHT})")


def read(source: Source, out: GraphBuilder) -> None:
    phrases = Phrases(source, out, in_words=False)
    top = [line[:2000] for _, line in islice(source.lines(COMMENTS), 200)] or [""]
    # In `0:1,2;1:2` each tail has one list. In a table of names like `1:2`, they come again.
    keys = re.findall(r"(?:^|;) *(\w+):", ";".join(top))
    seam = re.compile(_SEAM if len(set(keys)) == len(keys) else r"; *(?=\w+: )")
    top = [part for line in top for part in seam.split(line)]
    first, *others = top[0].split() or [""]
    title = others and top[0].endswith(":") and first not in " ".join(top[1:]).split() and top[0]
    rows = [_parted(found) for line in top[bool(title) :] if (found := _TAIL.match(line))]
    tails, lists = {tail for tail, _ in rows}, [re.split(r"[][\s,;{}()]+", r) for _, r in rows]
    listed = set[str]().union(*lists, *(re.split(r"[\s,;]+", rest) for _, rest in rows))
    # Once a vertex has a space in its name, spaces part no names. `Vertex 3` is not such a name.
    starts, ends = ({tail.split()[k] for tail in tails} for k in (0, -1))
    introduced = len(starts) == 1 and starts.isdisjoint(listed) and ends & listed
    spaced = not introduced and any(" " in tail and tail[0] != '"' for tail in tails)
    # `a:b` and `a -> b c` may hold single names, so there the tails must recur in the lists.
    linked = sum(bool(_POINTER.search(line)) for line in top) > 1
    # `0: 1 -> 2` is a numbered arc, unless other rows have no arrow.
    shapes = {bool(re.search(RIGHT, line)) for line in top if _NUMBERED_ROW.fullmatch(line)}
    linked = linked or (len(shapes) == 2 and all(map(_NUMBERED_ROW.fullmatch, top[bool(title) :])))
    weighted = any(re.search(r"\),? ?\(", rest) for _, rest in rows)  # `(4, 2)` is then one head
    habit = linked or sum(len(words) > 2 and not ends.isdisjoint(words) for words in lists) > 1
    tight, seen = source.format or tails & listed, set()
    for number, text in source.lines(COMMENTS):
        for line in seam.split(text):
            if not spaced and (plain := _PLAIN_ROW.fullmatch(line)):
                phrases.add([[plain[1]], plain[2].replace(",", "").split()], ["list"], number)
            elif not (found := _TAIL.match(line)) or line == title or (found[2] and not tight):
                out.skip(number, line)
            elif line.count('"') % 2:
                out.skip(number, line, "has a quotation mark that is never closed")
            else:
                tail, rest = _parted(found)
                if found[3] or linked:
                    unlike = tail in seen or not habit or (re.search(RIGHT, rest) and not linked)
                    wordy = re.search(r"^\D?\d+\W.* [a-z]{2,}( |$)", line)  # `P1 -> P2 via R1`
                    out.strained[number] = 1 if unlike or wordy else 0.01
                    seen.add(tail)
                    rest = re.sub(RIGHT, " ", _POINTER.sub("", rest))
                spelled = [tail, *_members(rest, spaced, weighted)]
                tail, *names = (name if name.isalnum() else unquoted(name) for name in spelled)
                phrases.literal.update({tail, *names}.difference(spelled))
                phrases.add([[tail], names], ["list"], number)
    phrases.build()


def _parted(tail: re.Match[str]) -> tuple[str, str]:
    return tail[tail.lastindex or 0], tail.string[tail.end() :]


def _members(text: str, spaced: bool, weighted: bool) -> list[str]:
    text = re.sub(r"\s(#|//).*", "", text).strip().rstrip(";,")
    is_tuple = not weighted and re.fullmatch(rf"(?!\(\D\w*, ?{NUMBER}\))\([^()]*\)", text)
    if is_tuple or text[:1] + text[-1:] in ("[]", "{}"):
        text = text[1:-1]
    separated = spaced or re.search(r"[,;\t]|^no ", re.sub(_MEMBER, "", text))
    name = r"[^,;\t]+" if separated else rf"(?:(?:or|and) )?[^\s,]+(?: \({NUMBER}\))?"
    return [member.strip() for member in re.findall(rf"[\s,]*+({_MEMBER}|{name})", text)]
