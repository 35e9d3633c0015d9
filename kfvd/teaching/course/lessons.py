"""The course, and the answer to each move in it."""

import re
from typing import NamedTuple

from kfvd.core.bitset import members
from kfvd.protocol.course import Painted, Showing, Try
from kfvd.runs.frames import listed
from kfvd.teaching.course import (
    bound,
    branching,
    candidates,
    clashing,
    deadlock,
    gap,
    potential,
    reach,
    rules,
    sinks,
)
from kfvd.teaching.course.figure import drawn
from kfvd.teaching.course.reading import Prose, prose
from kfvd.teaching.course.task import Attempt, Task


class Lesson(NamedTuple):
    stem: str  # of its file in `prose/`
    tasks: dict[str, Task]

    @property
    def prose(self) -> Prose:
        return prose(self.stem)


PRACTICE = 8
# In the order of the course. Links hold the numbers, so a new lesson takes a new one.
LESSONS = {
    1: Lesson("deadlock", deadlock.TASKS),
    2: Lesson("sinks", sinks.TASKS),
    3: Lesson("reach", reach.TASKS),
    9: Lesson("branching", branching.TASKS),
    4: Lesson("potential", potential.TASKS),
    5: Lesson("rules", rules.TASKS),
    10: Lesson("candidates", candidates.TASKS),
    6: Lesson("bound", bound.TASKS),
    7: Lesson("gap", gap.TASKS | clashing.TASKS),
    PRACTICE: Lesson("practice", {}),
}


def answer(lesson: Lesson, request: Try) -> Showing:
    prompt, replies = lesson.prose.tasks[key := request["task"]]
    attempt = Attempt(request["state"], request["vertex"], request["button"], replies)
    shown, picture = lesson.tasks[key](attempt), None
    if (figure := shown.figure) and shown.look:
        prompt = re.sub(r"`(\w+)`", lambda found: f"@{figure[found[1]]}", prompt)
        picture = Painted(
            stage=drawn(figure),
            states=shown.look.states,
            knots=shown.look.knots,
            motion=shown.look.motion,
            present=shown.look.present,
            tags=listed(shown.tags),
            marks=listed(shown.marks),
            sets=shown.sets,
            selected=list(members(shown.selected)),
            litArcs=list(shown.lit),
        )
    return {
        "state": list(shown.state),
        "prompt": prompt,
        "text": shown.text,
        "verdict": shown.verdict,
        "picture": picture,
        "clashes": shown.clashes,
        "trees": shown.trees,
        "buttons": list(shown.buttons),
        "pressed": shown.pressed,
        "leading": shown.leading,
        "sliders": list(shown.sliders),
        "recurrence": shown.recurrence,
    }
