import random
import re
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest

from kfvd.core.instance import Instance
from kfvd.export import tree_unfolding
from kfvd.export.shapes import Text, bounds, ungrouped
from kfvd.export.svg import svg
from kfvd.export.tree_figure import LONGEST_SIDE, tree_figure
from tests.support import digraph, paper_tree, triangles

NAMINGS = [str, "payment-service-worker-{}".format, "在庫データベース注文処理サービス{}".format]


def tree_of(graph, naming=str):
    return paper_tree(Instance.of(nx.relabel_nodes(graph, naming)))


def labels(shapes):
    return [shape for shape in ungrouped(shapes) if isinstance(shape, Text)]


def texts(tree):
    return [label.text for label in labels(tree_figure(tree))]


def assert_fits_a_page(shapes):
    _, _, width, height = bounds(shapes)
    assert 1 / 3 <= width / height <= 3
    assert max(width, height) <= LONGEST_SIDE
    assert min(label.size for label in labels(shapes)) >= 11
    boxes = [(*label.centre, label.width, label.size) for label in labels(shapes)]
    for (x, y, w, h), (x2, y2, w2, h2) in combinations(boxes, 2):
        if abs(y - y2) < 0.6 * (h + h2):
            assert abs(x - x2) >= (w + w2) / 2


@pytest.mark.parametrize("seed", range(30))
def test_any_tree_fits_a_page(seed):
    rng = random.Random(seed)
    knots = [
        digraph(n, [(u, v) for u in range(n) for v in rng.sample(range(n), 2) if u != v])
        for n in rng.choices(range(2, 16), k=1 + seed % 5)
    ]
    assert_fits_a_page(tree_figure(tree_of(nx.disjoint_union_all(knots), rng.choice(NAMINGS))))


@pytest.mark.parametrize("naming", NAMINGS[::2])
@pytest.mark.parametrize(
    "graph",
    [nx.DiGraph(), triangles(1), triangles(20), triangles(150), nx.complete_graph(200, nx.DiGraph)],
    ids=["one node", "one level", "wide", "wide and deep", "a chain"],
)
def test_extreme_trees_fit_a_page(graph, naming):
    assert_fits_a_page(tree_figure(tree_of(graph, naming)))


def test_a_small_tree_is_whole_and_top_down():
    found = texts(tree_of(triangles(3)))
    assert (found.count("S3"), found.count("size 3"), found.count("↓3")) == (13, 27, 39)
    assert not re.search("outline|folded", " ".join(found))


def test_an_outline_has_every_leaf_and_every_part_that_it_refers_to():
    found = texts(tree_of(triangles(5)))
    assert found.count("size 5") == 3**5
    assert "outline" in found[-1]
    references, titles = (re.findall(rf"{p}art (\w+)", " ".join(found)) for p in "pP")
    assert sorted(["A", *references]) == titles


def test_folds_account_for_every_leaf_and_leave_a_best_one_in_view():
    found = texts(tree_of(triangles(20)))
    folds = re.findall(r"([\d,]+) leaves, best size 20", " ".join(found))
    assert "best" in found
    assert sum(int(fold.replace(",", "")) for fold in folds) + found.count("size 20") == 3**20
    assert f"{len(folds)} subtrees are folded" in found[-1]


def test_a_tree_too_large_to_count_says_so_and_is_the_same_each_time(monkeypatch):
    monkeypatch.setattr(tree_unfolding, "_WORK", 0)
    graph = nx.grid_2d_graph(9, 9).to_directed()
    found = texts(tree_of(graph))
    assert "not counted" in found
    assert "best" not in found
    assert "too large to count" in " ".join(found)
    assert texts(tree_of(graph)) == found


def test_shortened_names_differ_and_have_the_whole_as_their_title():
    figure = ElementTree.fromstring(svg(tree_figure(tree_of(triangles(1), NAMINGS[1]))))
    chips = figure.findall(".//{*}g[@class='name'][{*}title]")
    assert {chip.findtext("{*}title"): chip.findtext("{*}text") for chip in chips} == {
        f"payment-service-worker-{i}": f"payme…worker-{i}" for i in range(3)
    }
