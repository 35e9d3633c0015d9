"""The grade sheet, and what the class got wrong."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from kfvd.core.wording import count, printable
from kfvd.formats.tables.spreadsheet_text import guarded
from kfvd.protocol.hand_in import QuestionKind
from kfvd.teaching.grading.grades import Grades
from kfvd.teaching.grading.marking import Example, Marked, described, right_in
from kfvd.teaching.grading.mistakes import KINDS, Mistake

COLUMNS = ("name", "id", "right", "questions", "answered", "looked", "status", "note", "file")
_MOST_EXAMPLES = 2

Cell = str | int | None


class KindCount(NamedTuple):
    kind: QuestionKind
    missed: int
    answered: int


class MistakeCount(NamedTuple):
    mistake: Mistake
    students: int
    answers: int
    examples: list[Example]


def sheet(grades: Grades) -> Iterator[list[Cell]]:
    """Without a mark there is no figure: a zero would pass for one."""
    questions = len(grades.exercise["questions"]) if grades.exercise else None
    for row in grades.rows:
        figures: list[Cell] = [None, questions, None, None]
        if (script := row.script) is not None:
            looked = sum(marked.answer is None for marked in script.values())
            figures = [right_in(script), questions, len(script) - looked, looked]
        student = row.student
        yield [student["name"], student["id"], *figures, row.status, " ".join(row.notes), row.file]


def sheet_csv(grades: Grades) -> str:
    return _csv([COLUMNS, *sheet(grades)])


def summary(grades: Grades) -> str:
    scores = [right_in(row.script) for row in grades.rows if row.script is not None]
    if not scores or not grades.exercise:
        return "No hand-in could be graded."
    graded = f"Graded {len(scores):,} of {count(len(grades.rows), 'student')}"
    mean = sum(scores) / len(scores)
    return f"{graded} on {described(grades.exercise)}. The mean is {mean:.1f} right."


def by_kind(grades: Grades) -> list[KindCount]:
    """A question that was never reached says nothing of what is hard."""
    answered = Counter(marked.kind for _, marked in _answers(grades))
    missed = Counter(marked.kind for _, marked in _answers(grades) if marked.example)
    return [KindCount(kind, missed[kind], answered[kind]) for kind in KINDS if answered[kind]]


def by_reason(grades: Grades) -> list[MistakeCount]:
    """The commonest first."""
    found: dict[Mistake, list[tuple[int, Example]]] = {}
    for student, marked in _answers(grades):
        for mistake in marked.mistakes:
            assert marked.example
            found.setdefault(mistake, []).append((student, marked.example))
    counts = [
        MistakeCount(
            mistake,
            len({student for student, _ in made}),
            len(made),
            list({example[:3]: example for _, example in made}.values())[:_MOST_EXAMPLES],
        )
        for mistake, made in found.items()
    ]
    return sorted(counts, key=lambda found: (-found.students, -found.answers, found.mistake))


def mistakes_csv(grades: Grades) -> str:
    rows: list[Sequence[Cell]] = [(*f.mistake, f.students, f.answers) for f in by_reason(grades)]
    return _csv([("kind", "reason", "mistake", "students", "answers"), *rows])


def _answers(grades: Grades) -> Iterator[tuple[int, Marked]]:
    for student, row in enumerate(grades.rows):
        yield from ((student, marked) for marked in (row.script or {}).values())


def _csv(rows: Iterable[Sequence[Cell]]) -> str:
    out = io.StringIO()
    cells = ([_as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    csv.writer(out, lineterminator="\n").writerows(cells)
    return out.getvalue()


def _as_text(cell: str) -> str:
    """In some countries a spreadsheet starts a new cell at a semicolon."""
    plain = re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda c: printable(c[0]), " ".join(cell.split()))
    return re.sub(r'(^|;)([ "]*)([^;]*)', lambda part: part[1] + part[2] + guarded(part[3]), plain)
