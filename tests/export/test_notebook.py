import base64
import re

import networkx as nx
import numpy as np
import pytest

import kfvd

POINTS = [(0, 0), (90, 10), (40, 80)]


def triangle(spelled):
    graph = nx.cycle_graph(3, nx.DiGraph)
    nx.set_node_attributes(graph, {v: spelled(*POINTS[v]) for v in graph}, "pos")
    return graph


@pytest.mark.parametrize(
    "spelled", [lambda *p: np.array(p, "f4"), lambda *p: [*p, 7], lambda x, y: f"{x},{y}!"]
)
def test_every_kind_of_position_gives_the_same_picture(spelled):
    plain = kfvd.show(triangle(lambda *p: p))._repr_png_()
    assert kfvd.show(triangle(spelled))._repr_png_() == plain
    assert kfvd.show(triangle(lambda x, y: spelled(y, x)))._repr_png_() != plain


@pytest.mark.parametrize("solved", [False, True])
def test_a_picture_is_left_when_the_live_parts_are_stripped(solved):
    graph = triangle(lambda *p: p)
    markup = kfvd.show(graph, kfvd.solve(graph) if solved else None)._repr_html_()
    left = re.sub(r"<(iframe|svg|style)\b.*?</\1>", "", markup, flags=re.DOTALL)
    (source,) = re.findall(r'<img [^>]*src="data:image/png;base64,([^"]+)"', left)
    assert base64.b64decode(source).startswith(b"\x89PNG")
