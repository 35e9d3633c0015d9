"""From a run to the exercise that a hand-in holds, and from that back to the run's questions."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import networkx as nx

from kfvd.core.algorithm import Algorithm
from kfvd.core.bitset import members
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.policies import POLICIES
from kfvd.core.search import Node, SearchTree, format_path
from kfvd.core.wording import quoted
from kfvd.protocol.hand_in import Exercise, HandIn, QuestionName, Student
from kfvd.protocol.quiz import Marking
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs.beats import Level
from kfvd.runs.bookmark import Bookmark
from kfvd.runs.run import Run
from kfvd.runs.timeline import Place, places
from kfvd.teaching.questions import Question, name_of, options, questions, rule_of

VERSION = 1


class Asked(NamedTuple):
    """A question in its run."""

    place: Place  # the step that it comes before
    node: Node  # whose decision it is about
    question: Question

    @property
    def name(self) -> QuestionName:
        return name_of(self.place, self.question)

    @property
    def rule(self) -> str:
        """The title of the rule that it is about."""
        return rule_of(self.node, self.question).title

    def numbered(self, answer: str | float | list[str]) -> str | float | list[int]:
        """A hand-in's answer as `Question.mark` takes it. Raises `InputError` if it is none."""
        form, instance = self.question.form, self.node.instance
        if form == "option" and isinstance(answer, str) and answer in options(self.node.algorithm):
            return answer
        if form == "number" and isinstance(answer, int | float):
            return answer
        if isinstance(answer, list) and (
            form == "vertices" or (form, len(answer)) == ("vertex", 1)
        ):
            present = members(self.node.decision.reduced.alive)
            numbers = {str(instance.graph.names[v]): v for v in present}
            if numbers.keys() >= set(answer):
                return [numbers[name] for name in answer]
        raise InputError(f"{quoted(str(answer))} is no answer to {_spelled(self.name)}")

    def mark(self, answer: str | float | list[str]) -> Marking:
        return self.question.mark(self.numbered(answer))


class Reopened(NamedTuple):
    graph: Graph
    run: Run
    asked: list[Asked]  # one for each of the exercise's questions, in their order


def asked_at(node: Node) -> Iterator[Asked]:
    for place in places(node):
        if place.beat.shown_at(Level.DECISIONS):
            about, _, found = questions(place)
            yield from (Asked(place, about, question) for question in found)


def asked_in(tree: SearchTree) -> Iterator[Asked]:
    return (asked for node in tree.walk() for asked in asked_at(node))


def exercise_of(
    title: str,
    run: Run,
    names: Iterable[QuestionName],
    seed: str | None = None,
    personal: bool = False,
) -> Exercise:
    graph, instance, settings = run.picture.visible, run.instance, run.settings
    semi_decided = members(instance.alive & ~instance.undecided)
    return {
        "title": title,
        "seed": seed,
        "personal": personal,
        "graph": {
            "vertices": list(map(str, instance.graph.names)),
            "arcs": [(str(u), str(v)) for u, v in graph.edges],
            "semiDecided": [str(instance.graph.names[v]) for v in semi_decided],
        },
        "algorithm": settings.algorithm.name,
        "policy": settings.policy,
        "policySeed": str(settings.seed),
        "whatIfs": [(list(path), choice) for path, choice in settings.choices],
        "questions": list(names),
    }


def blank(exercise: Exercise, student: Student | None) -> HandIn:
    """For the browser to fill in."""
    return {
        "format": "kfvd hand-in",
        "version": VERSION,
        "exercise": exercise,
        "student": student or {"name": "", "id": "", "namesake": 0},
        "answers": [],
    }


def reopen(exercise: Exercise, algorithms: Mapping[str, Algorithm] = BUILT_IN) -> Reopened:
    """Raises `InputError` if the exercise is none that could have been set."""
    graph = _graph(exercise)
    run = Run(graph, Bookmark())
    run.grow(settings_of(exercise, algorithms))
    at_nodes: dict[tuple[int, ...], list[Asked]] = {}
    asked: dict[str, Asked] = {}
    for name in exercise["questions"]:
        path = tuple(name["path"])
        # The questions about a first case are asked at its parent.
        for near in (path, path[:-1]):
            if near not in at_nodes:
                at_nodes[near] = list(asked_at(run.timeline.tree.node_at(near)))
        found = next((a for a in at_nodes[path] + at_nodes[path[:-1]] if a.name == name), None)
        if not found or _spelled(name) in asked:
            fault = "is there twice" if found else "is not in its run"
            raise InputError(f"{_spelled(name)} {fault}")
        asked[_spelled(name)] = found
    return Reopened(graph, run, list(asked.values()))


def settings_of(exercise: Exercise, algorithms: Mapping[str, Algorithm] = BUILT_IN) -> RunSettings:
    """An algorithm is only ever looked up by its name, never loaded."""
    name, policy, seed = exercise["algorithm"], exercise["policy"], exercise["policySeed"]
    if name not in algorithms:
        raise InputError(f"the exercise needs the algorithm in the file {quoted(name)}")
    if policy not in POLICIES or not seed.removeprefix("-").isdecimal() or len(seed) > 400:
        raise InputError(f"there is no policy {quoted(policy)} with the seed {quoted(seed)}")
    choices = tuple((tuple(path), choice) for path, choice in exercise["whatIfs"])
    return RunSettings(policy, int(seed), choices, algorithms[name])


def _graph(exercise: Exercise) -> Graph:
    given = exercise["graph"]
    graph: Graph = nx.DiGraph()
    graph.add_nodes_from(given["vertices"])
    graph.add_edges_from(given["arcs"])
    graph.add_nodes_from(given["semiDecided"], phi=0.25)
    if list(graph) != given["vertices"]:
        raise InputError("the exercise's graph does not list each of its vertices once")
    return graph


def _spelled(name: QuestionName) -> str:
    path = format_path(tuple(name["path"]))
    return f"the question {quoted(name['kind'])} at {f'node {path}' if path else 'the root'}"
