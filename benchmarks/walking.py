"""The speed of `kfvd.trace` beside a commit: `python -m benchmarks.walking [COMMIT]`."""

import subprocess
import sys
from pathlib import Path

from benchmarks.earlier import checkout
from benchmarks.report import table

_REPEATS = 9
_GRAPHS = {
    "8 triangles": "families.triangles(24)",
    "random 2-out, 26 vertices": "families.k_out(26, 2)",
    "two-way, 22 vertices": "families.two_way(22, 4)",
    "2,000 random graphs of 7 vertices": "*(families.k_out(7, 2, seed) for seed in range(2000))",
}
_PROGRAM = """
import time, kfvd
from benchmarks import families
graphs, trace, start = [{}], kfvd.trace, time.process_time()
nodes = sum(step.kind in ("branch", "leaf") for graph in graphs for step in trace(graph))
print(nodes / (time.process_time() - start))
"""


def rate(folder: Path, graphs: str) -> float:
    program = _PROGRAM.format(graphs)
    return float(subprocess.check_output([sys.executable, "-c", program], cwd=folder))


def main() -> None:
    commit = sys.argv[1] if sys.argv[1:] else "HEAD"
    with checkout(commit) as earlier:
        rows = []
        for title, graphs in _GRAPHS.items():
            pairs = [(rate(earlier, graphs), rate(Path(), graphs)) for _ in range(_REPEATS)]
            # Paired, since the machine's speed drifts by more than the two differ.
            then, now = sorted(pairs, key=lambda pair: pair[1] / pair[0])[_REPEATS // 2]
            rows.append([title, f"{then:,.0f}", f"{now:,.0f}", f"{now / then:.2f}"])
    table(["Nodes a second", f"`{commit}`", "Now", "Ratio"], rows)


if __name__ == "__main__":
    main()
