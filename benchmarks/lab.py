"""The lab on one core and on two: `python -m benchmarks.lab [OBJECTIVE]`."""

import json
import statistics
import subprocess
import sys
import time
from typing import Any

from benchmarks.report import table

_TARGETS = [
    ("minimal", 7, 12),
    ("minimal", 9, 27),
    ("minimal", 10, 36),
    ("minimal", 12, 81),
    ("leaves", 9, 27),
    ("leaves", 10, 36),
    ("leaves", 12, 81),
    ("branching", 7, 1.455),
]


def timed(words: str) -> tuple[float, Any]:
    start = time.perf_counter()
    command = [sys.executable, "-m", "kfvd", "lab", *words.split(), "--json"]
    answer = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
    return time.perf_counter() - start, answer


def to_target(objective: str, n: int, target: float) -> list[str]:
    words = f"search --vertices {n} --objective {objective} --target {target} --seconds 20"
    runs = [timed(f"{words} --seed {seed}") for seed in range(10)]
    times = [seconds for seconds, _ in runs]
    reached = sum(answer["best"] >= target for _, answer in runs)
    return [
        f"{objective} {target} at n = {n}",
        f"{reached} of 10",
        f"{statistics.median(times):.1f}",
        f"{max(times):.1f}",
    ]


def one_core_and_two(name: str, words: str) -> list[str]:
    (one, first), (two, second) = (timed(f"{words} --workers {count}") for count in (1, 2))
    assert first == second
    return [name, str(first["best"]), f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}"]


def main() -> None:
    only = sys.argv[1:]
    cases = (case for case in _TARGETS if not only or case[0] in only)
    table(["Search for", "Reached", "Median s", "Worst s"], (to_target(*case) for case in cases))
    if only:
        return
    rows = [
        one_core_and_two(
            "search, n = 10, 300,000 evaluations", "search --vertices 10 --evaluations 300000"
        )
    ]
    table(["Run", "Best", "One core s", "Two cores s", "Times faster"], rows)


if __name__ == "__main__":
    main()
