"""A class's grades: which exercise was set, whose each hand-in is, and which one counts."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.core.wording import count, listed, printable, quoted
from kfvd.protocol.hand_in import Exercise, HandIn, Student
from kfvd.rules.built_in import BUILT_IN
from kfvd.teaching.grading.collecting import Pile
from kfvd.teaching.grading.marking import (
    Marker,
    Script,
    described,
    fits_its_seed,
    identity,
    right_in,
)

_MOST_RIVALS = 3  # exercises whose graph is drawn again, to break a tie

_Who = tuple[str, str, int]  # an id, or else a name and which of its namesakes


@dataclass
class Grade:
    student: Student
    script: Script | None = None  # of the hand-in that counts
    file: str = ""
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> Literal["graded", "check", "not graded", "missing"]:
        if self.script is None:
            return "not graded" if self.notes else "missing"
        return "check" if self.notes else "graded"

    @property
    def who(self) -> str:
        name, number = self.student["name"] or "No name", self.student["id"]
        return printable(f"{name} ({number})" if number else name)


class Grades(NamedTuple):
    exercise: Exercise | None  # None if nothing could be graded
    rows: list[Grade]  # the roster's students in its order, then the others by name
    notes: list[str]  # all that the lecturer should know, each student's notes included


def grade(
    pile: Pile,
    roster: Sequence[Student] = (),
    seed: str | None = None,
    algorithms: Mapping[str, Algorithm] = BUILT_IN,
) -> Grades:
    """With a `seed`, only an exercise of that seed is graded."""
    notes = [f"{file} is left out: {cause}." for file, cause in pile.refused]
    marker, faults = _marker(pile, seed, algorithms, notes)
    register = _Register(roster)
    scripts: dict[_Who, list[tuple[str, Script]]] = defaultdict(list)
    for file, hand_in in pile.hand_ins:
        who = register.enter(hand_in, file)
        try:
            scripts[who].append((file, _script(marker, faults, hand_in)))
        except InputError as error:
            register.rows[who].notes.append(f"{file} is not graded: {error}.")
    for who, own in scripts.items():
        if own:
            _choose(register.rows[who], own)
    rows = list(register.rows.values())
    rows[len(roster) :] = sorted(rows[len(roster) :], key=lambda row: row.who.casefold())
    notes += [f"{row.who}: {note}" for row in rows for note in row.notes]
    if missing := [row.who for row in rows if row.status == "missing"]:
        notes.append(f"Missing: {'; '.join(missing)}.")
    return Grades(marker.exercise if marker else None, rows, notes)


def _marker(
    pile: Pile, seed: str | None, algorithms: Mapping[str, Algorithm], notes: list[str]
) -> tuple[Marker | None, dict[str, str]]:
    """Of the exercise that most students handed in, and why any commoner one cannot be marked."""
    exercises: dict[str, Exercise] = {}
    students: dict[str, set[_Who]] = defaultdict(set)
    for _, hand_in in pile.hand_ins:
        if seed in (None, (exercise := hand_in["exercise"])["seed"]):
            exercises.setdefault(key := identity(exercise), exercise)
            students[key].add(_who(hand_in["student"]))
    faults: dict[str, str] = {}
    ranked = sorted(students, key=lambda key: -len(students[key]))
    fitting = {key: fits_its_seed(exercises[key], algorithms) for key in ranked[:_MOST_RIVALS]}
    ranked.sort(key=lambda key: (-len(students[key]), not fitting.get(key)))
    for key, rival in zip(ranked, [*ranked[1:], None], strict=False):
        try:
            marker = Marker(exercises[key], algorithms)
        except InputError as error:
            faults[key] = str(error)
            continue
        if not fitting.get(key, True):
            notes.append("The exercise is graded on another graph than its seed gives.")
        if rival and len(students[rival]) == len(students[key]):
            notes.append(
                "As many students handed in another exercise or graph as the one that is graded. "
                "Check which was set, and grade the other's files by themselves."
            )
        return marker, faults
    return None, faults


def _script(marker: Marker | None, faults: dict[str, str], hand_in: HandIn) -> Script:
    if fault := faults.get(identity(hand_in["exercise"])):
        raise InputError(fault)
    if not marker:
        raise InputError(f"it is for another exercise: {described(hand_in['exercise'])}")
    if difference := marker.difference(hand_in):
        raise InputError(difference)
    return marker.mark(hand_in)


def _choose(row: Grade, scripts: list[tuple[str, Script]]) -> None:
    """A page only ever adds answers. Where they differ, one was done knowing the other's marks."""
    given = [{(key, repr(m.answer)) for key, m in script.items()} for _, script in scripts]
    latest = [i for i, own in enumerate(given) if not any(own < other for other in given)]
    row.file, row.script = min((scripts[i] for i in latest), key=lambda s: right_in(s[1]))
    if len(scripts) > 1:
        files = listed([f"{file} with {right_in(script)} right" for file, script in scripts])
        verdict = "They agree, so the fullest counts."
        if any(given[i] != given[latest[0]] for i in latest):
            verdict = "Their first answers differ, so the lowest counts."
        row.notes.append(f"{count(len(scripts), 'hand-in')}: {files}. {verdict}")


class _Register:
    def __init__(self, roster: Sequence[Student]) -> None:
        self._has_roster = bool(roster)
        self.rows = {_who(student): Grade(student) for student in roster}
        self._typed: dict[_Who, _Who] = {}  # the first spelling of a name that no roster has
        self._by_name: dict[tuple[str, ...], list[_Who]] = defaultdict(list)
        for student in roster:
            self._by_name[_words(student["name"])].append(_who(student))

    def enter(self, hand_in: HandIn, file: str) -> _Who:
        """A name that was typed finds its student in any case and order, if only one has it."""
        student = hand_in["student"]
        who, name = _who(student), _words(student["name"])
        alike = self._by_name.get(name, [])
        if not student["id"] and not student["name"].strip():
            self.rows[who := ("", file, -1)] = Grade(student, notes=[f"{file} has no name."])
        elif who in self.rows:
            row = self.rows[who]
            if _words(row.student["name"]) != name:
                row.notes.append(f"{file} has this id, but the name {quoted(student['name'])}.")
        elif len(alike) == 1 and not (student["id"] and alike[0][0]) and not student["namesake"]:
            return alike[0]
        else:
            note = "Not on the roster."
            if alike and not student["id"]:
                note = f"The roster has {count(len(alike), 'student')} of this name."
            if not (student["id"] or hand_in["exercise"]["personal"]):
                who = self._typed.setdefault(("", who[1].casefold(), who[2]), who)
            self.rows.setdefault(who, Grade(student, notes=[note] * self._has_roster))
        return who


def _who(student: Student) -> _Who:
    if student["id"]:
        return student["id"], "", 0
    return "", " ".join(student["name"].split()), student["namesake"]


def _words(name: str) -> tuple[str, ...]:
    folded = unicodedata.normalize("NFKC", name).casefold()
    return tuple(sorted(re.findall(r"[^\s,]+", folded)))
