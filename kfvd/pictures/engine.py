"""Rough positions for points, at any scale: from Graphviz or, failing that, a cheaper method."""

import json
import math
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

import networkx as nx
import numpy as np

from kfvd.pictures.bodies import Points

SECONDS = 8.0
_running = threading.Semaphore(2)  # a class that arrives at once must not start thirty
# The effort follows the size and not the clock, so that a graph always gets the same picture.
_SEEDS_UP_TO = {80: 12, 200: 6, 400: 2}  # vertices and edges
_MOST_PAIRS = 600**2  # of vertices in one component, each of which Graphviz weighs
_STYLE = 'mode=sgd overlap=true splines=none pack=8 node [shape=point label=""]'


def _in_a_process(graphs: list[str]) -> list[list[str]]:
    """Graphviz holds the interpreter's lock and cannot be interrupted, so it runs apart."""
    with _running:
        answer = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).with_name("neato.py"))],
            input=json.dumps(graphs).encode(),
            capture_output=True,
            timeout=SECONDS,
            check=True,
        )
    return list(json.loads(answer.stdout))


# From graphs in DOT to each one's `pos` of every vertex. The site puts its own Graphviz here.
neato: Callable[[list[str]], list[list[str]]] = _in_a_process


def sketches(graph: "nx.Graph[int]") -> list[Points]:
    """One or more layouts of vertices 0 … n−1, to choose from. Components may lie on each other."""
    if sum(len(component) ** 2 for component in nx.connected_components(graph)) > _MOST_PAIRS:
        return [_by_distances(graph)]
    seeds = next(
        (seeds for most, seeds in _SEEDS_UP_TO.items() if len(graph) + graph.size() <= most), 1
    )
    parts = " ".join([*map(str, range(len(graph))), *(f"{u}--{v}" for u, v in graph.edges)])
    try:
        placed = neato([f"strict graph {{ start={i + 1} {_STYLE} {parts} }}" for i in range(seeds)])
        layouts = np.array([[at.split(",") for at in ats] for ats in placed], dtype=float) @ [1, 1j]
    except (subprocess.SubprocessError, OSError, ValueError):
        return [_by_distances(graph)]
    return list(layouts) if np.isfinite(layouts).all() else [_by_distances(graph)]


def _by_distances(graph: "nx.Graph[int]") -> Points:
    """Pivot multidimensional scaling, which is linear in the graph's size."""
    points = np.zeros(len(graph), complex)
    for component in map(sorted, nx.connected_components(graph)):
        if len(component) == 1:
            continue
        pivots = np.linspace(0, len(component) - 1, min(30, len(component))).astype(int)
        searches = (nx.single_source_shortest_path_length(graph, component[i]) for i in pivots)
        squares = np.array([[steps[v] for v in component] for steps in searches], float).T ** 2
        centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
        points[component] = _evened(np.linalg.svd(centred, full_matrices=False)[0][:, :2] @ [1, 1j])
    return points


def _evened(points: Points) -> Points:
    """In the same order on a grid, since scaling heaps vertices with like distances on one spot."""
    rows = math.ceil(math.sqrt(len(points)))
    columns = points.real.argsort(kind="stable").argsort() // rows
    places = np.lexsort((points.imag, columns)).argsort() % rows
    # Off the straight lines, so that arcs seldom meet other vertices.
    evened: Points = (
        columns + 0.2 * np.sin(2.4 * places) + 1j * (places + 0.2 * np.sin(2.4 * columns))
    )
    return evened
