"""Shapely and SciPy check what we work out without them."""

import subprocess
import sys

import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

from kfvd.pictures import bands, segments, spacing
from kfvd.pictures.bodies import RADIUS, as_columns

SHAPES = {
    "scattered": lambda rng, n: rng.uniform(-900, 900, (n, 2)) @ [1, 1j],
    "lattice": lambda rng, n: 30 * rng.integers(-9, 9, (n, 2)) @ [1, 1j],
    "row": lambda rng, n: rng.integers(3000, size=n) + 0j,
    "column": lambda rng, n: rng.integers(3000, size=n) * 1j,
}


def line(points):
    return shapely.linestrings(as_columns(np.array(points)))


def pairs(rows):
    return set(zip(*(row.tolist() for row in rows), strict=True))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("n", [0, 1, 20, 100, 150])
def test_nothing_near_is_missed(shape, n):
    rng = np.random.default_rng(n)
    points, starts, ends = (SHAPES[shape](rng, n) for _ in range(3))
    expected = KDTree(as_columns(points)).query_pairs(2 * RADIUS + 50)
    assert pairs(spacing.near_pairs(points, np.zeros(n, complex), 50)) == expected
    boxes = shapely.box(*as_columns(points - 60 - 30j).T, *as_columns(points + 60 + 30j).T)
    met = shapely.STRtree(boxes).query(line(np.stack([starts, ends], axis=1)), "intersects")
    found = pairs(segments.nearby(points, starts, ends, 60.001 + 30.001j))
    assert pairs(met) <= found
    assert n < 100 or len(found) < n * n / 2


def test_the_nearest_points_are_those_of_a_tree():
    points = SHAPES["scattered"](np.random.default_rng(0), 100)
    expected = KDTree(as_columns(points)).query(as_columns(points), k=13)[1][:, 1:]
    assert (np.sort(spacing._nearest(points, 12)) == np.sort(expected)).all()


def test_lines_cross_and_come_near_as_shapely_says():
    rng = np.random.default_rng(0)
    for _ in range(400):
        one, other = rng.normal(0, rng.choice([8, 60]), (2, 3, 2)) @ [1, 1j]
        assert segments.come_within(5, one, other) == line(one).dwithin(line(other), 5)
        assert segments.crossing(*one[:2], *other[:2]) == line(one[:2]).crosses(line(other[:2]))
        assert not segments.crossing(*one[:2], *one[1:])


@pytest.mark.parametrize("on_a_lattice", [False, True])
def test_the_outline_of_a_tangled_path_never_crosses_itself(on_a_lattice):
    rng = np.random.default_rng(0)
    for _ in range(300):
        tangle = rng.normal(0, 2, (rng.integers(7), 2)) @ [1, 1j]
        path = [-200, -100, *(3 * tangle.round() if on_a_lattice else 9 * tangle), 100, 200]
        ring = shapely.LinearRing(as_columns(bands.outline(list(map(complex, path)))))
        assert ring.is_simple
        assert ring.is_ccw
        if not on_a_lattice:  # there we leave out a spur, which Shapely goes round
            band = line(path).buffer(3, cap_style="flat", join_style="mitre", mitre_limit=1.3)
            assert ring.hausdorff_distance(band.exterior) < 0.1


def test_a_figure_is_drawn_without_scipy_shapely_or_regex(tmp_path):
    program = """
import sys
sys.modules.update(dict.fromkeys(["scipy", "shapely", "regex"]))
import networkx as nx
from kfvd.cli import main
from kfvd.pictures import engine, routing
from kfvd.pictures.drawing import Drawing
graph = nx.relabel_nodes(nx.wheel_graph(6).to_directed(), {0: "e\\u0301 \\U0001f469"})
assert len(Drawing.of(graph).as_scene()["edges"]) == 20
engine._MOST_PAIRS = routing._LONGEST_BOW = 0
graph.add_edge(1, 3)
assert len(Drawing.of(graph).moved(0, 0j).as_scene()["edges"]) == 21
sys.exit(main(["export", "--exercise", "1", "-o", sys.argv[1]]))"""
    subprocess.run([sys.executable, "-c", program, tmp_path / "figure.svg"], check=True)
    assert "<svg" in (tmp_path / "figure.svg").read_text(encoding="utf-8")
