import math
import random

import networkx as nx
import numpy as np
import pytest
import shapely

from kfvd.pictures import engine, layout, routing
from kfvd.pictures.drawing import Drawing
from tests.support import triangles

WORDS = ["payment-service-", "db", "東京", "Ж", "worker_", "W", "", "", "", ""]


def sparse_graph(rng, n, arcs_a_vertex=1.5):
    graph = nx.gnm_random_graph(n, int(n * arcs_a_vertex), rng.randrange(10**6), directed=True)
    graph.add_edges_from([(v, u) for u, v in graph.edges if rng.random() < 0.2])
    long = rng.random() < 0.5
    names = {v: "".join(rng.choices(WORDS, k=3 * long)) + str(v) for v in graph}
    return nx.relabel_nodes(graph, names)


def outline(centre, body):
    x, y, across, down = centre.real, centre.imag, body.width / 2 - 20, body.height / 2 - 20
    corners = [(x + i * across, y + j * down) for i in (-1, 1) for j in (-1, 1)]
    return shapely.MultiPoint(corners).convex_hull.buffer(20)


def line(course):
    points, t = list(course[0]), np.linspace(0, 1, 40)[:, None]
    for piece in course[1:]:
        if len(piece) == 3:
            a, b, c, d = np.array([points[-1], *piece])
            piece = (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t**2 * (1 - t) * c + t**3 * d
        points += list(piece)
    return shapely.LineString(points)


def assert_true_picture(drawing):
    bodies = list(map(outline, drawing.placement.points, drawing.bodies))
    tree = shapely.STRtree(bodies)
    assert tree.query(bodies, "dwithin", 20).shape[1] == len(bodies)
    lines = [line(route.course) for route in drawing.routes]
    heads = [shapely.Polygon(route.head) for route in drawing.routes]
    for (u, v), path, head in zip(drawing.arcs, lines, heads, strict=True):
        assert {u} <= set(tree.query(path, "dwithin", 4)) <= {u, v}
        assert not any(path.intersects(bodies[end].buffer(-1)) for end in (u, v))
        assert path.distance(head) < 0.1
        assert list(tree.query(head, "dwithin", 4)) == [v]
        assert head.intersection(bodies[v]).area < 1
    for i, j in shapely.STRtree(heads).query(heads, "intersects").T:
        assert i == j or heads[i].intersection(heads[j]).area < heads[i].area / 3
    assert_opposite_arcs_apart(drawing)


def assert_opposite_arcs_apart(drawing):
    courses = {arc: route.course for arc, route in zip(drawing.arcs, drawing.routes, strict=True)}
    for (u, v), course in courses.items():
        if u < v and (v, u) in courses:
            assert line(course).distance(line(courses[v, u])) > 2


def on_a_lattice(rng):
    graph = sparse_graph(rng, rng.randrange(4, 13), rng.choice([1, 1.5, 2.5]))
    graph.add_edges_from([(v, u) for u, v in graph.edges if rng.random() < 0.4])
    columns, unit = rng.choice([4, 6, 8]), rng.choice([70, 90, 130])
    for v, cell in zip(graph, rng.sample(range(16), len(graph)), strict=True):
        graph.nodes[v]["pos"] = cell % columns * unit, cell // columns * unit
    return Drawing.of(graph)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("longest_bow", [routing._LONGEST_BOW, 0])
def test_the_arcs_of_a_2_cycle_never_cross(seed, longest_bow, monkeypatch):
    monkeypatch.setattr(routing, "_LONGEST_BOW", longest_bow)
    rng = random.Random(seed)
    drawing = on_a_lattice(rng)
    assert_true_picture(drawing)
    assert_true_picture(drawing.moved(0, complex(rng.randrange(400), rng.randrange(200))))


@pytest.mark.parametrize("seed", range(20))
def test_automatic_layouts_are_true(seed):
    assert_true_picture(Drawing.of(sparse_graph(random.Random(seed), 3 + 3 * seed)))


@pytest.mark.parametrize("seed", range(40))
def test_hand_placements_are_true_and_kept(seed):
    rng = random.Random(seed)
    graph = sparse_graph(rng, rng.randrange(3, 25))
    grid, unit, placed = rng.choice([1, 45, 110]), rng.choice([1, 1, 0.001, 40]), []
    for v, body in zip(graph, Drawing.of(graph).bodies, strict=True):
        for side in range(100, 10**6):
            at = complex(*(rng.randrange(side) // grid * grid for _ in "xy"))
            if not any(outline(at, body).intersects(other) for other in placed):
                break
        placed.append(outline(at, body))
        graph.nodes[v]["pos"] = at.real * unit, at.imag * unit
    drawing = Drawing.of(graph)
    assert_true_picture(drawing)
    for v, pos in enumerate(nx.get_node_attributes(graph, "pos").values()):
        assert drawing.placement.as_given(v) == pytest.approx(pos)


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(7, nx.DiGraph),
        nx.complete_graph(20, nx.DiGraph),
        nx.star_graph(25).to_directed(),
        nx.DiGraph({0: [1], 2: [], 3: []}),
        triangles(7),
    ],
)
def test_odd_shapes_are_true(graph):
    assert_true_picture(Drawing.of(graph))


@pytest.mark.parametrize(
    "graph", [sparse_graph(random.Random(1), 800), nx.DiGraph(nx.star_graph(700))]
)
def test_no_arc_of_a_large_graph_passes_through_a_vertex(graph):
    drawing = Drawing.of(graph)
    assert np.abs(drawing.placement.points).max() < 20_000
    tree = shapely.STRtree(list(map(outline, drawing.placement.points, drawing.bodies)))
    for arc, route in zip(drawing.arcs, drawing.routes, strict=True):
        assert set(tree.query(line(route.course), "dwithin", 4)) <= set(arc)
    assert_opposite_arcs_apart(drawing)


def test_a_vertex_dropped_on_another_steps_aside_and_nothing_else_moves():
    before = Drawing.of(nx.cycle_graph(6, nx.DiGraph))
    after = before.moved(0, before.placement.points[3])
    assert_true_picture(after)
    assert list(after.placement.points[1:]) == list(before.placement.points[1:])
    assert abs(after.placement.points[0] - before.placement.points[3]) < 80


@pytest.mark.parametrize(
    "positions",
    [
        [(0, 0)] * 4,
        [(0, 0), (0, 0), (1, 0), (1, 1)],
        [(0, 0), (1e-300, 0), (1, 0), (1, 1)],
        [(0, 0), (1, 0), (2, 0), (1e90, 0)],
        [(1e15, 0), (1e15 + 100, 0), (1e15, 100), (1e15 + 100, 100)],
        [(math.nan, 0), (math.inf, 1), "here", None],
        [(0, 0), (100, 0), None, None],
        [np.array([0, 0]), [1, 0, 7], "1,1!", "0,1"],
    ],
)
def test_any_positions_give_a_true_picture_of_a_sane_size(positions):
    graph = nx.cycle_graph(4, nx.DiGraph)
    nx.set_node_attributes(graph, dict(enumerate(positions)), "pos")
    drawing = Drawing.of(graph)
    assert_true_picture(drawing)
    assert np.abs(drawing.placement.points).max() < 1000


def test_the_same_graph_gets_the_same_picture():
    graph = sparse_graph(random.Random(5), 30)
    first = Drawing.of(graph).routes
    layout._tidy.cache_clear()
    assert Drawing.of(graph).routes == first


def test_graphviz_is_used_and_a_cheaper_layout_stands_in_when_it_is_too_slow(monkeypatch):
    graph = nx.grid_2d_graph(3, 4).to_directed()
    usual = Drawing.of(graph)
    layout._tidy.cache_clear()
    monkeypatch.setattr(engine, "SECONDS", 0)
    hurried = Drawing.of(graph)
    layout._tidy.cache_clear()
    assert hurried.routes != usual.routes
    assert_true_picture(hurried)
