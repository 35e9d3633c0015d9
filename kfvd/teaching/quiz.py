"""Answers predict mode's two requests, or records the answers for a page that cannot ask."""

from collections.abc import Container, Iterator

from kfvd.core.bitset import members
from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.core.phrases import amount, as_text
from kfvd.core.search import Node
from kfvd.core.teaching import about
from kfvd.protocol.hand_in import QuestionName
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
from kfvd.teaching.questions import Question, name_of, options, questions, rule_of


def pose(run: Run, request: AtStep) -> Quiz:
    """The questions about the step after this one."""
    timeline = run.timeline
    here = timeline.at(request["at"], Level.DECISIONS)
    coming = next(timeline.forward(here, Level.DECISIONS), here)
    return _quiz(coming, *questions(coming))


def _quiz(coming: Place, node: Node, instance: Instance, asked: list[Question]) -> Quiz:
    return {
        "key": coming.key,
        "states": states(instance, node.deleted, faded_sinks(instance, node.deleted)),
        "knots": knots_of(instance),
        "table": table(instance, node.algorithm.ranking),
        "figures": {
            "potential": amount(instance.potential),
            "deleted": list(members(node.deleted)),
        },
        "options": [{"title": t, "cue": about(r).cue} for t, r in options(node.algorithm).items()],
        "questions": [
            {"name": name_of(coming, q), "prompt": q.prompt, "form": q.form, "about": q.about}
            for q in asked
        ],
    }


def mark(run: Run, request: Mark) -> Marking:
    node, _, asked = questions(run.timeline.at(request["key"], Level.DECISIONS))
    question, answer = asked[request["index"]], request["answer"]
    return _shown(node, question) if answer is None else question.mark(answer)


def _shown(node: Node, question: Question) -> Marking:
    """The marking of the run's own answer."""
    if question.form == "option":
        marking = question.mark(title := rule_of(node, question).title)
        named = "" if title in marking["text"] else f"{as_text(title)}. "
        return {**marking, "text": named + marking["text"]}
    return question.mark(
        [node.decision.outcome.x] if question.form == "vertex" else question.solution
    )


def record(
    coming: Place, deadline: Deadline, only: Container[QuestionName] | None = None
) -> RecordedQuiz | None:
    """All that `pose` and `mark` would say before this step. Raises `OutOfTime`."""
    node, instance, asked = questions(coming)
    asked = [question for question in asked if only is None or name_of(coming, question) in only]

    def present() -> Iterator[int]:
        for v in members(instance.alive):
            deadline.check()
            yield v

    def sheet(question: Question) -> Choices | AnswerSheet:
        if question.form == "option":
            markings = {o: question.mark(o) for o in options(node.algorithm)}
            return Choices(markings=markings, shown=_shown(node, question))
        if (answer := question.solution) is None:
            markings = {str(v): question.mark([v]) for v in present()}
            return Choices(markings=markings, shown=_shown(node, question))
        reasons = {v: question.why(v) for v in present()} if question.why else {}
        slips = {str(v): Slip(text=why.text, arcs=why.arcs) for v, why in reasons.items()}
        return AnswerSheet(answer=answer, marking=question.mark(answer), slips=slips)

    if not asked:
        return None
    return {"quiz": _quiz(coming, node, instance, asked), "sheets": list(map(sheet, asked))}
