import pytest

from kfvd.core.bitset import members
from kfvd.core.instance import Instance
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.samples import samples
from kfvd.teaching.grading.mistakes import mistakes_in
from kfvd.teaching.homework.hand_in import asked_in
from kfvd.teaching.questions import options


def questions(algorithm):
    for sample in ("all-rules", "four-way", "deadlock"):
        instance = Instance.of(samples()[sample].load())
        yield from asked_in(RunSettings(algorithm=BUILT_IN[algorithm]).tree(instance))


@pytest.mark.parametrize("algorithm", ["paper", "fewest-claims"])
def test_a_slip_in_a_set_is_named_for_the_way_that_it_went(algorithm):
    seen = set()
    for asked in questions(algorithm):
        question, names = asked.question, asked.node.instance.graph.names
        for v in members(asked.node.decision.reduced.alive) if question.why else ():
            (mistake,) = mistakes_in(asked, [str(names[u]) for u in {v} ^ set(question.solution)])
            assert mistake.reason != "other"
            assert mistake.words.startswith("left") == (v in question.solution)
            if question.kind == "r":
                assert (mistake.words == "left x out of R⁻(x)") == (v == question.about)
            seen.add(mistake)
    assert len(seen) >= 10


def test_rules_vertices_and_numbers_have_reasons_too():
    seen = set()
    for asked in questions("paper"):
        node = asked.node
        answers = {
            "option": options(node.algorithm),
            "vertex": [[str(v)] for v in node.instance.graph.named(node.decision.reduced.alive)],
            "number": [quarters / 4 for quarters in range(30)],
        }.get(asked.question.form, ())
        for answer in (a for a in answers if not asked.mark(a)["right"]):
            (mistake,) = mistakes_in(asked, answer)
            seen.add(mistake.words)
            if mistake.reason == "r-alone":
                assert node.decision.reduced.r_plus_outside(asked.question.about)
    assert seen >= {
        "chose S4, though S1 comes first",
        "chose Rule 1, which does not apply",
        "chose a semi-decided vertex as x",
        "chose an x at which S1 does not apply",
        "left R⁺(x) out of ψ(x)",
        "gave too high a ψ(x)",
    }
