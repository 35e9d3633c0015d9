"""The names in a cell: one, several, or nobody."""

import re

from kfvd.core.errors import InputError
from kfvd.core.wording import quoted
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.spreadsheet_text import unguarded

_NOBODY = re.compile(
    r"[(<\[]?(null|none|nil|nan|na|n/a|nobody|nothing)[)>\]]?|\\N|[-–—.∅]", re.IGNORECASE
)
_NO_TAIL = re.compile(r"(?i)null|nan|n/a|\W.+")  # a dash that waits for something is a name
_NO_SESSION = re.compile(r"(0|-\d)(\.0)?")  # SQL Server's blockers below 0 are no sessions either
_LIST = re.compile(
    r"(?:ARRAY)?\[(.*)\]|\{(.*)\}|(?:set|list|c|(?=\(.*,))\((.*)\)|\(()\)", re.DOTALL
)
_ITEM = re.compile(r"""\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^,;]+))""")
_FLOAT = re.compile(r"-?(0|[1-9]\d{0,14})\.\d{1,20}([eE]\+?\d\d?)?")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(?:([, '’\xa0\u202f])\d{3})(?:\1\d{3})*(\.0+)?")
_SEPARATORS = {
    "semicolons": re.compile(r"\s*;\s*"),
    "commas": re.compile(r"\s*,\s*(?:(?:or|and) )?| (?:or|and) "),
    "bars": re.compile(r"\s*\|\s*"),
    "line breaks": re.compile(r"\s*\n\s*"),
    "slashes": re.compile(r"\s*/\s*"),
    "spaces": re.compile(r"\s+"),
}


def may_be_misread(name: str) -> bool:
    return any(pattern.fullmatch(name) for pattern in (_NOBODY, _LIST, _FLOAT)) or any(
        separator.search(name) for separator in _SEPARATORS.values()
    )


def pieces(cell: str) -> list[str]:
    """Its names if it is a list of any kind. Good enough for comparing columns."""
    found = _LIST.fullmatch(cell)
    names = _items(found) if found else re.split(r"\s*[;,|]\s*", cell)
    return [_whole(name) for name in names if name and not _NOBODY.fullmatch(name)]


def _whole(name: str) -> str:
    """`2` for `2.0` and `2.0e+00`, and anything else as it is."""
    return str(int(float(name))) if _FLOAT.fullmatch(name) and float(name).is_integer() else name


def _items(found: re.Match[str]) -> list[str]:
    inside = found[found.lastindex or 0]
    if "," not in inside and re.fullmatch(r"(\s*(\d+|'[^']*'))+\s*", inside):  # as NumPy prints
        return [item.strip("'") for item in re.findall(r"\d+|'[^']*'", inside)]
    items = (re.sub(r'\\(["\\])', r"\1", a) or b or c.strip() for a, b, c in _ITEM.findall(inside))
    return [item for item in items if item]


class Column:
    """Reads one end's cells, knowing the first rows of both ends."""

    def __init__(
        self,
        own: set[str],
        other: set[str],
        source: Source,
        *,
        is_head: bool,
        of_sessions: bool,
        plural: bool,
    ) -> None:
        self._other, self._source = other, source
        self._is_head, self._of_sessions = is_head, of_sessions
        # Where both ends are in brackets, as sets and coordinates are, those are the names.
        self._has_lists = not any(_LIST.fullmatch(cell) for cell in other)
        cells = {_whole(cell) for cell in own | other}
        # `4,101` may also list 4 and 101, so it is a number only beside 4101, with no 4 or 101.
        grouped = {
            c: re.split(r"\D+", c.split(".")[0]) for c in own | other if _GROUPED.fullmatch(c)
        }
        self._grouped = any("".join(p) in cells for p in grouped.values()) and not any(
            cells.issuperset(parts) for parts in grouped.values()
        )
        if grouped and not self._grouped and not other.issuperset(grouped):
            source.guess(f"{quoted(min(grouped))} may be one number. If so, write only its digits.")
        self._separator = self._find_separator(
            own - grouped.keys() if self._grouped else own, plural
        )
        self._floats = _are_whole_floats(own | other)
        self._noted: set[str] = set()

    def _find_separator(self, own: set[str], plural: bool) -> str | None:
        known, own = own | self._other, {cell for cell in own if not _LIST.fullmatch(cell)}
        for name, separator in _SEPARATORS.items():
            lists = [separator.split(cell) for cell in own if separator.search(cell)]
            if not lists or any(map(separator.search, self._other)):
                continue
            parts = [part for names in lists for part in names if part]
            share = sum(part in known for part in parts) / max(1, len(parts))
            # Slashes and spaces stand within many a name, and tails are seldom listed.
            loose = name in ("slashes", "spaces") or not self._is_head
            if share > 0.6 or (not loose and (share > 0 or plural or all(map(str.isdigit, parts)))):
                return name
            if not loose:
                example = min(cell for cell in own if separator.search(cell))
                self._source.guess(f"{quoted(example)} was read as one name, not as several.")
        return None

    def names(self, cell: str, line: int) -> list[str]:
        if cell.isdecimal() and not self._of_sessions:  # the usual case, and worth a short cut
            return [cell]
        if self._grouped and _GROUPED.fullmatch(cell):
            whole = re.sub(r"\.0+|[^-\d]", "", cell)
            self._note("grouped", f"Numbers such as {quoted(cell)} were read as {quoted(whole)}.")
            return [whole]
        if cell in self._other:
            return [self._name(cell, line)]
        nobody = _NOBODY.fullmatch(cell) or (self._of_sessions and _NO_SESSION.fullmatch(cell))
        if nobody and (self._is_head or _NO_TAIL.fullmatch(cell)):
            self._note(
                "nobody", f"{quoted(cell)} on line {line} was read as nobody, not as a name."
            )
            return []
        if self._has_lists and (found := _LIST.fullmatch(cell)):
            listed = [item for item in _items(found) if item != "NULL"]
        else:
            listed = _SEPARATORS[self._separator].split(cell) if self._separator else [cell]
        if len(listed) > 1:
            self._note(
                "list", f"A cell may list several names, like {quoted(cell)} on line {line}."
            )
        return [self._name(name, line) for name in listed if name]

    def _name(self, name: str, line: int) -> str:
        if "\n" in name:
            raise InputError("a name runs over several lines: is a quotation mark missing?", line)
        if self._floats and (whole := _whole(name)) != name:
            self._note("float", f"Numbers such as {quoted(name)} were read as {quoted(whole)}.")
            return whole
        return unguarded(name)

    def _note(self, kind: str, notice: str) -> None:
        if kind not in self._noted and notice not in self._source.notices:
            self._noted.add(kind)
            self._source.notices.append(notice)


def _are_whole_floats(cells: set[str]) -> bool:
    """Whether 2.0 stands for 2, as when an empty cell has made pandas turn a column to floats."""
    versions = any(_FLOAT.fullmatch(cell) and _whole(cell) == cell for cell in cells)
    bare = (name for cell in cells for name in re.split(r"[][{},; ]", cell))
    return not versions and any(name.lstrip("-").isdigit() for name in bare)
