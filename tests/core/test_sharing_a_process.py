"""No piece of work may outlast its budget, or get in the way of another's."""

import pickle
import threading
import weakref

import networkx as nx
import pytest

from kfvd.core.deadline import Deadline, OutOfTime
from kfvd.core.instance import Instance, Weights, kept_with_graph
from kfvd.core.lazy import lazy
from kfvd.core.policies import named_policy
from kfvd.lab.vectors import Survey
from kfvd.rules.paper import PAPER
from tests.support import ROOT, paper_tree


class Checks(Deadline):
    """Passes after so many looks at it, whatever the clock says."""

    def __init__(self, left):
        super().__init__()
        self.left = left

    @property
    def passed(self):
        self.left -= 1
        return self.left < 0


def cycle(n):
    return Instance.of(nx.cycle_graph(n, nx.DiGraph))


@pytest.mark.parametrize("policy", [named_policy("random"), named_policy("adversary"), list])
def test_a_deadline_holds_among_the_choices_of_one_node(policy):
    with pytest.raises(OutOfTime):
        PAPER.decide(cycle(100).until(Checks(20)), policy)
    orders = PAPER.under(Weights.of(0.25, 13))
    survey = Survey().add_run(cycle(8), orders, policy, Checks(20))
    assert (survey.nodes, survey.complete) == (0, False)


def test_a_deadline_holds_on_the_way_to_a_deep_node_and_in_long_reductions():
    with pytest.raises(OutOfTime):
        paper_tree(cycle(100).until(Checks(20))).node_at((1,) * 50)
    with pytest.raises(OutOfTime):
        PAPER.decide(Instance.of(nx.path_graph(500, nx.DiGraph), deadline=Checks(20)))


def test_a_graph_keeps_its_own_results_and_takes_them_with_it():
    listed = kept_with_graph(lambda instance: [instance.alive])
    mine = cycle(30)
    bare = pickle.dumps(mine.graph)
    mine.r(0)
    kept, reach = listed(mine), mine.graph.memos["reachability"][mine.alive]
    for n in range(3, 40):
        PAPER.decide(cycle(n))
        listed(cycle(n))
    mine.r(0)
    assert listed(mine) is kept
    assert mine.graph.memos["reachability"][mine.alive] is reach
    assert listed(mine.without(1)) != kept
    assert len(pickle.dumps(mine.graph)) < len(bare) + 200
    assert pickle.loads(pickle.dumps(mine)).r(0) == mine.r(0)
    graph = weakref.ref(mine.graph)
    del mine
    assert graph() is None


def test_two_lazy_values_are_computed_side_by_side():
    both_inside = threading.Barrier(2, timeout=30)

    class Visitor:
        @lazy
        def value(self):
            return both_inside.wait()

    threading.Thread(target=lambda: Visitor().value).start()
    assert Visitor().value in (0, 1)
    sources = (path for path in (ROOT / "kfvd").rglob("*.py") if path.name != "lazy.py")
    assert not [path for path in sources if "cached_property" in path.read_text("utf-8")]
