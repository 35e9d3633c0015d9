"""Answers predict mode's two requests, or records the answers for a page that cannot ask."""

from collections.abc import Iterator

from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.core.phrases import amount
from kfvd.core.search import Node
from kfvd.core.teaching import about
from kfvd.protocol.playback import AtStep
from kfvd.protocol.quiz import (
    AnswerSheet,
    Choices,
    Mark,
    Marking,
    Quiz,
    RecordedQuiz,
    Slip,
)
from kfvd.runs.beats import Level
from kfvd.runs.frames import knots_of, states, table
from kfvd.runs.run import Run
from kfvd.runs.sinks import faded_sinks
from kfvd.runs.timeline import Place
from kfvd.teaching.questions import Question, options, questions


def pose(run: Run, request: AtStep) -> Quiz:
    """The questions about the step after this one."""
    timeline = run.timeline
    here = timeline.at(request["at"], Level.DECISIONS)
    coming = next(timeline.forward(here, Level.DECISIONS), here)
    return _quiz(coming.key, *questions(coming))


def _quiz(key: str, node: Node, instance: Instance, asked: list[Question]) -> Quiz:
    return {
        "key": key,
        "states": states(instance, node.deleted, faded_sinks(instance, node.deleted)),
        "knots": knots_of(instance),
        "table": table(instance, node.algorithm.ranking),
        "figures": {
            "potential": amount(instance.potential),
            "deleted": list(members(node.deleted)),
        },
        "options": [{"title": t, "cue": about(r).cue} for t, r in options(node.algorithm).items()],
        "questions": [{"prompt": q.prompt, "form": q.form, "about": q.about} for q in asked],
    }


def mark(run: Run, request: Mark) -> Marking:
    *_, asked = questions(run.timeline.at(request["key"], Level.DECISIONS))
    return asked[request["index"]].mark(request["answer"])


def record(coming: Place, deadline: Deadline) -> RecordedQuiz | None:
    """All that `pose` and `mark` would say before this step. Raises `OutOfTime`."""
    node, instance, asked = questions(coming)

    def present() -> Iterator[int]:
        for v in members(instance.alive):
            deadline.check()
            yield v

    def sheet(question: Question) -> Choices | AnswerSheet:
        if question.form == "option":
            return Choices(markings={o: question.mark(o) for o in options(node.algorithm)})
        if (answer := question.solution) is None:
            return Choices(markings={str(v): question.mark([v]) for v in present()})
        reasons = {v: question.why(v) for v in present()} if question.why else {}
        slips = {str(v): Slip(text=why.text, arcs=why.arcs) for v, why in reasons.items()}
        return AnswerSheet(answer=answer, marking=question.mark(answer), slips=slips)

    if not asked:
        return None
    return {"quiz": _quiz(coming.key, node, instance, asked), "sheets": list(map(sheet, asked))}
