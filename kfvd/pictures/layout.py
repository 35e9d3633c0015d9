"""Positions for a graph that has none."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import networkx as nx
import numpy as np

from kfvd.pictures import engine
from kfvd.pictures.bodies import RADIUS, Arc, Body, Points, as_columns
from kfvd.pictures.segments import crossing, distances
from kfvd.pictures.spacing import pushed_apart, with_room

_ASPECT = 1.9  # of the panel
_ARC_LENGTH, _GAP = 58, 44
_BETWEEN_COMPONENTS = 56
_FEW = np.array([0, 1, 0.5 + 0.87j])  # so few vertices need no engine
_TURNS = np.exp(1j * np.pi * np.arange(24) / 24)


def tidy(bodies: Sequence[Body], arcs: Sequence[Arc]) -> Points:
    """Each weak component laid out alone, then all packed in rows."""
    edges = sorted({(min(arc), max(arc)) for arc in arcs})
    degrees = Counter(v for arc in arcs for v in arc)
    # A vertex with many arcs needs room around it for them to fan out.
    aprons = (np.clip(4 * (degrees[v] - 4), 0, 36) * (1 + 1j) for v in range(len(bodies)))
    sizes = tuple(body.core + apron for body, apron in zip(bodies, aprons, strict=True))
    return _tidy(sizes, tuple(edges)).copy()


@lru_cache(maxsize=64)
def _tidy(sizes: tuple[complex, ...], edges: tuple[Arc, ...]) -> Points:
    cores, graph = np.array(sizes, dtype=complex), nx.empty_graph(len(sizes))
    graph.add_edges_from(edges)
    components = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
    sketches = engine.sketches(graph) if components and len(components[0]) > 3 else []
    points = np.zeros(len(cores), complex)
    for vertices in components:
        index = {v: i for i, v in enumerate(vertices)}
        ends = np.array([(index[u], index[v]) for u, v in graph.edges(vertices)], int)
        if len(vertices) > 3:
            rough = [sketch[vertices] for sketch in sketches]
        else:
            rough = [_FEW[: len(vertices)]]
        if len(ends):
            fitted = [_fitted(sketch, cores[vertices], ends) for sketch in rough]
            best = min(fitted, key=lambda p: _flaws(p, ends)) if len(fitted) > 1 else fitted[0]
            points[vertices] = best
    return with_room(np.round(_packed(points, cores, components)), cores)


def _fitted(sketch: Points, cores: Points, ends: np.ndarray) -> Points:
    """Turned to suit the panel, and stretched and loosened to suit the bodies."""
    # The usual edge or, in a dense graph, the room that a vertex has.
    edge = np.median(np.abs(sketch[ends[:, 0]] - sketch[ends[:, 1]]))
    unit = min(edge, 2.9 * sketch.std() / math.sqrt(len(sketch))) or 1
    turned = _TURNS[:, None] * (sketch - sketch.mean()) / unit
    step = 2 * cores.mean() + (2 * RADIUS + _ARC_LENGTH) * (1 + 1j)
    across, down = turned.real * step.real, turned.imag * step.imag
    sizes = np.maximum(np.ptp(across, axis=1) / _ASPECT, np.ptp(down, axis=1))
    best = sizes.round().argmin() if len(sketch) > 3 else 0
    # A round layout would leave the panel's sides empty.
    shape = (np.ptp(across[best]) + step.real) / (np.ptp(down[best]) + step.imag)
    widening = np.clip(math.sqrt(_ASPECT / shape), 1, 1.25)
    points = across[best] * widening + 1j * down[best] / math.sqrt(widening)
    return pushed_apart(points, cores, _GAP)


def _flaws(points: Points, ends: np.ndarray) -> float:
    """Crossings, arcs that would have to go round a vertex, and sheer size."""
    tails, heads = points[ends].T
    crossings = crossing(tails[:, None], heads[:, None], tails, heads).sum() / 2
    near = (distances(points[:, None], tails, heads) <= 2 * RADIUS).sum()
    size = max(np.ptp(points.real) / _ASPECT, np.ptp(points.imag))
    return float(crossings + 2 * near + size / 100)


def _packed(points: Points, cores: Points, components: list[list[int]]) -> Points:
    spans = []
    for vertices in components:
        low, high = (as_columns(points[vertices] + side * cores[vertices]) for side in (-1, 1))
        points[vertices] -= complex(*low.min(axis=0))
        spans.append(high.max(axis=0) - low.min(axis=0) + 2 * RADIUS + _BETWEEN_COMPONENTS)
    even = math.sqrt(_ASPECT * sum(width * height for width, height in spans))
    shelvings = (_shelved(spans, even * factor) for factor in (1, 1.1, 1.2, 1.35, 1.5))
    corners, _ = min(shelvings, key=lambda shelving: shelving[1])
    for vertices, corner in zip(components, corners, strict=True):
        points[vertices] += corner
    return points


def _shelved(spans: list[np.ndarray], row_width: float) -> tuple[list[complex], float]:
    """Each component's corner, and the height of the panel that they need."""
    corners, x, y, row_height, widest = [], 0.0, 0.0, 0.0, 0.0
    for width, height in spans:
        if x and x + width / 2 > row_width:
            x, y, row_height = 0.0, y + row_height, 0.0
        corners.append(complex(x, y))
        x, row_height, widest = x + width, max(row_height, height), max(widest, x + width)
    return corners, max(widest / _ASPECT, y + row_height)
