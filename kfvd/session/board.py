"""The drawing board. The browser holds the strokes and their undo; Python finds the knots."""

from collections.abc import Callable

import networkx as nx

from kfvd.core.costs import Marks, checked_marks, marks_of
from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.executor import size_of
from kfvd.core.knots import knots
from kfvd.core.wording import quoted
from kfvd.pictures.drawing import Drawing
from kfvd.protocol.editor import Board, Edit, EditByName, MarkVertices, Sketch, Stroke
from kfvd.protocol.envelope import Nothing
from kfvd.session.document import Document, new_id
from kfvd.session.workspace import Workspace


def draw(space: Workspace, request: Nothing) -> Nothing:
    space.open(Document("my drawing", nx.DiGraph(), bookmark=space.document.top, drawn=True))
    return edit(space, {"on": True})


def edit(space: Workspace, request: Edit) -> Nothing:
    space.editing, space.error, space.leaving, space.preview = request["on"], "", True, None
    return {}


def open_board(space: Workspace, request: Nothing) -> Board:
    return _board(space, Drawing.of)


def save(space: Workspace, request: Stroke) -> Board:
    absorb(space, request)
    return _board(space, Drawing.unscaled)


def tidy(space: Workspace, request: Stroke) -> Board:
    absorb(space, request)
    return _board(space, lambda graph: Drawing.unscaled(graph).tidied())


def absorb(space: Workspace, stroke: Stroke) -> None:
    """Takes a drawing in once, however often it is sent, and only on its own board."""
    graph = _graph_of(stroke["drawing"])
    if stroke["subject"] == space.edit_history and stroke["serial"] != space.absorbed:
        space.absorbed = stroke["serial"]
        placement = Drawing.unscaled(graph, stroke.get("yielding")).placement
        for i, v in enumerate(graph):
            graph.nodes[v]["pos"] = placement.as_given(i)
        space.edit(graph)


def _board(space: Workspace, drawing: Callable[[Graph], Drawing]) -> Board:
    graph = space.document.picture.placed_graph()
    scene = space.executor.run(lambda _: drawing(graph).as_scene(), size_of(graph))
    return {
        "scene": {**scene, "names": list(map(str, graph))},
        "knots": [list(map(str, knot)) for knot in knots(graph)],
        "aboutCycle": cycle_sentence(knotless_cycle(graph)),
        "semiDecided": [str(v) for v in graph if graph.nodes[v].get("phi") == 0.25],
        "aboutSemiDecided": "Start the selected vertex semi-decided, as in a case of the proof",
        "marks": [marks_of(graph.nodes[v]) for v in graph],
    }


def _graph_of(drawing: Sketch) -> Graph:
    graph: Graph = nx.DiGraph()
    names = [vertex["name"] for vertex in drawing["vertices"]]
    if len(set(names)) < len(names) or any(max(arc) >= len(names) for arc in drawing["arcs"]):
        raise InputError("That was not done: the drawing repeats a name, or has a loose arc.")
    for name, vertex in zip(names, drawing["vertices"], strict=True):
        graph.add_node(name, pos=(vertex["x"], vertex["y"]), **checked_marks(vertex, name))
        if vertex.get("semiDecided"):
            graph.nodes[name]["phi"] = 0.25
    graph.add_edges_from((names[u], names[v]) for u, v in drawing["arcs"] if u != v)
    return graph


def edit_by_name(space: Workspace, request: EditByName) -> Nothing:
    action, tail, head = request["action"], request["tail"].strip(), request["head"].strip()
    graph = space.document.picture.placed_graph().copy()
    graph.graph.clear()
    if action == "Delete vertex":
        if tail not in graph:
            raise InputError(f"There is no vertex {quoted(tail)}.")
        graph.remove_node(tail)
    elif action == "Delete arc":
        if not graph.has_edge(tail, head):
            raise InputError(f"There is no arc from {quoted(tail)} to {quoted(head)}.")
        graph.remove_edge(tail, head)
    elif not tail or not head or tail == head:
        raise InputError("An arc needs two different vertices.")
    else:
        graph.add_edge(tail, head)
    space.edit(graph)
    return {}


def mark_vertices(space: Workspace, request: MarkVertices) -> Nothing:
    """The run keeps its place, since no step depends on a cost."""
    graph = space.document.picture.placed_graph().copy()
    graph.graph.clear()
    named = {str(v): attributes for v, attributes in graph.nodes(data=True)}
    for v, marks in request["marks"].items():
        if v not in named:
            raise InputError(f"There is no vertex {quoted(v)}.")
        attributes = named[v]
        earlier = {
            name: attributes.pop(name) for name in Marks.__annotations__ if name in attributes
        }
        attributes.update(checked_marks({**earlier, **marks}, v))
    place = space.document.current_bookmark
    space.edit(graph)
    space.document.bookmark, space.edit_history = place, new_id()
    return {}
