"""The students of a class, from a table with a `name` column or a course system's export."""

import csv
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress

from kfvd.core.errors import InputError
from kfvd.core.wording import count, quoted
from kfvd.formats.builder import GraphBuilder
from kfvd.formats.intake.source import Source
from kfvd.formats.tables.loading import table_of, table_of_records
from kfvd.formats.tables.rows import FileRow, FileTable, make_row
from kfvd.formats.tables.spreadsheet_text import unguarded
from kfvd.protocol.hand_in import Student

MAX_STUDENTS = 2_000
MAX_NAME = 200  # characters
_TITLE_ROWS = 5

# Headings, in lower case and letters alone, the likeliest first.
_NAME = ("name", "fullname", "studentname", "student", "names", "students")
_GIVEN = ("firstname", "givenname", "forename", "first")
_FAMILY = ("lastname", "surname", "familyname", "last")
_ID = (
    *("id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "userid"),
    *("identifier", "sisloginid", "username", "login", "emailaddress", "email"),
)
# Canvas lists these among the students.
_POINTS, _TEST_STUDENT = "Points Possible", ("Student, Test", "Test Student")


def read(source: Source) -> list[Student]:
    """What there is to say about the file joins the source's notices."""
    if not source.is_zip and not source.text.strip():
        raise InputError("the file is empty")
    students: list[Student] = []
    by_id: dict[str, tuple[str, int]] = {}
    namesakes: Counter[str] = Counter()
    for line, name, number in _entries(source):
        if max(len(name), len(number)) > MAX_NAME:
            raise InputError(f"a name or an id has more than {MAX_NAME} characters", line)
        if number in by_id:
            other, above = by_id[number]
            if other != name:
                raise InputError(f"{quoted(other)} on line {above} has the same id", line)
            source.notices.append(f"Line {line} of the roster repeats line {above}.")
            continue
        students.append({"name": name, "id": number, "namesake": 0 if number else namesakes[name]})
        if number:
            by_id[number] = name, line
        else:
            namesakes[name] += 1
        if len(students) > MAX_STUDENTS:
            raise InputError(f"a roster may have up to {MAX_STUDENTS:,} students", line)
    if not students:
        raise InputError("the roster has no students")
    return students


def _entries(source: Source) -> Iterator[tuple[int, str, str]]:
    """Each student's line, name and id."""
    header, rows = _table(source)
    names, headings = _name_columns(header), set(_headings(header))
    canvas = "sisloginid" in headings or {"student", "id", "section"} <= headings
    ids = (c for c in _columns(header, _ID) if any(row.cell(c) for row in rows))
    id_column = next(ids, None)
    for row in rows:
        if len(row.cells) > header.width:
            sizes = f"{count(len(row.cells), 'cell')} where the header has {header.width}"
            raise InputError(f"the row has {sizes}: put a name with a comma in quotes", row.line)
        name = " ".join(" ".join(unguarded(row.cell(c)) for c in names).split())
        number = "" if id_column is None else unguarded(row.cell(id_column))
        if name == _POINTS and not number:
            continue
        if canvas and name in _TEST_STUDENT:
            source.notices.append(f"Canvas's test student on line {row.line} is left out.")
        elif name:
            yield row.line, name, number
        elif number:
            raise InputError(f"the student with the id {quoted(number)} has no name", row.line)


def _table(source: Source) -> tuple[FileRow, list[FileRow]]:
    """The header, and the rows below it."""
    out = GraphBuilder()
    rows = _as_written(source) or list((_records(source) or table_of(source, out)).rows())
    source.notices += out.notices
    for skip, row in enumerate(rows[:_TITLE_ROWS], 1):
        if _name_columns(row):
            return row, rows[skip:]
    raise InputError(
        "no column is headed `name`, `Student`, `Full name`, or `First name` and `Last name`"
    )


def _records(source: Source) -> FileTable | None:
    """JSON, in a list or one a line."""
    with suppress(InputError, ValueError, RecursionError):
        text = source.text.strip()
        records = json.loads(text if text[0] == "[" else f"[{','.join(text.splitlines())}]")
        if all(isinstance(record, dict) for record in records):
            return table_of_records(records)
    return None


def _as_written(source: Source) -> list[FileRow]:
    """Separated as its header is. Read as arcs are, `A B` would be two cells and `#7` a comment."""
    lines = [] if source.is_zip else source.text.split("\n")
    for skip, top in enumerate(lines[:_TITLE_ROWS]):
        if re.fullmatch(r'[\w "]+', top) and _plain(top) in _NAME:
            cells = (
                re.sub(r'^"(.*)"$', lambda m: m[1].replace('""', '"'), s) for s in lines[skip:]
            )
            rows = (make_row(line, [cell]) for line, cell in enumerate(cells, skip + 1))
            return list(filter(None, rows))
        for separator in ",;\t":
            header = FileRow(0, top.split(separator), 0)
            if separator in top and top[0] not in "[{" and _name_columns(header):
                ended = (f"{line}\n" for line in lines[skip:])
                reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
                try:
                    return list(filter(None, (make_row(skip + reader.line_num, r) for r in reader)))
                except csv.Error:
                    raise InputError(
                        "a quotation mark is out of place", skip + reader.line_num
                    ) from None
    return []


def _name_columns(header: FileRow) -> list[int]:
    whole, given, family = (_columns(header, known)[:1] for known in (_NAME, _GIVEN, _FAMILY))
    if given and family:
        return whole or given + family
    # Beside one part of a name, `name` is the other.
    if whole and _headings(header)[whole[0]] == "name":
        return given + whole + family
    return whole


def _columns(header: FileRow, known: Iterable[str]) -> list[int]:
    headings = _headings(header)
    return [headings.index(heading) for heading in known if heading in headings]


def _headings(header: FileRow) -> list[str]:
    return list(map(_plain, header.cells))


def _plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())
