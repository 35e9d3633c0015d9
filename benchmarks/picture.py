"""From a cold start, or a chosen file, to the picture: `python -m benchmarks.picture [COMMIT]`."""

import argparse
import compileall
import statistics
import time
from collections import defaultdict
from contextlib import nullcontext
from itertools import product
from pathlib import Path

import networkx as nx
from playwright.sync_api import Browser

from benchmarks.browser import KFVD_APP, chromium, full_screen, popover, serving
from benchmarks.earlier import checkout
from benchmarks.report import table
from kfvd.core.digraph import Graph

_ROOT = Path(__file__).parents[1]
_REPEATS = 3
_PAINTED = """(n) => document.querySelector(".st-key-player [data-testid^=stBidi]")
  ?.shadowRoot?.querySelector(".player[data-step]")?.player.graph.scene.nodes.length === n"""
_NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


def _graphs(seed: int) -> dict[str, Graph]:
    """Other ones for each seed, so that no layout comes from a cache."""
    return {
        "60 vertices, 2 arcs from each": nx.DiGraph(nx.random_k_out_graph(60, 2, 9, False, seed)),
        "2,000 vertices, 8,000 arcs, local": nx.DiGraph(
            nx.connected_watts_strogatz_graph(2000, 4, 0.02, seed=seed)
        ),
        "2,000 vertices, 8,000 arcs, random": nx.DiGraph(nx.random_regular_graph(4, 2000, seed)),
    }


def _seconds(browser: Browser, url: str, graph: Graph) -> float:
    with full_screen(browser) as page:
        page.goto(url)
        page.wait_for_selector(".player[data-step]")
        page.wait_for_timeout(1000)
        popover(page, "Open")
        (chooser := page.locator("input[type=file]")).wait_for(state="attached")
        text = "".join(f"{u} {v}\n" for u, v in graph.edges).encode()
        began = time.monotonic()
        chooser.set_input_files({"name": "g.txt", "mimeType": "text/plain", "buffer": text})
        page.wait_for_function(_PAINTED, arg=len(graph), timeout=90_000)
        page.evaluate(_NEXT_FRAME)
        return time.monotonic() - began


def _cold_start(browser: Browser, folder: Path) -> float:
    """From the command to the first picture, in a browser that has nothing cached."""
    with full_screen(browser) as page:
        began = time.monotonic()
        with serving(*KFVD_APP, cwd=folder) as server:
            page.goto(server.url)
            page.wait_for_selector(".player[data-step]")
            page.evaluate(_NEXT_FRAME)
            return time.monotonic() - began


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", help="to measure beside")
    commit = parser.parse_args().commit
    times: dict[str, dict[Path, list[float]]] = defaultdict(lambda: defaultdict(list))
    with checkout(commit) if commit else nullcontext() as other, chromium() as browser:
        folders = [_ROOT, other] if other else [_ROOT]
        for folder in folders:
            compileall.compile_dir(folder / "kfvd", quiet=1)
        for seed, folder in product(range(_REPEATS), folders):
            times["a cold start, on the first sample"][folder].append(_cold_start(browser, folder))
            for name, graph in _graphs(seed).items():
                # A server each, since the last graph's solver would still be running.
                with serving(*KFVD_APP, cwd=folder) as server:
                    times[name][folder].append(_seconds(browser, server.url, graph))
    table(
        ["First picture", "Seconds", *([f"At {commit}"] if commit else [])],
        (
            (name, *(f"{statistics.median(side):.2f}" for side in sides.values()))
            for name, sides in times.items()
        ),
    )


if __name__ == "__main__":
    main()
