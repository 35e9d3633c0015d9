"""Records the README's animation from the real app: `python -m benchmarks.animation`."""

import io
from pathlib import Path

from PIL import Image

from benchmarks.browser import KFVD_APP, chromium, serving

_OUTPUT = Path(__file__).parents[1] / "docs" / "stepping.gif"


def main() -> None:
    frames = []
    with chromium() as browser, serving(*KFVD_APP) as server:
        page = browser.new_page(viewport={"width": 1360, "height": 840}, reduced_motion="reduce")
        page.goto(server.url)
        page.get_by_role("button", name="Got it").click()
        page.mouse.move(0, 0)
        for _ in range(
            page.locator(".player").evaluate("e => e.player.session.totals.lastStep") + 1
        ):
            page.wait_for_timeout(400)
            frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
            page.keyboard.press("ArrowRight")
    frames[6].save(_OUTPUT.with_name("screenshot.png"), optimize=True)
    first, *rest = (frame.quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    first.save(_OUTPUT, save_all=True, append_images=rest, duration=1400, loop=0, optimize=True)


if __name__ == "__main__":
    main()
