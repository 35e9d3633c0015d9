"""Every sentence is whole, under every algorithm and policy."""

import pytest

from kfvd.core.deadline import Deadline
from kfvd.core.instance import Instance
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.runs import frames, narration
from kfvd.runs.beats import Level
from kfvd.runs.debugging import inspection
from kfvd.runs.timeline import Timeline, places
from kfvd.teaching.questions import options, questions
from tests.runs.holes import assert_whole
from tests.runs.paper import runs


def sentences(tree):
    timeline, seen = Timeline(tree), set()
    timeline.counter.advance(Deadline())
    yield frames.frame(timeline, timeline.end, Level.DECISIONS, Deadline())["text"]
    for node in tree.walk():
        asking = tree.key(node) not in seen
        seen.add(tree.key(node))
        for place in places(node):
            yield narration.narrate(
                node, place.beat, timeline.counter.before(node, Deadline())
            ).text
            if asking:
                yield from asked_at(place)
        if asking:
            facts = inspection.inspect(tree, node)
            yield from (line for lines in facts["sections"].values() for line in lines)
            yield from (choice["text"] for choice in facts["choices"])
            yield from filter(None, [facts["warning"]])
            if node.instance.alive.bit_count() < 8:
                yield from inspection.check_in_words(node)


def asked_at(place):
    node, instance, asked = questions(place)
    singly = [[v] for v in range(len(instance.graph.names))]
    answers = {"option": options(node.algorithm), "number": [0], "vertex": singly}
    for question in asked:
        yield question.prompt
        for answer in answers.get(question.form, [[], *singly[::3]]):
            yield question.mark(answer)["text"]


@pytest.mark.parametrize(
    ("algorithm", "policy"),
    [
        ("paper", "first"),
        ("paper", "random"),
        ("paper", "adversary"),
        ("naive", "first"),
        ("knot-first", "first"),
    ],
)
def test_no_sentence_has_a_hole(algorithm, policy):
    settings = RunSettings(policy, algorithm=BUILT_IN[algorithm])
    for graph, _ in runs():
        for text in sentences(settings.tree(Instance.of(graph))):
            assert_whole(text)


@pytest.mark.parametrize(
    "text",
    [
        "Then  are sinks.",
        "So delete .",
        "It turns semi-decided. may yet survive.",
        "Take y = @None.",
        "Then @1 are safe.",
        "Then @1 and @2 is safe.",
        "That makes 1 cases.",
        "It has 2 leaf.",
        "Fewer than @2, which has 5.",
        "It survives in child 1.",
    ],
)
def test_holes_are_noticed(text):
    with pytest.raises(AssertionError):
        assert_whole(text)
