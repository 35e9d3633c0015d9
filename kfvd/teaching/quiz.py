"""Answers predict mode's two requests. The right answers stay here until one is given."""

from kfvd.core.bitset import members
from kfvd.core.phrases import amount
from kfvd.protocol.quiz import GetQuiz, Mark, Marking, Quiz
from kfvd.teaching.questions import options, questions
from kfvd.tracing.beats import Level
from kfvd.tracing.frames import knots_of, states_of, table
from kfvd.tracing.timeline import Timeline


def pose(timeline: Timeline, request: GetQuiz) -> Quiz:
    here = timeline.at(request["at"], Level.DECISIONS)
    coming = next(timeline.forward(here, Level.DECISIONS), here)
    node, instance, asked = questions(coming)
    return {
        "key": coming.key,
        "states": states_of(node, instance),
        "knots": knots_of(instance),
        "table": table(instance),
        "figures": {
            "potential": amount(instance.potential),
            "deleted": list(members(node.deleted)),
        },
        "options": [{"title": t, "cue": r.cue} for t, r in options(node.algorithm).items()],
        "questions": [{"prompt": q.prompt, "form": q.form, "about": q.about} for q in asked],
    }


def mark(timeline: Timeline, request: Mark) -> Marking:
    *_, asked = questions(timeline.at(request["key"], Level.DECISIONS))
    return asked[request["index"]].mark(request["answer"])
