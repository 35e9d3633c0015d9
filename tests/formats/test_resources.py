import networkx as nx
import pytest

from tests.formats.reading import read, refusal

ARCS = {("disk", "ann"), ("ann", "tape"), ("tape", "bob"), ("bob", "disk"), ("cyd", "disk")}


def resources(graph):
    return nx.get_node_attributes(graph, "resource")


@pytest.mark.parametrize(
    "text",
    [
        "Process,Holds,Requests\nann,disk,tape\nbob,tape,disk\ncyd,,disk",
        "Waiting for;Thread;Resources held\ntape;ann;disk\ndisk;bob;tape\ndisk;cyd;none",
        "| Process | Holding | Waiting |\n|--|--|--|\n"
        "|ann|disk|tape|\n|bob|tape|disk|\n|cyd|-|disk|",
        'Resource,Held by,Requested by\ndisk,ann,"bob, cyd"\ntape,bob,ann',
        "process,resource,state\nann,disk,held\nann,tape,waiting\nbob,tape,held\n"
        "bob,disk,waiting\ncyd,disk,waiting",
    ],
)
def test_the_input_says_which_are_resources(text):
    graph = read(text)
    assert (set(graph.edges), resources(graph)) == (ARCS, {"disk": True, "tape": True})


@pytest.mark.parametrize(
    "text",
    [
        "from,to\nP1,R1\nR1,P2",
        "P1 -> R1 -> P2",
        "web requests api\napi requests db",
        "process,holds,waits_for\nP1,R1,P2\nP2,R2,P1",
        "resource,waiter,holder\nR1,P1,P2\nR2,P2,P1",
    ],
)
def test_names_alone_make_no_resource(text):
    graph = read(text)
    assert (graph.size(), resources(graph)) == (2, {})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Process,Holds,Requested\n1,1,2\n2,2,1", "both a process and a resource"),
        ("Process,Allocation,Request\nP0,0 1 0,0 0 0\nP1,2 0 0,2 0 2", "count instances"),
    ],
)
def test_an_allocation_that_is_no_graph_is_refused(text, cause):
    assert cause in refusal(text)
