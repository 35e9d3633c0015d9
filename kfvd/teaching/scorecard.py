"""What predict mode's score is kept under, and the questions that it is out of."""

import hashlib
import json

from kfvd.core.deadline import Deadline
from kfvd.protocol.hand_in import Exercise, Student
from kfvd.protocol.quiz import Listed, OpenScorecard, Scorecard
from kfvd.runs.run import Run
from kfvd.teaching.homework.hand_in import asked_in, exercise_of

_MOST_LISTED = 200
_LISTING_SECONDS = 3.0


def scorecard(run: Run, request: OpenScorecard) -> Scorecard:
    return {
        "fingerprint": fingerprint(exercise_of("", run, [])),
        "questions": _all_questions(run) if request["listed"] else None,
        "handIn": None,
    }


def fingerprint(exercise: Exercise, student: Student | None = None) -> str:
    return hashlib.sha256(json.dumps([exercise, student]).encode()).hexdigest()[:24]


def _all_questions(run: Run) -> list[Listed] | None:
    deadline = Deadline(_LISTING_SECONDS)
    found: list[Listed] = []
    for asked in asked_in(run.timeline.tree):
        if len(found) == _MOST_LISTED or deadline.passed:
            return None
        found.append({"name": asked.name, "key": asked.place.key})
    return found
