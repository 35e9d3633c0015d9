"""The scan beside the release's and beside nauty: `python -m benchmarks.scanning`. Linux only."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from benchmarks.earlier import RELEASE, checkout
from benchmarks.report import table
from kfvd.lab.scanning.nauty import program


def scan(folder: Path, stream: Path) -> tuple[float, int, Any]:
    """The whole command's seconds, its peak megabytes, and its answer."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "kfvd", "lab", "scan", str(stream), "--workers", "1", "--json"]
    environment = os.environ | {"PYTHONPATH": str(folder)}
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as run:
        assert run.stdout
        answer, usage = json.load(run.stdout), os.wait4(run.pid, 0)[2]
    return time.perf_counter() - start, usage.ru_maxrss // 1000, answer


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, checkout(RELEASE) as release:
        short, long = Path(scratch, "short"), Path(scratch, "long")
        graphs = subprocess.check_output([program("geng"), "-q", "7", "11:11"]).splitlines(True)
        start = time.perf_counter()
        subprocess.run(
            [program("directg"), "-q", "-", short], input=b"".join(graphs[::4]), check=True
        )
        writing = time.perf_counter() - start
        with long.open("wb") as file:
            for _ in range(20):
                file.write(short.read_bytes())
        runs = {
            f"`{RELEASE}`": scan(release, short),
            "now": scan(Path.cwd(), short),
            "now, on a longer stream": scan(Path.cwd(), long),
        }
    (slow, _, then), (_, _, now), _ = runs.values()
    assert then["maxima"][0].items() <= now["maxima"][0].items()
    base, rows = then["graphs"] / slow, []
    for title, (seconds, megabytes, answer) in runs.items():
        rate = answer["graphs"] / seconds
        rows.append(
            [title, f"{answer['graphs']:,}", f"{rate:,.0f}", f"{rate / base:.0f}", str(megabytes)]
        )
    rate = now["graphs"] / writing
    rows.append(
        ["`directg` writing them", f"{now['graphs']:,}", f"{rate:,.0f}", f"{rate / base:.0f}", ""]
    )
    table(["One core", "Digraphs", "A second", "Times faster", "Peak MB"], rows)


if __name__ == "__main__":
    main()
