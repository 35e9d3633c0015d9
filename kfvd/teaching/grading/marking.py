"""One hand-in, marked again against the exercise that the class was set."""

import json
import re
from collections.abc import Mapping
from typing import NamedTuple

from kfvd.core.algorithm import Algorithm
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.lazy import lazy
from kfvd.core.wording import count, quoted
from kfvd.protocol.hand_in import Exercise, FirstAnswer, HandIn, QuestionKind, QuestionName
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.teaching import exercises
from kfvd.teaching.grading.mistakes import Answer, Mistake, mistakes_in
from kfvd.teaching.homework.hand_in import Asked, Reopened, reopen, settings_of
from kfvd.teaching.homework.personal import Plan


class Example(NamedTuple):
    """A wrong answer, and the step that puts it right."""

    prompt: str
    answer: str
    why: str
    graph: Graph
    bookmark: Bookmark


class Marked(NamedTuple):
    """One answer."""

    kind: QuestionKind
    answer: Answer
    mistakes: list[Mistake]
    example: Example | None  # None if it is right


Script = dict[str, Marked]  # a hand-in's answers, by their questions


def right_in(script: Script) -> int:
    return sum(not marked.example for marked in script.values())


def identity(exercise: Exercise) -> str:
    """The same for all who were set one piece of homework."""
    shared = None if exercise["personal"] else _task(exercise)
    run = exercise["algorithm"], exercise["policy"], exercise["policySeed"], exercise["whatIfs"]
    return json.dumps([exercise["seed"], run, len(exercise["questions"]), shared])


def described(exercise: Exercise) -> str:
    seed, questions = exercise["seed"], count(len(exercise["questions"]), "question")
    name = quoted(exercise["title"]) if seed is None else f"exercise {quoted(seed)}"
    own = ", a graph each" * exercise["personal"]
    return f"{name} ({questions}{own}, algorithm {quoted(exercise['algorithm'])})"


def fits_its_seed(exercise: Exercise, algorithms: Mapping[str, Algorithm]) -> bool:
    """Whether a graph that a whole class shares is one that its seed gives, if it has a seed."""
    seed, graph = exercise["seed"], _task(exercise)[0]
    if seed is None or exercise["personal"] or graph == _parts(exercises.exercise(seed)):
        return True
    try:
        plan = Plan.of(seed, len(exercise["questions"]) or 1, settings_of(exercise, algorithms))
        return graph == _parts(plan.drawn_for(None)[0])
    except InputError:
        return False


class Marker:
    """Raises `InputError` if the exercise is none that could have been set."""

    def __init__(self, exercise: Exercise, algorithms: Mapping[str, Algorithm]) -> None:
        self.exercise, self._algorithms = exercise, algorithms
        self._identity, self._settings = identity(exercise), settings_of(exercise, algorithms)
        if not exercise["questions"] and exercise["personal"]:
            raise InputError("its exercise has no questions")
        self._shared = None if exercise["personal"] else reopen(exercise, algorithms)

    @lazy
    def _plan(self) -> Plan:
        return Plan.of(self.exercise["seed"] or "", len(self.exercise["questions"]), self._settings)

    def difference(self, hand_in: HandIn) -> str:
        """How it differs from what this student was set, if it does."""
        own = hand_in["exercise"]
        if identity(own) != self._identity:
            if described(own) != described(self.exercise):
                return f"it is for another exercise: {described(own)}"
            if _task(own)[0] != _task(self.exercise)[0] and not own["personal"]:
                return "it is for another graph than the class's"
            return "it has other questions or another policy than the class's"
        if own["personal"]:
            graph, names = self._plan.drawn_for(hand_in["student"])
            if _task(own)[0] != _parts(graph):
                return "it is for another graph than the one drawn for this student"
            if own["questions"] != names:
                return "it has other questions than were drawn for this student"
        return ""

    def mark(self, hand_in: HandIn) -> Script:
        """Raises `InputError` for answers that no page could have saved."""
        reopened = self._shared or reopen(hand_in["exercise"], self._algorithms)
        asked = {_key(each.name): each for each in reopened.asked}
        script: Script = {}
        for given in hand_in["answers"]:
            if (key := _key(given)) in script or key not in asked:
                fault = "one question twice" if key in script else "a question that was not asked"
                raise InputError(f"it answers {fault}")
            script[key] = self._marked(reopened, asked[key], given["answer"])
        return script

    def _marked(self, reopened: Reopened, asked: Asked, answer: Answer) -> Marked:
        kind, marking = asked.question.kind, None if answer is None else asked.mark(answer)
        if marking and marking["right"]:
            return Marked(kind, answer, [], None)

        def named(text: str) -> str:
            return re.sub(r"@(\d+)", lambda v: reopened.run.picture.labels[int(v[1])], text)

        node, _, beat = asked.place
        bookmark = Bookmark(self._settings, Level.DECISIONS, node.path, *beat[:2])
        if kind in ("r", "turning"):  # the step that makes the sink shows both
            bookmark = Bookmark(self._settings, path=tuple(asked.name["path"]), beat="enter")
        why = named(marking["text"]) if marking else ""
        example = Example(
            named(asked.question.prompt), _said(answer), why, reopened.graph, bookmark
        )
        return Marked(kind, answer, mistakes_in(asked, answer), example)


def _task(exercise: Exercise) -> tuple[object, list[QuestionName]]:
    graph = exercise["graph"]
    return (graph["vertices"], sorted(graph["arcs"]), graph["semiDecided"]), exercise["questions"]


def _parts(graph: Graph) -> object:
    return list(graph), sorted(graph.edges), []


def _key(name: QuestionName | FirstAnswer) -> str:
    return f"{name['path']} {name['kind']}"


def _said(answer: Answer) -> str:
    if isinstance(answer, list):
        return ", ".join(answer) or "no vertex"
    return f"{answer:g}" if isinstance(answer, float) else answer or ""
