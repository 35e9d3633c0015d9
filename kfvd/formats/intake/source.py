"""A file's bytes, decoded in one place for every reader."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.lazy import lazy
from kfvd.core.wording import quoted
from kfvd.formats.intake.decoding import decoded
from kfvd.formats.tables.rows import Glimpse

_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook cannot be read in this format",
    b"\xd0\xcf\x11\xe0": "this is an old or encrypted Office file: save it as .xlsx or CSV",
    b"%PDF-": "this is a PDF: copy the arcs from it and paste them",
}
_CHUNK = 1 << 18
COMMENTS = ("#", "%", "//")


class Gap(NamedTuple):
    """Text that a reading leaves unexplained."""

    line: int
    text: str
    cause: str  # to follow the text, if an arc may have been lost with it


@dataclass
class Source:
    data: bytes
    suffix: str = ""  # lower case, with the dot: only a hint
    which: int = 0  # of several graphs in one file
    # What the user has settled. None leaves it to us.
    format: str | None = None
    encoding: str | None = None
    columns: tuple[str, str] | None = None  # names, or numbers from 1
    separator: str | None = None  # one of tables.SEPARATORS
    # What reading has found, which is there even if it has failed.
    notices: list[str] = field(default_factory=list)
    guesses: list[str] = field(default_factory=list)
    glimpse: Glimpse | None = None
    gaps: list[Gap] = field(default_factory=list)
    understood: Graph | None = None

    def retold(self, text: str) -> "Source":
        """With the same choices and nothing found yet, for one of several readings."""
        other = replace(self, notices=[], guesses=[], glimpse=None, gaps=[])
        other.__dict__["text"] = text
        return other

    def adopt(self, other: "Source") -> None:
        self.notices += other.notices
        self.guesses += other.guesses
        self.glimpse, self.gaps, self.understood = other.glimpse, other.gaps, other.understood

    def guess(self, notice: str) -> None:
        """Note a choice that could have gone another way, which the app then shows first."""
        if notice not in self.guesses:
            self.guesses.append(notice)
            self.notices.append(notice)

    @property
    def is_zip(self) -> bool:
        return self.data.startswith(b"PK\x03\x04")

    @lazy
    def text(self) -> str:
        """With "\\n" for every line end and no byte-order mark."""
        for mark, cause in _NOT_TEXT.items():
            if self.data.startswith(mark):
                raise InputError(cause)
        text = decoded(self.data, self.encoding, self.guess)
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Files joined end to end have a mark at each seam, and DOS tools end with Ctrl-Z.
        text = text.replace("\ufeff", "").rstrip("\x1a")
        if "\x1b[" in text and (plain := re.sub(r"\x1b\[[\d;]*m", "", text)) != text:
            text = plain
            self.notices.append("A terminal's colour codes were dropped.")
        # Copied from a Markdown page, fence and all. The Mermaid reader needs its fences.
        if text.lstrip().startswith("```") and "```mermaid" not in text:
            text = re.sub(r"^```\w*$", "", text, flags=re.MULTILINE)
        if found := _BINARY.search(text):
            line = text.count("\n", 0, found.start()) + 1
            raise InputError("this is not a text file: it holds control characters", line)
        return text

    def lines(
        self, comments: tuple[str, ...] = (), blank: bool = False
    ) -> Iterator[tuple[int, str]]:
        """Numbered, stripped lines, without comments and, unless asked for, blank ones."""
        for number, raw in enumerate(self.raw_lines(), 1):
            line = raw.strip()
            if (line or blank) and not line.startswith(comments):
                yield number, line

    def raw_lines(self) -> Iterator[str]:
        text, start = self.text, 0
        while start < len(text):  # in chunks, so that a list of all lines is never built
            end = text.find("\n", start + _CHUNK) + 1 or len(text)
            yield from text[start:end].removesuffix("\n").split("\n")
            start = end

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    @property
    def last_line(self) -> int:
        return self.line_at(len(self.text.rstrip()))


def whole_number(word: str, what: str, line: int | None) -> int:
    if not (word.isascii() and word.isdigit() and len(word) < 30):
        raise InputError(f"expected {what}, found {quoted(word)}", line)
    return int(word)


_NUMBER = re.compile(r"[-+−]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)


def as_number(word: str) -> float | None:
    """With a decimal point or a decimal comma. None for anything else."""
    return float(word.replace(",", ".").replace("−", "-")) if _NUMBER.fullmatch(word) else None
