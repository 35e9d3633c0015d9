"""The static site beside the app and CPython: `python -m benchmarks.site`."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page

from benchmarks import families
from benchmarks.browser import (
    KFVD_APP,
    chromium,
    compressed_size,
    full_screen,
    serving,
    serving_files,
)
from benchmarks.report import table
from benchmarks.stepping import latencies
from kfvd.core.digraph import Graph
from kfvd.export.link import encode_graph

_ROUNDS = 5
_TRACED = {
    "8 triangles": families.triangles(24),
    "random 2-out, 300 vertices": families.k_out(300, 2),
    "two-way, 28 vertices": families.two_way(28, 4),
}
# The second walk, once all is imported. As a rule file, so that the page's editor can run it.
_TRACING = """import collections, time, kfvd, networkx
for _ in range(2):
    start = time.perf_counter()
    collections.deque(kfvd.trace(networkx.DiGraph({arcs})), 0)
print(1000 * (time.perf_counter() - start))  # {turn}
"""


def _stepped(page: Page, url: str, start: float) -> float:
    page.goto(url, wait_until="commit")
    page.locator(".player[data-step]").wait_for()
    return time.monotonic() - start


def _ready(page: Page, start: float) -> float:
    page.locator("#status").wait_for(state="hidden", timeout=60_000)
    return time.monotonic() - start


def _starts(browser: Browser, site: str) -> list[float]:
    with full_screen(browser) as page:
        start = time.monotonic()
        with serving(*KFVD_APP) as server:
            app = _stepped(page, server.url, start)
    with full_screen(browser) as page:
        first = _stepped(page, site, start := time.monotonic()), _ready(page, start)
        page.goto("about:blank")
        _stepped(page, site, start := time.monotonic())
        return [app, *first, _ready(page, start)]


def _key_press(browser: Browser, url: str) -> float:
    with full_screen(browser) as page:
        page.add_init_script(path=Path(__file__).with_name("timers.js"))
        _stepped(page, f"{url}/?g={encode_graph('triangles', families.triangles(24))}", 0)
        page.wait_for_timeout(2000)
        return statistics.median(latencies(page, 80))


def _tracing(page: Page, graph: Graph, turn: int) -> tuple[float, float]:
    program = _TRACING.format(arcs=list(graph.edges), turn=turn)
    printed = page.locator("#beside pre")
    before = printed.all_inner_texts()
    page.locator(".cm-content").fill(program)
    page.get_by_role("button", name="Compare").click()
    while printed.all_inner_texts() == before:
        page.wait_for_timeout(200)
    return float(subprocess.check_output([sys.executable, "-c", program])), float(
        printed.inner_text()
    )


def main() -> None:
    with TemporaryDirectory() as folder, chromium() as browser, serving_files(Path(folder)) as site:
        subprocess.run([sys.executable, "-m", "kfvd", "site", f"{folder}/site"], check=True)
        print(f"\nThe site has {compressed_size(Path(folder)) / 1e6:.2f} MB compressed.\n")
        site += "/site/"
        starts = zip(*(_starts(browser, site) for _ in range(_ROUNDS)), strict=True)
        titles = (
            "the app, from its command to the first sample",
            "the site, to the first sample",
            "Python, on a first visit",
            "Python, on a second visit",
        )
        medians = (f"{statistics.median(seconds):.1f}" for seconds in starts)
        table(["Start", "Seconds"], zip(titles, medians, strict=True))
        with serving(*KFVD_APP) as server:
            hosts = server.url, site.rstrip("/")
            pairs = {
                "a key press": [tuple(_key_press(browser, url) for url in hosts) for _ in range(3)]
            }
        page = full_screen(browser)
        page.goto(f"{site}#rule")
        for title, graph in _TRACED.items():
            pairs[f"tracing {title}"] = [_tracing(page, graph, turn) for turn in range(_ROUNDS)]
    # Paired, since the machine's speed drifts.
    middles = {t: sorted(p, key=lambda ms: ms[1] / ms[0])[len(p) // 2] for t, p in pairs.items()}
    rows = (
        (t, f"{app:.0f}", f"{own:.0f}", f"{own / app:.2f}") for t, (app, own) in middles.items()
    )
    table(["Milliseconds", "Installed", "The site", "Ratio"], rows)


if __name__ == "__main__":
    main()
