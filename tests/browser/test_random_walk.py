"""No sequence of pages, reloads and buttons may end in a traceback or a console error.

KFVD_WALK_SEED and KFVD_WALK_STEPS set another walk. A seed fixes the choices, but what there is
to choose from depends on how far the page has come, so a failure prints the steps taken.
"""

import os
import random
from contextlib import suppress

from playwright.sync_api import Error

from benchmarks.browser import KFVD_APP, serving, triangles_text

SEED = int(os.environ.get("KFVD_WALK_SEED", "1"))
STEPS = int(os.environ.get("KFVD_WALK_STEPS", "40"))
MOST_MISSED = max(1, STEPS // 10)  # a rerun can take a control away just after it is chosen
KEYS = ["ArrowRight", "ArrowLeft", "End", "Home", "Escape", "Delete", "Control+z", *"diou "]
TEXTS = ["a b\nb a\n", "a -> b", "", "x,y,z\n1,2,3\n2,1,3", "{", "<b> *é*\n", triangles_text(9)]

CONTROLS = ":is(button, summary, [role=tab], [role=option], [role=combobox], label)"
MENUS = ":is([data-testid=stPopoverBody], [role=listbox])"
AT_REST = "[data-testid=stApp][data-test-script-state=notRunning]"
# Playwright's "visible" also holds for what is covered, or scrolled out of sight.
WITHIN_REACH = """(elements) => elements.flatMap((element, i) => {
  if (!element.isConnected) return [];
  const {left, top, width, height} = element.getBoundingClientRect();
  const hit = element.getRootNode().elementFromPoint(left + width / 2, top + height / 2);
  const off = element.closest(":disabled, [aria-disabled=true], [data-stale=true]");
  const upload = element.closest("[data-testid=stFileUploader]");
  return element.contains(hit) && !off && !element.control?.disabled && !upload ? [i] : [];
})"""


class Walker:
    """Each action is given the element that it was chosen for."""

    def __init__(self, app, chance):
        self.app, self.page, self.chance = app, app.page, chance

    def choose(self):
        """An action that the page allows just now, and its element."""
        with suppress(Error):  # a search may go on for longer, and can be interrupted
            self.page.locator(AT_REST).wait_for(timeout=5_000)
        untried = dict(ACTIONS)
        while True:
            (key,) = self.chance.choices(list(untried), list(untried.values()))
            action, selector = key
            if not selector:
                return action, None
            elements = self.page.locator(selector).element_handles()
            if usable := self.page.evaluate(WITHIN_REACH, elements):
                return action, elements[self.chance.choice(usable)]
            del untried[key]

    def click(self, control):
        name = control.inner_text()[:30]
        control.click()
        return name

    def key(self, _):
        self.page.keyboard.press(key := self.chance.choice(KEYS))
        return key

    def scroll(self, _):
        self.page.mouse.wheel(0, pixels := self.chance.choice([-600, 600]))
        return pixels

    def drag(self, canvas):
        ends = [(self.chance.randrange(50, 1400), self.chance.randrange(200, 850)) for _ in "ab"]
        view, drawn = canvas.evaluate(
            """(canvas) => {
              const root = canvas.closest(".kfvd"), view = root.player ? "player" : "editor";
              const {nodes, scene} = root[view].graph;
              return [view, [...nodes.keys()].map((v) => scene.names[v])];
            }"""
        )
        if drawn:
            ends[0] = self.app.vertex(self.chance.choice(drawn), view)
        self.app.drag(*ends)
        self.page.mouse.click(ends[1][0], 500)
        return ends

    def type(self, field):
        field.focus()
        self.page.keyboard.type(text := self.chance.choice(["0", "1", "-1", "a", "99", "1.1"]))
        self.page.keyboard.press("Enter")
        return text

    def paste(self, button):
        if button.get_attribute("aria-expanded") != "true":
            button.click()
        self.page.locator(f"{MENUS} textarea").fill(text := self.chance.choice(TEXTS))
        self.app.click("Open this graph")
        return text[:30]

    def reload(self, _):
        self.page.reload(timeout=60_000)
        self.arrive()

    def back(self, _):
        self.page.go_back(timeout=60_000)
        if not self.page.url.startswith("http"):
            self.page.go_forward(timeout=60_000)
        self.arrive()

    def arrive(self):
        self.page.locator(".kfvd.backup").wait_for(state="attached", timeout=60_000)


# Each with what it needs on the page, and its weight.
ACTIONS = {
    (Walker.click, f"[data-testid=stMain] {CONTROLS}"): 30,
    (Walker.click, f".st-key-toolbar {CONTROLS}"): 10,
    (Walker.click, f"{MENUS} {CONTROLS}"): 100,
    (Walker.click, "[data-testid=stTopNavLink]"): 8,
    (Walker.key, ""): 15,
    (Walker.scroll, ""): 3,
    (Walker.drag, ".kfvd:is(.player, .editor) .stage[role=img] > canvas"): 8,
    (Walker.type, "input:is([type=text], [type=number])"): 4,
    (Walker.paste, "[data-testid=stPopoverButton]:has-text('Paste')"): 4,
    (Walker.back, ""): 3,
    (Walker.reload, ""): 3,
}


def test_a_random_walk(visit, tmp_path):
    log = tmp_path / "server.log"  # which also has the tracebacks that a rerun wipes off the page
    with log.open("w") as stderr, serving(*KFVD_APP, stderr=stderr) as server:
        app = visit(server.url, accept_downloads=True)
        walk(app, log)
        app.page.goto("about:blank")


def walk(app, log):
    walker, page, missed, used = Walker(app, random.Random(SEED)), app.page, [], 0
    walker.arrive()
    page.set_default_timeout(10_000)
    page.on("pageerror", lambda error: print("error:", error))
    for _ in range(STEPS):
        action, element = walker.choose()
        try:
            print(action.__name__, repr(action(walker, element)))
            used += element is not None
        except Error as error:
            print("missed:", action.__name__, error.message)
            missed.append(action.__name__)
        page.wait_for_timeout(walker.chance.choice([0, 50, 300]))
        assert page.get_by_test_id("stException").all_inner_texts() == []
        assert "Traceback" not in log.read_text(), log.read_text()
        assert len(missed) <= MOST_MISSED
    walker.arrive()
    assert used >= STEPS // 4, "keys and reloads also work on a page that offers nothing"
