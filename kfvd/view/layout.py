"""Where to draw each vertex."""

import math
from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree

from kfvd.core.digraph import Graph

Positions = dict[Hashable, tuple[float, float]]

SPACING = 110.0  # between neighbouring vertices, whose radius is 19
_MAX_SPRUNG = 120
_ASPECT = 1.7


def positions(graph: Graph) -> Positions:
    """The graph's own positions, at a readable scale, and new ones where it has none."""
    given: Positions = nx.get_node_attributes(graph, "pos")
    if 2 * len(set(given.values())) <= len(graph):
        return tidy(graph)
    points = np.array(list(given.values()), dtype=float)
    distinct = np.unique(points, axis=0)
    if len(distinct) > 1:
        nearest = float(np.median(KDTree(distinct).query(distinct, k=2)[0][:, 1]))
        if not 0.35 * SPACING <= nearest <= 6 * SPACING:
            points *= SPACING / max(nearest, 1e-9)
    placed = {v: (float(x), float(y)) for v, (x, y) in zip(given, points, strict=True)}
    left, bottom = points[:, 0].min(), points[:, 1].max()
    for i, v in enumerate(v for v in graph if v not in given):
        placed[v] = (float(left + i % 12 * SPACING), float(bottom + (1 + i // 12) * SPACING))
    return placed


def tidy(graph: Graph) -> Positions:
    """Each weak component laid out alone, then all packed in rows."""
    order = {v: i for i, v in enumerate(graph)}
    parts = []
    for component in nx.weakly_connected_components(graph):
        vertices = sorted(component, key=order.__getitem__)
        points = _component(graph, vertices)
        parts.append((vertices, points - points.min(axis=0)))
    parts.sort(key=lambda part: -len(part[0]))
    boxes = [points.max(axis=0) + SPACING for _, points in parts]
    row_width = math.sqrt(_ASPECT * sum(width * height for width, height in boxes))
    placed: Positions = {}
    x = y = row_height = 0.0
    for (vertices, points), (width, height) in zip(parts, boxes, strict=True):
        if x and x + width / 2 > row_width:
            x, y, row_height = 0.0, y + row_height, 0.0
        for v, (dx, dy) in zip(vertices, points, strict=True):
            placed[v] = (round(x + dx), round(y + dy))
        x, row_height = x + width, max(row_height, height)
    return placed


def _component(graph: Graph, vertices: list[Hashable]) -> Any:
    n = len(vertices)
    if n <= 2:
        return np.array([[i * SPACING, 0.0] for i in range(n)])
    index = {v: i for i, v in enumerate(vertices)}
    plain = nx.empty_graph(n)
    plain.add_edges_from((index[u], index[v]) for u, v in graph.edges(vertices))
    if n > _MAX_SPRUNG:
        return _on_grid(_scaled_distances(plain))
    sprung = nx.kamada_kawai_layout(plain)
    points = np.array([sprung[i] for i in range(n)])
    turns = (
        points @ [[np.cos(a), np.sin(a)], [-np.sin(a), np.cos(a)]]
        for a in np.arange(24) * np.pi / 24
    )
    points = min(turns, key=lambda turned: max(np.ptp(turned, axis=0) / [_ASPECT, 1]))  # best fit
    lengths = [np.linalg.norm(points[u] - points[v]) for u, v in plain.edges]
    points *= 1.1 * SPACING / np.median(lengths)
    nearest = KDTree(points).query(points, k=2)[0][:, 1].min()
    return points * max(1, 0.7 * SPACING / nearest) if nearest > SPACING / 3 else _on_grid(points)


def _scaled_distances(plain: Any) -> Any:
    """Pivot multidimensional scaling: linear in the graph's size, where springs are quadratic."""
    pivots = np.linspace(0, len(plain) - 1, 30).astype(int)
    squares = shortest_path(nx.to_scipy_sparse_array(plain), unweighted=True, indices=pivots).T ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    return np.linalg.svd(centred, full_matrices=False)[0][:, :2]


def _on_grid(points: Any) -> Any:
    """The same arrangement, spread so that no two vertices touch."""
    rows = math.ceil(math.sqrt(len(points) / _ASPECT))
    spread = np.zeros((len(points), 2))
    by_x = np.argsort(points[:, 0], kind="stable")
    for column, start in enumerate(range(0, len(points), rows)):
        members = by_x[start : start + rows]
        for row, v in enumerate(members[np.argsort(points[members, 1], kind="stable")]):
            # Off the straight lines, so that arcs seldom run through other vertices.
            spread[v] = column + 0.2 * math.sin(2.4 * row), row + 0.2 * math.sin(2.4 * column)
    return spread * SPACING * 0.85
