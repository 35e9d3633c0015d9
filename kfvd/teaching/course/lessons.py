"""The course, and the answer to each move in it."""

import re
from typing import NamedTuple

from kfvd.core.bitset import members
from kfvd.protocol.course import Painted, Showing, TaskMove, Try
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
    weight,
)
from kfvd.teaching.course.figure import Figure, drawn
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
    11: Lesson("weight", weight.TASKS),
    7: Lesson("gap", gap.TASKS | clashing.TASKS),
    PRACTICE: Lesson("practice", {}),
}


def answer(lesson: Lesson, request: Try) -> Showing:
    prompt, replies = lesson.prose.tasks[key := request["task"]]
    attempt = Attempt(request["state"], request["vertex"], request["button"], replies)
    task, hint = lesson.tasks[key], attempt.say("hint")
    shown, picture = task.play(attempt), None
    if (figure := shown.figure) and shown.look:
        prompt, hint = _with_vertices(prompt, figure), _with_vertices(hint, figure)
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
            named={spelling: list(members(named)) for spelling, named in shown.named.items()},
            asked=shown.asked,
            clickable=shown.clickable,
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
        "curves": list(shown.curves),
        "hint": hint,
        "solution": [_move(move, shown.figure) for move in task.solution],
    }


def _with_vertices(text: str, figure: Figure) -> str:
    return re.sub(r"`(\w+)`", lambda found: f"@{figure[found[1]]}", text)


def _move(move: str | list[int], figure: Figure | None) -> TaskMove:
    if isinstance(move, list):
        return TaskMove(state=move)
    return (
        TaskMove(vertex=figure[move]) if figure and move in figure.names else TaskMove(button=move)
    )
