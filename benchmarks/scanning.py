"""The scan beside nauty: `python -m benchmarks.scanning`. Linux only."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.report import table
from kfvd.lab.scanning.nauty import program


def scan(stream: Path) -> tuple[int, float, int]:
    """The digraphs, and the whole command's seconds and peak megabytes."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "kfvd", "lab", "scan", str(stream), "--workers", "1", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
        assert run.stdout
        answer, usage = json.load(run.stdout), os.wait4(run.pid, 0)[2]
    return answer["graphs"], time.perf_counter() - start, usage.ru_maxrss // 1000


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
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
        runs = {"kfvd": scan(short), "kfvd, the same 20 times over": scan(long)}
    rows = [
        [title, f"{n:,}", f"{n / seconds:,.0f}", mb] for title, (n, seconds, mb) in runs.items()
    ]
    written = runs["kfvd"][0]
    rows.append(["`directg` writing them", f"{written:,}", f"{written / writing:,.0f}", ""])
    table(["One core", "Digraphs", "A second", "Peak MB"], rows)


if __name__ == "__main__":
    main()
