"""Time and memory of reading, at two sizes and past the limits: `python -m benchmarks.reading`."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.report import table

Arcs = list[tuple[int, int]]

# VmHWM starts afresh in the child, where ru_maxrss would carry over this process's peak.
_MEASURE = """
import re, sys, time, kfvd
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1000
before, start = peak(), time.perf_counter()
try:
    outcome = kfvd.read_graph(sys.argv[1]).number_of_edges()
except kfvd.InputError:
    outcome = -1
print(time.perf_counter() - start, peak() - before, outcome)
"""


def _lines(head: str, arc: str, tail: str = "") -> Callable[[int, Arcs], str]:
    return lambda n, arcs: (
        head.format(n=n, m=len(arcs)) + "".join(arc.format(*pair) for pair in arcs) + tail
    )


_WRITERS = {
    "CSV": _lines("from,to\n", "{},{}\n"),
    "arrows": _lines("", "{} -> {}\n"),
    "DOT": _lines("digraph {{\n", "{}->{}\n", "}"),
    "GraphML": _lines("<graphml><graph>", '<edge source="{}" target="{}"/>', "</graph></graphml>"),
    "GML": _lines("graph [ directed 1\n", "edge [ source {} target {} ]\n", "]"),
    "JSON": _lines('{{"links": [', '{{"source":{},"target":{}}},', "[1,1]]}"),
    "Pajek": _lines("*Vertices {n}\n*Arcs\n", "{} {}\n"),
    "DIMACS": _lines("p sp {n} {m}\n", "a {} {} 1\n"),
    "Matrix Market": _lines(
        "%%MatrixMarket matrix coordinate pattern general\n{n} {n} {m}\n", "{} {}\n"
    ),
}


def measure(text: str, expected_arcs: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "graph")).write_text(text)
        seconds, megabytes, arcs = subprocess.check_output(
            [sys.executable, "-c", _MEASURE, path]
        ).split()
    assert int(arcs) == expected_arcs
    return float(seconds), float(megabytes)


def row(name: str) -> list[str]:
    def sample(n: int) -> Arcs:
        return [(1 + v, 1 + (v + 37 * k) % n) for v in range(n) for k in range(1, 11)]

    write = _WRITERS[name]
    small, large = (measure(write(n, sample(n)), 10 * n) for n in (5_000, 50_000))
    arcs = measure(write(2, [(1, 2)] * 2_300_000), -1)
    vertices = measure(write(210_000, [(v, v + 1) for v in range(1, 210_000)]), -1)
    return [
        name,
        f"{large[0]:.1f} s, {large[1]:.0f} MB",
        f"{large[0] / small[0]:.1f}",
        f"{large[1] / small[1]:.1f}",
        *(f"{seconds:.1f} s, {megabytes:.0f} MB" for seconds, megabytes in (arcs, vertices)),
    ]


if __name__ == "__main__":
    header = ["Format", "500,000 arcs", "Time ratio", "Memory ratio"]
    table([*header, "Refusing 2.3 million arcs", "Refusing 210,000 vertices"], map(row, _WRITERS))
