import pytest

from kfvd.core.instance import Instance
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.settings import RunSettings
from kfvd.teaching.homework.hand_in import asked_in
from kfvd.teaching.homework.personal import Plan, mix_of


@pytest.mark.parametrize(("algorithm", "questions"), [("paper", 16), ("fewest-claims", 7)])
def test_each_has_another_graph_and_the_same_mix(algorithm, questions):
    plan = Plan.of("mix", questions, settings := RunSettings(algorithm=BUILT_IN[algorithm]))
    drawn = [plan.drawn_for({"name": "A", "id": "", "namesake": n}) for n in range(8)]
    assert len({tuple(graph.edges) for graph, _ in drawn}) == 8
    assert (plan.mix.total(), len({rule for rule, _ in plan.mix}) > 1) == (questions, True)
    for graph, names in drawn:
        run = asked_in(settings.tree(Instance.of(graph)))
        assert mix_of(asked for asked in run if asked.name in names) == plan.mix


def test_a_students_exercise_never_changes():
    student = {"name": "Student A", "id": "1001", "namesake": 0}
    graph, names = Plan.of("week3", 10, RunSettings()).drawn_for(student)
    assert " ".join(map("".join, graph.edges)) == "ab ac af be ca cf dg ef fd ge"
    assert " ".join(f"{''.join(map(str, name['path']))}{name['kind']}" for name in names) == (
        "rule vertex 0r 0psi 1110turning 1110reduction 1111rule 1111vertex 11110r 11110turning"
    )
