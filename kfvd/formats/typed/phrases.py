"""Finds the vertices in what stands between arrows: `P2 (printer).` and `P2 or P3`.

`Paris (Texas)`, `Acme Inc.` and `Research and Development` are names all the same. One line cannot
tell them apart, so the rest of the file decides.
"""

import re
from dataclasses import dataclass, field

from kfvd.core.lazy import lazy
from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.typed.names import AND_MODEL, CODE_NAME, NOBODY, PLAIN_NAME, unquoted

_FULL_STOP = re.compile(r"(.*[^.\s])\.")
_REMARK = re.compile(r"(.*\S)\s+\([^()]*\)")
_KIND_OF_THING = re.compile(r"(?i)(?:process|thread|transaction|session|task|job) (\S+)")
_CONJUNCTION = re.compile(r"(?<!\S)(?:or|and)(?!\S)|\s(?:OR|AND|[&|])\s")
_AND = re.compile(r"(?<!\S)and(?!\S)|\s(AND|&)\s")
_SEVERAL_CODES = re.compile(r"([A-Za-z])\d+([\s/]+\1\d+)+")


@dataclass
class Phrases:
    source: Source
    in_words: bool
    lines: dict[str, int] = field(default_factory=dict)  # each phrase's first
    leading: set[str] = field(default_factory=set)  # those before an arrow, where no remark stands

    def vertices(self, literal: set[str], heads: set[str]) -> dict[str, list[str]]:
        """What each phrase stands for, if not for itself."""
        names = {p: p for p in self.lines if p not in literal and not PLAIN_NAME.fullmatch(p)}
        self._drop_full_stops(names)
        self._drop_remarks(names)
        known = {names.get(p, p) for p in self.lines}
        meant = {p: self._split(name, known, p in heads) for p, name in names.items()}
        for phrase in self.lines.keys() - literal:
            name = names.get(phrase, phrase)
            if NOBODY.fullmatch(name) and (self.in_words or phrase not in self.leading):
                meant[phrase] = []
        if self.in_words:
            self._unify(meant)
        for phrase, line in self.lines.items():
            if phrase in heads and meant.get(phrase) == [] and not _CONJUNCTION.match(phrase):
                self.source.notices.append(f"{quoted(phrase)} on line {line} was read as no arc.")
                break
        return meant

    def _stems(self, names: dict[str, str], pattern: re.Pattern[str]) -> dict[str, str]:
        return {p: found[1] for p, name in names.items() if (found := pattern.fullmatch(name))}

    def _is_vertex(self, stem: str) -> bool:
        return stem in self.lines or bool(CODE_NAME.fullmatch(stem) or NOBODY.fullmatch(stem))

    def _drop_full_stops(self, names: dict[str, str]) -> None:
        stems = {p: s for p, s in self._stems(names, _FULL_STOP).items() if p not in self.leading}
        parts = (part for stem in stems.values() for part in self._parts(stem))
        if any(self._is_vertex(part) or part.endswith(")") for part in parts) or (
            self.in_words and all(line.endswith(".") for _, line in self.source.lines(("#",)))
        ):
            names.update(stems)

    def _drop_remarks(self, names: dict[str, str]) -> None:
        stems = self._stems(names, _REMARK)
        in_names = not self.leading.isdisjoint(stems)
        telling = [p for p, stem in stems.items() if any(map(self._is_vertex, self._parts(stem)))]
        doubtful = [p for p in stems if stems[p] in self.lines] if in_names else telling or [*stems]
        if not doubtful:
            return
        where = f"{quoted(doubtful[0])} on line {self.lines[doubtful[0]]}"
        if in_names or not telling:
            self.source.guess(f"{where} was read as one name. Put # before a remark.")
        else:
            names.update(stems)
            self.source.guess(
                f"Remarks in parentheses were ignored, as in {where}. Quote a name that has them."
            )

    def _split(self, name: str, known: set[str], is_head: bool) -> list[str]:
        if name[:1] + name[-1:] == "()" and not self._bracketed_names:
            return [v for part in name[1:-1].split(",") for v in self._parts(part)]
        if _SEVERAL_CODES.fullmatch(name) and name not in self.leading:
            return name.replace("/", " ").split()
        parts = self._parts(name)
        sure = [part in known or bool(CODE_NAME.fullmatch(part)) for part in parts]
        if name in self.leading:
            several = all(sure) or (self.in_words and any(sure))
        else:
            several = self.in_words or all(sure) or bool(_CONJUNCTION.match(name))
            several = several or (any(sure) and not _AND.search(name))
        if not several:
            return [name]
        if is_head and _AND.search(name):
            self.source.guess(AND_MODEL)
        return parts

    @lazy
    def _bracketed_names(self) -> bool:
        return any(phrase.startswith("(") for phrase in self.leading)

    def _parts(self, text: str) -> list[str]:
        return [name for part in _CONJUNCTION.split(text) if (name := unquoted(part.strip()))]

    def _unify(self, meant: dict[str, list[str]]) -> None:
        """A sentence's first word has a capital, or says what kind of thing waits."""
        known = {name for phrase in self.lines for name in meant.get(phrase, [phrase])}
        kinds = self._stems({name: name for name in known}, _KIND_OF_THING)
        same = kinds if not known.isdisjoint(kinds.values()) else {}
        for name in known - same.keys():
            if " " in name and (lowered := name[0].lower() + name[1:]) in known:
                same[name] = lowered
        for names in meant.values():
            names[:] = [same.get(name, name) for name in names]
        if changed := sorted(name for name in same if same[name] != name):
            self.source.guess(f"{quoted(changed[0])} was read as {quoted(same[changed[0]])}.")
