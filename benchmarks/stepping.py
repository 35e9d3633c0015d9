"""Key press to paint, beside redrawing on each rerun: `python -m benchmarks.stepping`."""

import statistics
import time
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.browser import KFVD_APP, chromium, full_screen, paste, serving, triangles_text
from benchmarks.families import two_way
from benchmarks.report import table

_HERE = Path(__file__).parent
# 30 vertices, and a tree of more than 10,000 nodes.
_GRAPH = triangles_text(8) + "p q\nq p\nw x\nx y\ny z\nz p\n"
_RING = "".join(f"service-{v} service-{(v + k) % 30}\n" for v in range(30) for k in (1, 7))
_OTHERS = [
    ("a chain on 30 long names", _RING, "30 vertices · 60 arcs"),
    ("3²⁰ leaves", triangles_text(20), "60 vertices · 60 arcs"),
]
_ZOOM_ICICLE = """async ({player}) => {
  const frame = () => new Promise(requestAnimationFrame), times = [];
  for (let i = 0, last = await frame(); i < 120; i++) {
    player.tree.icicle.zoomBy(i < 60 ? 1.03 : 1 / 1.03);
    const now = await frame();
    times.push(now - last);
    last = now;
  }
  return times;
}"""
_HELD_STEPS = 1000
_REPEAT_SECONDS = 1 / 30  # a keyboard's usual repeat rate


def latencies(page: Page, presses: int) -> list[float]:
    page.evaluate("latencies.length = 0")
    for done in range(1, presses + 1):
        page.keyboard.press("ArrowRight")
        page.wait_for_function("done => latencies.length >= done", arg=done)
        # Slower than a held key, so that motion plays, and anywhere within a frame.
        page.wait_for_timeout(100 + done % 17)
    return list(page.evaluate("latencies"))


def session(page: Page, code: str) -> int:
    return int(page.locator(".player").evaluate(f"({{player: {{playback: s}}}}) => {code}") or 0)


def hold(page: Page, key: str) -> tuple[int, int]:
    """Steps moved, and how many presses had to wait for Python."""
    start = session(page, "s.frame.step")
    session(
        page,
        "{ s.waits = 0; s.step = (n) => { Object.getPrototypeOf(s).step.call(s, n);"
        " s.waits += s.owed !== 0 } }",
    )
    began = time.monotonic()
    for press in range(_HELD_STEPS):
        page.keyboard.down(key)
        time.sleep(max(0, began + (press + 1) * _REPEAT_SECONDS - time.monotonic()))
    page.keyboard.up(key)
    page.wait_for_selector(".player[aria-busy=false]")
    return abs(session(page, "s.frame.step") - start), session(page, "s.waits")


def main() -> None:
    results: dict[str, list[float]] = {}
    baseline = ("-m", "streamlit", "run", str(_HERE / "redraw_app.py"), "--server.headless=true")
    with chromium() as browser:
        page = full_screen(browser)
        page.add_init_script(path=_HERE / "timers.js")
        with serving(*baseline, "--server.address=127.0.0.1", "--server.port") as server:
            page.goto(server.url)
            page.wait_for_selector(".gtitle")
            page.wait_for_timeout(2000)
            results["pyvis HTML and a 1,000-node Plotly tree on each rerun"] = latencies(page, 30)
        with serving(*KFVD_APP) as server:
            page.goto(server.url)
            paste(page, _GRAPH)
            page.get_by_text("13,122 leaves").wait_for()
            nodes = session(page, "s.totals.size.nodes")
            for view in ("following", "whole tree in view"):
                session(page, "s.jump({step: s.totals.lastStep - 400})")
                page.wait_for_timeout(2000)
                results[f"kfvd, {nodes:,}-node tree, {view}"] = latencies(page, 150)
                page.get_by_role("button", name="Overview").click()
            held = [(key, *hold(page, key)) for key in ("ArrowLeft", "ArrowRight")]
            for name, text, arcs in _OTHERS:
                paste(page, text)
                page.get_by_text(arcs).first.wait_for()
                page.wait_for_timeout(2000)
                results[f"kfvd, {name}"] = latencies(page, 100)
            paste(page, "".join(f"{u} {v}\n" for u, v in two_way(44, degree=4).edges))
            page.get_by_text("176 arcs").first.wait_for()
            page.wait_for_timeout(2000)
            page.get_by_text("leaves in all").wait_for(timeout=90_000)
            page.get_by_role("button", name="Debug", exact=True).click()
            page.get_by_role("button", name="Overview").click()
            page.wait_for_timeout(8000)
            nodes = session(page, "s.totals.size.nodes")
            results[f"kfvd, debugger open, icicle of {nodes:,} nodes"] = latencies(page, 150)
            zooms = page.locator(".player").evaluate(_ZOOM_ICICLE)
    slow = statistics.median(next(iter(results.values())))
    table(
        ["Key press to paint", "Median ms", "95th percentile ms", "Times faster"],
        (
            (
                name,
                f"{statistics.median(times):.0f}",
                f"{statistics.quantiles(times, n=20)[-1]:.0f}",
                f"{slow / statistics.median(times):.0f}",
            )
            for name, times in results.items()
        ),
    )
    print(f"Zooming the icicle: a median of {statistics.median(zooms):.0f} ms a frame.\n")
    table([f"Key held for {_HELD_STEPS:,} repeats", "Steps moved", "Presses that waited"], held)


if __name__ == "__main__":
    main()
