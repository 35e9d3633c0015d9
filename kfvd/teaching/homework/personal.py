"""A graph for each student, with the same mix of questions for all. A hand-in is checked against
what its seed and its student give, so that must never change."""

import json
import random
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from string import ascii_lowercase
from typing import NamedTuple

import networkx as nx

from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.instance import Instance
from kfvd.core.wording import count
from kfvd.protocol.hand_in import QuestionKind, QuestionName, Student
from kfvd.rules.settings import RunSettings
from kfvd.teaching.homework.hand_in import Asked, asked_in

MOST_QUESTIONS = 60
USUAL_QUESTIONS = 12
_FEWEST_VERTICES, _MOST_VERTICES = 7, 18
# A mix must be found in this many of so many graphs, so that a student's is soon drawn.
_FITTING, _SAMPLE = 12, 48

Mix = Counter[tuple[str, QuestionKind]]  # how many questions of each kind about each rule


class Plan(NamedTuple):
    """What the graphs of one class have in common."""

    seed: str
    settings: RunSettings
    vertices: int
    mix: Mix

    @classmethod
    def of(cls, seed: str, questions: int, settings: RunSettings) -> "Plan":
        """With graphs as small as can hold so many questions."""
        if questions > MOST_QUESTIONS:
            raise InputError(f"a graph that is drawn takes up to {MOST_QUESTIONS} questions")
        for vertices in range(max(_FEWEST_VERTICES, questions // 4), _MOST_VERTICES + 1):
            sample = islice(_graphs(seed, vertices), _SAMPLE)
            mixes = [mix_of(_early(graph, settings, questions)) for graph in sample]
            if mix := _common_mix(mixes, questions):
                return cls(seed, settings, vertices, mix)
        raise InputError(
            f"this algorithm asks too little on small graphs for {count(questions, 'question')}"
        )

    def drawn_for(self, student: Student | None) -> tuple[Graph, list[QuestionName]]:
        """The rest of the roster has no say, so a student can be added later."""
        who = student and [student["name"], student["id"], student["namesake"]]
        graphs = _graphs(json.dumps([self.seed, who]), self.vertices)
        while True:
            graph, wanted, names = next(graphs), self.mix.copy(), []
            for asked in _early(graph, self.settings, self.mix.total()):
                if wanted[slot := (asked.rule, asked.question.kind)]:
                    wanted[slot] -= 1
                    names.append(asked.name)
                if not wanted.total():
                    return graph, names


def mix_of(questions: Iterator[Asked]) -> Mix:
    return Counter((asked.rule, asked.question.kind) for asked in questions)


def _early(graph: Graph, settings: RunSettings, questions: int) -> Iterator[Asked]:
    """So that few steps pass between one question and the next."""
    return islice(asked_in(settings.tree(Instance.of(graph))), 2 * questions + 10)


def _common_mix(mixes: list[Mix], questions: int) -> Mix | None:
    """As varied as it can be, with the commonest questions first."""
    mix: Mix = Counter()
    for _ in range(questions):
        spare = Counter(slot for other in mixes for slot in other if other[slot] > mix[slot])
        if not (slots := [slot for slot in spare if spare[slot] >= _FITTING]):
            return None
        chosen = min(slots, key=lambda slot: (mix[slot], -spare[slot]))
        mix[chosen] += 1
        mixes = [other for other in mixes if other[chosen] >= mix[chosen]]
    return mix


def _graphs(seed: str, vertices: int) -> Iterator[Graph]:
    """Connected, with three arcs for two vertices, and an arc into and out of each."""
    rng = random.Random(seed)  # of its methods, only `random` is the same in every Python
    names = ascii_lowercase[:vertices]

    def any_but(v: str = "") -> str:
        others = names.replace(v, "")
        return others[int(rng.random() * len(others))]

    while True:
        arcs = {(v, any_but(v)) for v in names}
        arcs |= {(any_but(v), v) for v in names if all(head != v for _, head in arcs)}
        while len(arcs) < 3 * vertices // 2:
            arcs.add((tail := any_but(), any_but(tail)))
        graph: Graph = nx.DiGraph()
        graph.add_nodes_from(names)
        graph.add_edges_from(sorted(arcs))
        if len(arcs) == 3 * vertices // 2 and nx.is_weakly_connected(graph):
            yield graph
