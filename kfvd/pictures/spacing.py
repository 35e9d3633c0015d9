"""Keeps bodies far enough apart for arcs to pass between them."""

from itertools import count
from typing import Any

import numpy as np

from kfvd.pictures.bodies import RADIUS, Points, clearance
from kfvd.pictures.segments import nearby

MIN_GAP = 26
_USUAL_GAP, _WIDE_GAP = 70, 130
_GOLDEN_ANGLE = 2.399963


def gaps(offsets: Any, cores: Any) -> Any:
    """Between pairs of bodies, given the offsets of their centres and the sums of their cores."""
    return clearance(offsets, cores) - RADIUS


def near_pairs(points: Points, cores: Points, gap: float) -> Any:
    """Two rows of vertices, among them each pair with less than `gap` between its bodies."""
    reach = 2 * (np.abs(cores).max(initial=0) + RADIUS) + gap
    second, first = nearby(points, points, points, reach * (1 + 1j))
    pairs = np.array([first, second])[:, first < second]
    pairs = pairs[:, np.abs(points[pairs[0]] - points[pairs[1]]) <= reach]
    return pairs[:, np.lexsort(pairs)]


def _nearest(points: Points, most: int) -> Any:
    """For each point, a row of the others that are nearest to it."""
    x, y, rows = points.real.copy(), points.imag.copy(), []
    for block in np.array_split(np.arange(len(points)), 1 + len(points) // 32):
        squares = (x[block, None] - x) ** 2 + (y[block, None] - y) ** 2
        squares[np.arange(len(block)), block] = np.inf
        rows.append(squares.argpartition(most - 1)[:, :most].copy())
    return np.concatenate(rows)


def fitting_scale(points: Points, cores: Points) -> float:
    """By how much to scale someone's positions: 1, unless they are cramped or far apart."""
    distinct = np.unique(points, return_index=True)[1]
    if len(distinct) < 2:
        return 1
    points, cores = points[distinct], cores[distinct]
    scaled = (points - points[0]) / np.abs(points - points[0]).max()
    nearest = _nearest(scaled, min(len(points) - 1, 12))
    offsets, sums = points[nearest] - points[:, None], cores[nearest] + cores[:, None]

    def scales_for(gap: float) -> Any:
        return _scales_for(offsets, sums, gap).max(axis=1)

    least, usual = scales_for(MIN_GAP + 1), np.median(scales_for(_USUAL_GAP))
    if gaps(offsets, sums).min() >= MIN_GAP:
        wide = np.median(scales_for(_WIDE_GAP))
        return 1 if wide > 0.95 else float(min(1, max(wide, least.max())))
    # A pair that is far closer than the rest is moved apart, or the rest would be specks.
    return float(max(usual, least[least <= 4 * usual].max()))


def _scales_for(offsets: Any, cores: Any, gap: float) -> Any:
    low, high = np.zeros(offsets.shape), (np.abs(cores) + 2 * RADIUS + gap) / np.abs(offsets)
    for _ in range(20):
        middle = (low + high) / 2
        enough = gaps(middle * offsets, cores) >= gap
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high


def with_room(points: Points, cores: Points, yielding: int | None = None) -> Points:
    """Of two bodies that are too close, `yielding` or the later goes to the nearest free place."""
    points = points.copy()
    first, second = near_pairs(points, cores, MIN_GAP)
    close = gaps(points[first] - points[second], cores[first] + cores[second]) < MIN_GAP
    movers = np.where(first == yielding, first, second)[close]
    fixed = np.ones(len(points), bool)
    fixed[movers] = False
    turns_taken: dict[complex, int] = {}
    for v in np.unique(movers):
        wanted, sums = complex(points[v]), cores[fixed] + cores[v]
        # Vertices that are stacked on one point take up the search where the last one stopped.
        for start in count(turns_taken.get(wanted, 0), 64):
            turns = np.arange(start, start + 64)
            spiral = np.round(wanted + 7 * np.sqrt(turns) * np.exp(1j * _GOLDEN_ANGLE * turns))
            free = (gaps(spiral[:, None] - points[fixed], sums) >= MIN_GAP).all(axis=1)
            if free.any():
                points[v], fixed[v], turns_taken[wanted] = spiral[free.argmax()], True, start
                break
    return points


def pushed_apart(points: Points, cores: Points, gap: float) -> Points:
    """The same arrangement, loosened where bodies are closer than `gap`."""
    points = points.copy()
    points += 0.5 * np.exp(1j * _GOLDEN_ANGLE * np.arange(len(points)))
    for turn in count(1):
        first, second = near_pairs(points, cores, gap)
        offsets = points[first] - points[second]
        lacking = np.maximum(0, gap - gaps(offsets, cores[first] + cores[second]))
        if lacking.max(initial=0) < gap / 8:
            break
        push = 0.4 * lacking * np.exp(1j * np.angle(offsets))
        np.add.at(points, first, push)
        np.add.at(points, second, -push)
        points *= 1.01 if turn > 25 else 1  # a crowd that pushing alone does not open
    return points
