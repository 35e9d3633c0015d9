"""The part of `kfvd export` that sets homework."""

import argparse
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from kfvd.cli.arguments import file_name, load
from kfvd.cli.printing import print_notes, print_notices, progress_line
from kfvd.cli.victims import mark_victims
from kfvd.core.errors import InputError
from kfvd.core.files import save
from kfvd.core.wording import count, printable
from kfvd.export.homework import Homework, pages, personal_page, title_of
from kfvd.export.page import PRACTICE
from kfvd.formats import source_at
from kfvd.protocol.hand_in import Student
from kfvd.rules.settings import RunSettings
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.teaching.exercises import exercise, tidied
from kfvd.teaching.homework import roster
from kfvd.teaching.homework.hand_in import asked_in
from kfvd.teaching.homework.personal import USUAL_QUESTIONS, Plan

_BAR = 24  # characters


def set_homework(args: argparse.Namespace) -> None:
    settings = RunSettings(args.policy, args.seed, (), args.algorithm)
    if args.roster is None:
        save(args.output, _for_all(args, settings).page_for().encode())
    else:
        students = students_in(args.roster)
        page_for: Callable[[Student], str]
        if args.exercise is None:
            page_for = _for_all(args, settings).page_for
        else:
            page_for = partial(personal_page, _plan(args, settings))
        _write(args.output, page_for, students)
    print_notes([PRACTICE])


def _for_all(args: argparse.Namespace, settings: RunSettings) -> Homework:
    seed = None if args.exercise is None else tidied(args.exercise)
    graph = mark_victims(args, load(args) if seed is None else exercise(seed))
    run = Run(graph, Bookmark(settings))
    if seed is None:
        homework = Homework.of(Path(file_name(args)).name, run, args.questions)
        print_notices(graph)
    elif (has := len(list(islice(asked_in(run.timeline.tree), args.questions)))) < (
        args.questions or 0
    ):
        homework = Homework.drawn(_plan(args, settings), None)
        print_notes([f"The seed's usual graph has {count(has, 'question')}, so this is another."])
    else:
        homework = Homework.of(title_of(seed), run, args.questions, seed)
    print_notes([note for note in (run.picture.caption, homework.recording["cut"]) if note])
    return homework


def _plan(args: argparse.Namespace, settings: RunSettings) -> Plan:
    if args.costs or args.protect:
        raise InputError("--costs and --protect name vertices, so a drawn graph takes neither")
    return Plan.of(tidied(args.exercise), args.questions or USUAL_QUESTIONS, settings)


def students_in(path: str) -> list[Student]:
    try:
        students = roster.read(source := source_at(path))
    except InputError as error:
        raise InputError(f"{printable(path)}: {error}") from None
    print_notes(source.notices)
    return students


def _write(folder: Path, page_for: Callable[[Student], str], students: list[Student]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = (error.strerror or "").lower()
        raise InputError(f"cannot make the folder {printable(str(folder))}: {cause}") from None
    done: set[str] = set()

    def bar() -> str:
        filled = "#" * (_BAR * len(done) // len(students))
        return f"[{filled:-<{_BAR}}] {len(done):,} of {count(len(students), 'page')}"

    with progress_line(bar):
        for name, text in pages(page_for, students):
            save(folder / name, text.encode())
            done.add(name)
    print(f"Wrote {count(len(done), 'page')} to {printable(str(folder))}.")
    if others := sorted(path.name for path in folder.glob("*.html") if path.name not in done):
        many = f"{count(len(others), 'other page')}, such as {printable(others[0])}"
        print_notes([f"The folder already held {many}."])
