import random
import re
from itertools import combinations, islice
from xml.etree import ElementTree

import networkx as nx
import pytest

from kfvd.core.instance import Instance
from kfvd.export import tree_outline
from kfvd.export.shapes import Text, bounds, reduction_to_half_a_page, ungrouped
from kfvd.export.svg import svg
from kfvd.export.tree_figure import LONGEST_SIDE, tree_figure
from tests.support import digraph, ordinary, paper_tree, triangles

NAMINGS = [str, "payment-service-worker-{}".format, "在庫データベース注文処理サービス{}".format]


def tree_of(graph, naming=str):
    return paper_tree(Instance.of(nx.relabel_nodes(graph, naming)))


def labels(shapes):
    return [shape for shape in ungrouped(shapes) if isinstance(shape, Text) and not shape.role]


def texts(tree):
    """With the caption last."""
    shapes = tree_figure(tree)
    (caption,) = (shape for shape in shapes if getattr(shape, "role", "") == "caption")
    said = "".join(span.text for line in caption.text for span in line)
    return [*(label.text for label in labels(shapes)), said]


def assert_fits_a_page(shapes):
    _, _, width, height = bounds(shapes)
    assert 1 / 3 <= width / height <= 3
    assert max(width, height) <= LONGEST_SIDE
    assert min(label.size for label in labels(shapes)) >= 11
    boxes = [(*bounds([label], 0)[::2], label.centre[1]) for label in labels(shapes)]
    for (x, w, y), (x2, w2, y2) in combinations(boxes, 2):
        assert abs(y - y2) >= 15 or x + w <= x2 + 0.01 or x2 + w2 <= x + 0.01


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


def test_up_to_22_leaves_can_be_read_on_half_a_page_with_whole_names():
    tried = 0
    for seed in range(150):
        rng, many = random.Random(seed), 1 + seed % 2
        parts = [ordinary(rng.randint(4, 26 // many), rng, 23) for _ in range(many)]
        tree = tree_of(nx.union_all(parts, "ab"))
        nodes = list(islice(tree.walk(), 100))
        sizes = [f"size {node.leaf_solution.bit_count()}" for node in nodes if not node.cases]
        if len(sizes) > 22:
            continue
        tried += len(sizes) > 15
        shapes = tree_figure(tree)
        found = [label.text for label in labels(shapes)]
        assert min(label.size for label in labels(shapes)) >= 10 * reduction_to_half_a_page(shapes)
        assert [text for text in found if text.startswith("size ")] == sizes
        assert {tree.graph.names[node.arrival.vertex] for node in nodes[1:]} <= set(found)
    assert tried > 20


def test_a_bushy_tree_is_whole():
    found = texts(tree_of(triangles(5)))
    assert (found.count("S3"), found.count("size 5"), found.count("↓3")) == (121, 243, 363)
    assert "folded" not in found[-1]


def test_folds_account_for_every_leaf_and_leave_a_best_one_in_view():
    found = texts(tree_of(triangles(20)))
    folds = re.findall(r"([\d,]+) leaves, best 20", " ".join(found))
    assert "★ best" in found
    assert sum(int(fold.replace(",", "")) for fold in folds) + found.count("size 20") == 3**20
    assert f"{len(folds)} subtrees are folded" in found[-1]


def test_a_tree_too_large_to_count_says_so_and_is_the_same_each_time(monkeypatch):
    monkeypatch.setattr(tree_outline, "_WORK", 0)
    graph = nx.grid_2d_graph(9, 9).to_directed()
    found = texts(tree_of(graph))
    assert "not counted" in found
    assert "★ best" not in found
    assert "too large to count" in " ".join(found)
    assert texts(tree_of(graph)) == found


def test_shortened_names_differ_and_have_the_whole_as_their_title():
    naming = ("a-very-long-name-" * 3 + "{}").format
    figure = ElementTree.fromstring(svg(tree_figure(tree_of(triangles(1), naming))))
    chips = figure.findall(".//{*}g[@class='name'][{*}title]")
    assert [chip.findtext("{*}title") for chip in chips] == [naming(i) for i in range(3)]
    assert [chip.findtext("{*}text")[-1:] for chip in chips] == ["0", "1", "2"]
    assert {len(chip.findtext("{*}text")) for chip in chips} == {40}
