"""No sequence of pages, reloads and buttons may end in a traceback or a console error.

KFVD_WALK_SEED and KFVD_WALK_STEPS set another walk. A seed fixes the choices, but what there is
to choose from depends on how far the page has come, so a failure prints the steps taken.
"""

import os
import random
from contextlib import suppress

from playwright.sync_api import Error

from benchmarks.browser import KFVD_APP, paste, serving, triangles_text

SEED = int(os.environ.get("KFVD_WALK_SEED", "1"))
STEPS = int(os.environ.get("KFVD_WALK_STEPS", "40"))
KEYS = ["ArrowRight", "ArrowLeft", "End", "Home", "Escape", "Delete", "Control+z", *"diou "]
TEXTS = ["a b\nb a\n", "a -> b", "", "x,y,z\n1,2,3\n2,1,3", "{", "<b> *é*\n", triangles_text(9)]
CONTROLS = ":is(button, summary, [role=tab], [role=option], [role=combobox], label):visible:enabled"
OURS = "[data-testid=stMain], [data-testid=stPopoverBody], [role=listbox]"


class Walker:
    def __init__(self, app, chance):
        self.app, self.page, self.chance = app, app.page, chance

    def click(self, within=OURS):
        controls = self.page.locator(within).locator(CONTROLS)
        control = controls.nth(int(self.chance.random() * controls.count()))
        name = control.inner_text()[:30]
        if "Upload" not in name:
            control.click()
        return name

    def toolbar(self):
        return self.click(".st-key-toolbar"), self.in_popover()

    def in_popover(self):
        self.page.wait_for_timeout(200)
        within = "[data-testid=stPopoverBody], [role=listbox]"
        return self.page.locator(within).count() and self.click(within)

    def key(self):
        self.page.keyboard.press(key := self.chance.choice(KEYS))
        return key

    def drag(self):
        ends = [(self.chance.randrange(50, 1400), self.chance.randrange(200, 850)) for _ in "ab"]
        view = self.chance.choice(["player", "editor"])
        if self.page.locator(f".kfvd.{view} canvas").count():
            names = self.page.locator(f".kfvd.{view}").evaluate(f"r => r.{view}.graph.scene.names")
            ends[0] = self.app.vertex(self.chance.choice(names), view) if names else ends[0]
        self.app.drag(*ends)
        self.page.mouse.click(ends[1][0], 500)
        return ends

    def type(self):
        fields = self.page.locator("input:is([type=text], [type=number]):visible")
        fields.nth(int(self.chance.random() * fields.count())).focus()
        self.page.keyboard.type(text := self.chance.choice(["0", "1", "-1", "a", "99", "1.1"]))
        self.page.keyboard.press("Enter")
        return text

    def paste(self):
        paste(self.page, text := self.chance.choice(TEXTS))
        return text[:30]

    def turn_page(self):
        self.app.open_page(
            title := self.chance.choice(["Step through", "Solutions", "Lab", "Learn"])
        )
        return title

    def reload(self):
        self.page.reload(timeout=60_000)
        self.arrive()

    def back(self):
        self.page.go_back(timeout=60_000)
        if not self.page.url.startswith("http"):
            self.page.go_forward(timeout=60_000)
        self.arrive()

    def arrive(self):
        self.page.locator(".kfvd.backup").wait_for(state="attached", timeout=60_000)


WEIGHTS = {
    Walker.click: 30,
    Walker.key: 15,
    Walker.toolbar: 10,
    Walker.turn_page: 8,
    Walker.drag: 8,
    Walker.type: 4,
    Walker.paste: 4,
    Walker.back: 3,
    Walker.reload: 3,
}


def test_a_random_walk(visit, tmp_path):
    log = tmp_path / "server.log"  # which also has the tracebacks that a rerun wipes off the page
    with log.open("w") as stderr, serving(*KFVD_APP, stderr=stderr) as server:
        app = visit(server.url, accept_downloads=True)
        walk(app, log)
        app.page.goto("about:blank")


def walk(app, log):
    walker, done = Walker(app, random.Random(SEED)), 0
    page = walker.page
    walker.arrive()
    page.set_default_timeout(1000)
    page.on("pageerror", lambda error: print("error:", error))
    for action in random.Random(SEED).choices(list(WEIGHTS), list(WEIGHTS.values()), k=STEPS):
        with suppress(Error):  # the control has gone, or is covered
            print(action.__name__, repr(action(walker)))
            done += 1
        page.wait_for_timeout(walker.chance.choice([0, 50, 300]))
        assert page.get_by_test_id("stException").all_inner_texts() == []
        assert "Traceback" not in log.read_text(), log.read_text()
    walker.arrive()
    assert done > STEPS / 4
