"""Finds a step by the number that the player gives it."""

from typing import Literal

from kfvd.core.deadline import Deadline
from kfvd.core.errors import InputError
from kfvd.core.wording import count
from kfvd.runs.beats import Level
from kfvd.runs.timeline import Place, Timeline

# Growing, so that an early step of a huge tree does not wait for the whole count.
_COUNT_SECONDS = 0.2, 2, 18


def step_numbered(timeline: Timeline, number: int | Literal["answer"]) -> Place:
    """From 1, among the decisions, which the player steps through unless told otherwise."""
    level = Level.DECISIONS
    for seconds in _COUNT_SECONDS:
        total = timeline.counter.advance(Deadline(seconds))
        if number == "answer":
            if total:
                return timeline.end
            continue
        if total and number > (steps := total.steps[level] + 1):
            raise InputError(f"there is no step {number:,}: the run has {count(steps, 'step')}")
        place = timeline.seek(number - 1, level, Deadline(0.2))
        progress = timeline.progress(place, Deadline(0.2))
        if progress and progress.steps[level] == number - 1:
            return place
    raise InputError("the tree is too large to count as far as that step; choose a node with --at")
