"""Records the README's animation from the real app: `python -m benchmarks.animation`."""

import io
from pathlib import Path

from PIL import Image

from benchmarks.browser import KFVD_APP, chromium, full_screen, paste, serving

_OUTPUT = Path(__file__).parents[1] / "docs" / "stepping.gif"
_GRAPH = """checkout -> payment-gateway -> fraud-check -> customer-db -> checkout
checkout -> stock-reservation -> warehouse-db -> stock-reservation
warehouse-db -> invoice-printer -> customer-db
payment-gateway -> ledger -> audit-log -> fraud-check
invoice-printer -> mailer -> customer-db
mobile-app -> checkout
"""
_STEPS, _PICTURED = 15, 14
_FRAME_MS, _REST_MS = 80, 1700
# The page's clock moves only between pictures, so that the film is even.
_OWN_CLOCK = "() => { window.now = performance.now(); performance.now = () => window.now }"
_ADVANCE = """({player: {panel: {director}}}, ms) => {
  window.now += ms;
  director.tick();
  return !!director.playing;
}"""


def main() -> None:
    frames, durations = [], []
    with chromium() as browser, serving(*KFVD_APP) as server:
        page = full_screen(browser, 1440, 900)
        page.goto(server.url)
        paste(page, _GRAPH)
        page.get_by_text("11 vertices · 15 arcs").wait_for()
        page.wait_for_timeout(2000)
        page.mouse.click(700, 25)
        page.evaluate(_OWN_CLOCK)
        player = page.locator(".player")
        for step in range(_STEPS + 1):
            moving = True
            while moving:
                moving = player.evaluate(_ADVANCE, _FRAME_MS)
                frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
                durations.append(_FRAME_MS if moving else _REST_MS)
            if step == _PICTURED:
                frames[-1].save(_OUTPUT.with_name("screenshot.png"), optimize=True)
            player.evaluate(_ADVANCE, _REST_MS)
            page.keyboard.press("ArrowRight" if step + 1 < _STEPS else "End")
            page.wait_for_timeout(400)
    palette = Image.new("RGB", (frames[0].width, frames[0].height * len(frames[::6])))
    for i, frame in enumerate(frames[::6]):
        palette.paste(frame, (0, i * frame.height))
    palette = palette.quantize(200, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(_OUTPUT, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
