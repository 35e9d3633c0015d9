"""The drawing board. The browser holds the strokes and their undo; Python finds the knots."""

from functools import partial

import networkx as nx
import streamlit as st

from kfvd.core.cycles import cycle_sentence, knotless_cycle
from kfvd.core.digraph import Graph
from kfvd.core.errors import InputError
from kfvd.core.knots import knots
from kfvd.core.wording import quoted
from kfvd.pictures.drawing import Drawing
from kfvd.pictures.picture import drawn
from kfvd.pictures.visible_part import drawable
from kfvd.protocol.editor import EDITOR, Board, EditorRequest, Sketch, Stroke
from kfvd.protocol.envelope import Nothing
from kfvd.protocol.scene import MAX_DRAWN_ARCS, MAX_DRAWN_VERTICES
from kfvd.session import workers
from kfvd.ui import assets, requests
from kfvd.ui.text import cycle_message, message
from kfvd.ui.workspace import Workspace

_KEY = "editor"
ABSORBED = "absorbed"  # the serial number of the last drawing taken in


def absorb_edit(space: Workspace) -> None:
    """Take in the board's latest drawing, before anything on the page describes the graph."""
    absorb(space, requests.latest(Stroke, st.session_state.get(_KEY), space.edit_history))


def absorb(space: Workspace, request: Stroke | None) -> None:
    if not request or request["subject"] != space.edit_history or not is_graph(request["drawing"]):
        return
    if request["serial"] != st.session_state.get(ABSORBED):
        st.session_state[ABSORBED] = request["serial"]
        graph = _graph_of(request["drawing"])
        placement = Drawing.unscaled(graph, request.get("yielding")).placement
        for i, v in enumerate(graph):
            graph.nodes[v]["pos"] = placement.as_given(i)
        space.edit(graph)


def show(space: Workspace) -> None:
    if drawable(space.document.graph):
        assets.mount(EDITOR, _KEY, space.edit_history, partial(_answer, space), Nothing())
    else:
        _edit_by_name(space)


def _answer(space: Workspace, request: EditorRequest) -> Board:
    if request["op"] != "open" and not is_graph(request["drawing"]):
        raise InputError("That was not done: the drawing repeats a name, or has a loose arc.")
    graph = space.document.stage.placed_graph()

    def draw(op: str = request["op"]) -> Drawing:
        drawing = Drawing.of(graph) if op == "open" else Drawing.unscaled(graph)
        return drawing.tidied() if op == "tidy" else drawing

    scene = drawn(draw, len(graph) + graph.size(), workers.apart).scene
    return {
        "scene": {**scene, "names": list(map(str, graph))},
        "knots": [list(map(str, knot)) for knot in knots(graph)],
        "aboutCycle": cycle_sentence(knotless_cycle(graph)),
        "semiDecided": [str(v) for v in graph if graph.nodes[v].get("phi") == 0.25],
    }


def is_graph(drawing: Sketch) -> bool:
    n = len({vertex["name"] for vertex in drawing["vertices"]})
    return n == len(drawing["vertices"]) and all(max(arc) < n for arc in drawing["arcs"])


def _graph_of(drawing: Sketch) -> Graph:
    graph: Graph = nx.DiGraph()
    names = [vertex["name"] for vertex in drawing["vertices"]]
    for name, vertex in zip(names, drawing["vertices"], strict=True):
        graph.add_node(name, pos=(vertex["x"], vertex["y"]))
        if vertex.get("semiDecided"):
            graph.nodes[name]["phi"] = 0.25
    graph.add_edges_from((names[u], names[v]) for u, v in drawing["arcs"] if u != v)
    return graph


def _edit_by_name(space: Workspace) -> None:
    message(
        f"The board draws up to {MAX_DRAWN_VERTICES:,} vertices and {MAX_DRAWN_ARCS:,} arcs. "
        "Edit this larger graph by name."
    )
    cycle_message(space.document.cycle)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Vertex", key="tail")
        st.text_input("Other end of the arc", key="head")
        for action in ("Add arc", "Delete arc", "Delete vertex"):
            st.button(action, on_click=_apply, args=(space, action))


def _apply(space: Workspace, action: str) -> None:
    tail, head = st.session_state["tail"].strip(), st.session_state["head"].strip()
    graph = space.document.stage.placed_graph().copy()
    graph.graph.clear()
    if action == "Delete vertex" and tail not in graph:
        space.error = f"There is no vertex {quoted(tail)}."
    elif action == "Delete arc" and not graph.has_edge(tail, head):
        space.error = f"There is no arc from {quoted(tail)} to {quoted(head)}."
    elif action == "Add arc" and (not tail or not head or tail == head):
        space.error = "An arc needs two different vertices."
    else:
        if action == "Delete vertex":
            graph.remove_node(tail)
        else:
            (graph.add_edge if action == "Add arc" else graph.remove_edge)(tail, head)
        space.edit(graph)
