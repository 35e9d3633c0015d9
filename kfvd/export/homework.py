"""Homework pages: one for anybody, or one for each student of a roster."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import NamedTuple

from kfvd.core.errors import InputError
from kfvd.core.wording import count, printable
from kfvd.export.page import record, written
from kfvd.protocol.hand_in import Exercise, QuestionName, Student
from kfvd.protocol.player import Recording
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.teaching.homework.hand_in import asked_in, blank, exercise_of
from kfvd.teaching.homework.personal import Plan
from kfvd.teaching.scorecard import fingerprint

_MOST_OF_A_NAME, _MOST_OF_AN_ID = 36, 20  # letters, of up to four bytes
_BATCH = 16  # pages, which must not pile up in memory
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\w")  # on Windows, whatever follows the dot


class Homework(NamedTuple):
    """One graph's page, but for the student's name."""

    exercise: Exercise
    recording: Recording

    @classmethod
    def of(
        cls, title: str, run: Run, questions: int | None = None, seed: str | None = None
    ) -> "Homework":
        """With the run's first questions, or all that fit in a page."""
        names = None
        if questions:
            names = [asked.name for asked in islice(asked_in(run.timeline.tree), questions)]
            if len(names) < questions:
                has = count(len(names), "question")
                raise InputError(f"this graph's run has {has}, so it cannot ask {questions:,}")
        return cls._recorded(title, run, names, seed, personal=False)

    @classmethod
    def drawn(cls, plan: Plan, student: Student | None) -> "Homework":
        graph, names = plan.drawn_for(student)
        run = Run(graph, Bookmark(plan.settings))
        return cls._recorded(title_of(plan.seed), run, names, plan.seed, personal=bool(student))

    @classmethod
    def _recorded(
        cls,
        title: str,
        run: Run,
        names: list[QuestionName] | None,
        seed: str | None,
        personal: bool,
    ) -> "Homework":
        recording = record(run, predict=True, only=names)
        quizzes = (recorded["quiz"] for recorded in (recording["quizzes"] or {}).values())
        fitting = [question["name"] for quiz in quizzes for question in quiz["questions"]]
        if names and fitting != names:
            raise InputError(f"a page of this graph holds only {count(len(fitting), 'question')}")
        return cls(exercise_of(title, run, fitting, seed, personal), recording)

    def page_for(self, student: Student | None = None) -> str:
        quizzes = [recorded["quiz"] for recorded in (self.recording["quizzes"] or {}).values()]
        recording = self.recording.copy()
        recording["scorecard"] = {
            "fingerprint": fingerprint(self.exercise, student),
            "questions": [
                {"name": question["name"], "key": quiz["key"]}
                for quiz in quizzes
                for question in quiz["questions"]
            ],
            "handIn": blank(self.exercise, student),
        }
        return written(self.exercise["title"], recording)


def title_of(seed: str) -> str:
    return f"exercise {printable(seed)}"


def personal_page(plan: Plan, student: Student) -> str:
    return Homework.drawn(plan, student).page_for(student)


def pages(page_for: Callable[[Student], str], students: list[Student]) -> Iterator[tuple[str, str]]:
    """Each student's file name and page. One is recorded while Graphviz lays out the next."""
    pool = ThreadPoolExecutor(2)
    names = file_names(students)
    try:
        for start in range(0, len(students), _BATCH):
            made = pool.map(page_for, students[start : start + _BATCH])
            yield from ((next(names), text) for text in made)
    finally:
        pool.shutdown(cancel_futures=True)


def file_names(students: Iterable[Student]) -> Iterator[str]:
    """Of letters, digits and hyphens, and distinct even where case does not count."""
    taken: set[str] = set()
    for student in students:
        parts = (_plain(student["name"])[:_MOST_OF_A_NAME], _plain(student["id"])[:_MOST_OF_AN_ID])
        stem = "-".join(part.strip("-") for part in parts if part) or "student"
        name, number = stem, 1
        while name in taken or _DEVICE.fullmatch(name):
            name = f"{stem}-{(number := number + 1)}"
        taken.add(name)
        yield f"{name}.html"


def _plain(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text).casefold()
    kept = (c if unicodedata.category(c)[0] in "LMN" else " " for c in folded)
    return "-".join("".join(kept).split())
