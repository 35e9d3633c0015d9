"""Finds the vertices in what stands between arrows: `P2 (printer).`, `B(4)` and `P2 or P3`.

`Paris (Texas)`, `Acme Inc.` and `Research and Development` are names all the same. One line cannot
tell them apart, so the rest of the file decides.
"""

import re
from sys import intern

from kfvd.core.wording import quoted
from kfvd.formats import limits
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.typed.names import CODE_NAME, NOBODY, NUMBER, PLAIN_NAME, is_a_name, unquoted

_FULL_STOP = re.compile(r"(.*[^.\s])\.")
_REMARK = re.compile(r"(.*\S)\s+\([^()]*\)")
_WEIGHTED = re.compile(
    rf"\(?([^,]*?[^\s(,]) ?(?:[([]{NUMBER}[])]|[:/=] ?{NUMBER}| {NUMBER}|, ?{NUMBER}\))"
)
_KIND_OF_THING = re.compile(
    r"(?i)(?:process|thread|transaction|session|task|job|resource|node|vertex) (\S+)"
)
_INTRODUCED = re.compile(r"(.*\D[ ([])(\w+)[])]?")  # `Neighbours of 3`, `adj[3]`
_CONJUNCTION = re.compile(r"(?<!\S)(?:or|and)(?!\S)|\s(?:OR|AND|[&|])\s")
_AND = re.compile(r"(?<!\S)and(?!\S)|\s(AND|&)\s")
_CODES = re.compile(r"([A-Za-z])\d+([\s/]+\1\d+)+")
_PLAIN_ARROWS = {"right", "list", "waits"}
_BACKWARDS = {"left", "blocks", "holds", "requested"}
_RESOURCE_END = {"holds": 0, "held": 0, "requests": 1, "requested": 1, "needs": 1}
_AND_MODEL = (
    "Heads joined by `and` were read as arcs like any other. Here any one head frees the waiter "
    "(the OR model); if it needs them all, every cycle is a deadlock."
)


class Phrases:
    def __init__(self, source: Source, out: GraphBuilder, in_words: bool) -> None:
        self._source, self._out, self._in_words = source, out, in_words
        self.literal: set[str] = set()  # those in quotes
        self._lines = dict.fromkeys(out.names_so_far(), 1)  # each phrase's first
        self._leading: dict[str, None] = {}  # those before an arrow, where no remark stands
        self._heads: set[str] = set()
        self._arcs: list[tuple[str, str, str]] = []
        self._lone: list[tuple[list[str], str, int]] = []
        self._idle: list[tuple[str, int]] = []  # above the first arc, where they set no order

    def add(self, groups: list[list[str]], arrows: list[str], line: int) -> None:
        if arrows == ["waits"] and groups[1] == [""] and not self._arcs:
            self._idle += [(phrase, line) for phrase in groups[0]]
            return
        for group in groups:
            for phrase in group:
                self._lines.setdefault(phrase, line)
        for i, arrow in enumerate(arrows):
            tails, heads = groups[i : i + 2]
            self._leading.update(dict.fromkeys(tails))
            limits.check_counts(len(self._lines), len(self._arcs) + len(tails) * len(heads))
            tails, heads = (heads, tails) if arrow in _BACKWARDS else (tails, heads)
            self._arcs += [(intern(u), intern(v), arrow) for u in tails for v in heads]

    def add_arc(self, tail: str, head: str, arrow: str, line: int) -> None:
        """As `add`, but quick."""
        self._lines.setdefault(tail := intern(tail), line)
        self._lines.setdefault(head := intern(head), line)
        self._leading[tail] = None
        self._arcs.append((tail, head, arrow))

    def add_lone(self, phrases: list[str], text: str, line: int) -> None:
        """A line with no arc, which may name vertices or be anything else."""
        self._lone.append(([p for p in phrases if p not in self._lines], text, line))
        self.add([phrases], [], line)
        limits.check_counts(len(self._lines))

    def build(self) -> None:
        for phrase, line in self._idle:
            self.add_arc(phrase, "", "waits", line)
        out, self._heads = self._out, {head for _, head, _ in self._arcs}
        out.links.update(arrow for _, _, arrow in self._arcs)
        if self._lone:
            self._sort_out_lone()
        meant = self._meanings()
        for phrase in {**self._leading, **self._lines} if "list" in out.links else self._lines:
            for name in meant.get(phrase, [phrase]):
                out.vertex(name)
        for tail, head, arrow in self._arcs:
            if arrow in _PLAIN_ARROWS and tail not in meant and head not in meant:
                out.arc(tail, head)
                continue
            tails, heads = meant.get(tail, [tail]), meant.get(head, [head])
            if arrow in _RESOURCE_END and (arrow != "needs" or out.links & {"holds", "held"}):
                held = not _RESOURCE_END[arrow]
                out.allocate(*((heads, tails) if held else (tails, heads)), held=held)
            else:
                out.arcs_between(tails, heads, arrow in ("both", "dash"))
        ends = out.ends() if self._lone else set()
        lone = ((p, n) for phrases, _, n in self._lone for p in phrases if p in self._lines)
        out.report_lone({v: n for p, n in lone for v in meant.get(p, [p]) if v not in ends})

    def _sort_out_lone(self) -> None:
        ends = {*self._heads, *self._leading, *(tail for tail, _, _ in self._arcs)}
        first = min((self._lines[p] for p in ends), default=0)
        spaced = any(" " in phrase for phrase in ends)
        for phrases, text, line in self._lone:
            words = [w for p in phrases if p not in self.literal and " " in p for w in p.split()]
            is_name = spaced and line > first and not any(w.strip(".") in ends for w in words)
            if (words and not (is_name and len(words) < 4)) or re.search(r":(\s|$)|^\W+$|\\", text):
                self._out.skip(line, text)
                for phrase in set(phrases) - ends:
                    self._lines.pop(phrase, None)
            elif len(re.split(r"[,;|\t]", text)) > 1 or (words and "blocks" in self._out.links):
                self._out.strained[line] = 0.7

    def _meanings(self) -> dict[str, list[str]]:
        """What each phrase stands for, if not for itself."""
        names = {p: p for p in self._lines if p not in self.literal and not PLAIN_NAME.fullmatch(p)}
        self._drop_full_stops(names)
        self._drop_introductions(names)
        self._drop_weights(names)
        self._drop_remarks(names)
        known = {names.get(p, p) for p in self._lines}
        self._bracketed = any(phrase.startswith("(") for phrase in self._leading)
        self._spaced = any(" " in names.get(phrase, "") for phrase in self._leading)
        meant = {p: self._split(p, name, known) for p, name in names.items()}
        nobody = [p for p in self._lines if NOBODY.fullmatch(names.get(p, p))]
        self.literal |= {p for p in nobody if is_a_name(p, self._arcs)}
        named = self.literal.union(() if self._in_words else self._leading)
        nobody = [p for p in nobody if p not in named]
        self._source.notices += [f"{self._where(p)} was read as no arc." for p in nobody[:1]]
        meant |= {phrase: [] for phrase in nobody}
        if self._in_words:
            self._unify(meant)
        return meant

    def _where(self, phrase: str) -> str:
        return f"{quoted(phrase)} on line {self._lines[phrase]}"

    def _stems(self, names: dict[str, str], pattern: re.Pattern[str]) -> dict[str, str]:
        return {p: found[1] for p, name in names.items() if (found := pattern.fullmatch(name))}

    def _is_vertex(self, stem: str) -> bool:
        return stem in self._lines or bool(CODE_NAME.fullmatch(stem) or NOBODY.fullmatch(stem))

    def _drop_full_stops(self, names: dict[str, str]) -> None:
        stems = {p: s for p, s in self._stems(names, _FULL_STOP).items() if p not in self._leading}
        parts = (part for stem in stems.values() for part in _parts(stem))
        in_sentences = self._in_words and (
            all(map(str.isalnum, stems.values()))
            or all(line.endswith(".") for _, line in self._source.lines(("#",)))
        )
        if in_sentences or any(self._is_vertex(part) or part.endswith(")") for part in parts):
            names.update(stems)

    def _drop_introductions(self, names: dict[str, str]) -> None:
        """The same words before every tail, and before no head."""
        stems = {p: _INTRODUCED.fullmatch(names.get(p, "")) for p in self._leading}
        start, *others = {found[1].lower() if found else "" for found in stems.values()} or [""]
        if others or not start or any(start in head.lower() for head in self._heads):
            return
        bare = {p: found[2] for p, found in stems.items() if found}
        listed = {word for head in self._heads for word in re.findall(r"\w+", head)}
        is_usual = start in ("node ", "vertex ") and not any(" " in head for head in self._heads)
        if is_usual or 2 * len(listed.intersection(bare.values())) >= len(bare) > 1:
            names.update(bare)
            self._source.notices.append(f"{quoted(start.strip())} before each tail was ignored.")

    def _drop_weights(self, names: dict[str, str]) -> None:
        """In brackets after any head, or else after every head. No tail has one."""
        stems, tails = self._stems(names, _WEIGHTED), {names.get(p, p) for p in self._leading}
        if stems and not re.search(r"\[\(|\),? ?\(", self._source.text):  # `(4, 2)` is two heads
            stems = {p: stem for p, stem in stems.items() if p[0] != "(" or not stem.isdigit()}
        every = all(p in stems or not p or NOBODY.fullmatch(p) for p in self._heads)
        every = every and all(" " not in stem or stem in tails for stem in stems.values())
        codes = every and all(re.fullmatch(r"[A-Z]|[^\W\d]?\d+", stem) for stem in stems.values())
        regular = every or all(names[p][-1] in ")]" for p in stems)
        if stems and regular and tails.isdisjoint(stems) and (codes or tails & {*stems.values()}):
            names.update(stems)
            self._source.notices.append(f"Weights were ignored, as in {self._where(min(stems))}.")

    def _drop_remarks(self, names: dict[str, str]) -> None:
        stems = self._stems(names, _REMARK)
        in_names = not self._leading.keys().isdisjoint(stems)
        telling = [p for p, stem in stems.items() if any(map(self._is_vertex, _parts(stem)))]
        doubtful = (
            [p for p in stems if stems[p] in self._lines] if in_names else telling or [*stems]
        )
        if not doubtful:
            return
        where = self._where(doubtful[0])
        if in_names or not telling:
            self._source.guess(f"{where} was read as one name. Put # before a remark.")
        else:
            names.update(stems)
            self._source.guess(
                f"Remarks in parentheses were ignored, as in {where}. Quote a name that has them."
            )

    def _split(self, phrase: str, name: str, known: set[str]) -> list[str]:
        def sure(parts: list[str]) -> list[bool]:
            return [part in known or bool(CODE_NAME.fullmatch(part)) for part in parts]

        if name[:1] + name[-1:] == "()" and not self._bracketed and "list" not in self._out.links:
            return [v for part in name[1:-1].split(",") for v in _parts(part)]
        words, parts = re.split(r"[\s/]+" if _CODES.fullmatch(name) else r"\s+", name), _parts(name)
        alike = len({word.isdigit() for word in words}) == 1 < len(words)
        if alike and not self._spaced and name not in self._leading and all(sure(words)):
            return words
        if name in self._leading:
            several = all(sure(parts)) or (self._in_words and any(sure(parts)))
        else:
            several = self._in_words or all(sure(parts)) or bool(_CONJUNCTION.match(name))
            several = several or (any(sure(parts)) and not _AND.search(name))
        if several and phrase in self._heads and _AND.search(name):
            self._source.guess(_AND_MODEL)
        return parts if several else [name]

    def _unify(self, meant: dict[str, list[str]]) -> None:
        """A sentence's first word has a capital, or says what kind of thing waits."""
        known = {name for phrase in self._lines for name in meant.get(phrase, [phrase])}
        kinds = self._stems({name: name for name in known if " " in name}, _KIND_OF_THING)
        apart = len({name.lower() for name in kinds}) == len(set(kinds.values()))
        named = not known.isdisjoint(kinds.values()) or self._out.links & _RESOURCE_END.keys()
        same = kinds if apart and named else {}
        for name in known - same.keys():
            if " " in name and (lowered := name[0].lower() + name[1:]) in known:
                same[name] = lowered
        for names in meant.values():
            names[:] = [same.get(name, name) for name in names]
        if changed := sorted(name for name in same if same[name] != name):
            self._source.guess(f"{quoted(changed[0])} was read as {quoted(same[changed[0]])}.")


def _parts(text: str) -> list[str]:
    return [name for part in _CONJUNCTION.split(text) if (name := unquoted(part.strip()))]
