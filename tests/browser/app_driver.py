"""Does in the page what a user would."""

import socket
import time
from contextlib import suppress
from urllib.parse import urlsplit

from playwright.sync_api import expect

from benchmarks.browser import paste, popover


def wait_until_served(url):
    for _ in range(600):
        with suppress(OSError), socket.create_connection(("127.0.0.1", urlsplit(url).port)):
            return
        time.sleep(0.05)


class App:
    def __init__(self, page):
        self.page = page
        self.player = page.locator(".player[data-step]")
        self.narration = page.locator(".narration[aria-live]")
        self.counter = page.locator(".counter")
        self.facts = page.locator(".kfvd-facts")
        self.error = page.locator(".kfvd-message.error")
        self.notice = page.locator(".kfvd-notice")
        self.preview = page.locator(".st-key-preview")
        self.open_previewed = self.preview.get_by_test_id("stBaseButton-primary")
        self.arcs = page.locator(".kfvd-arcs li")

    def arrive(self, url):
        """At a server that may not be listening yet."""
        wait_until_served(url)
        self.page.goto(url)

    def open_hosted(self, page_file):
        """As from a course's site. What storage a `file:` address keeps is up to the browser."""
        address = "http://127.0.0.1/homework.html"
        self.page.route(address, lambda route: route.fulfill(path=page_file))
        self.page.goto(address)
        return self

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def click(self, name):
        """A toolbar button, whose name starts with its icon's."""
        self.page.get_by_role("button", name=name).first.click()

    def open_page(self, title):
        self.page.get_by_role("link", name=title).click()

    def tab(self, name):
        self.page.get_by_role("radio", name=name).click()

    def settle(self):
        self.player.evaluate("() => new Promise(requestAnimationFrame)")
        expect(self.player).to_have_attribute("aria-busy", "false")

    def rest(self):
        """Until the player has reported its step, which it does once it has been left alone."""
        self.player.evaluate(
            """async ({player: {playback}}) => {
              const pause = (ms) => new Promise((done) => setTimeout(done, ms));
              await pause(300); // timers fire in order, so the player's shorter one is first
              while (playback.errands.length) await pause(10);
              const {totals} = playback; // every reply brings new ones
              while (playback.busy && playback.totals === totals) await pause(10);
            }"""
        )

    def press(self, key, times=1):
        self.player.wait_for()
        for _ in range(times):
            self.page.keyboard.press(key)
        self.settle()

    def replacing_player(self, action):
        old = self.player.element_handle()
        action()
        old.wait_for_element_state("hidden")
        self.settle()

    def paste(self, text):
        self.replacing_player(lambda: paste(self.page, text))

    def send_file(self, file):
        popover(self.page, "Open")
        self.page.locator("input[type=file]").set_input_files(file)

    def upload(self, file):
        self.replacing_player(lambda: self.send_file(file))

    def choose(self, option, menu="Graph"):
        self.page.get_by_role("combobox", name=menu).click()
        self.page.keyboard.type(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def vertex(self, name, view="player"):
        """Its place on the screen."""
        return self.page.locator(f".kfvd.{view}:has(canvas)").evaluate(
            """(root, [view, name]) => {
              const {graph} = root[view], box = graph.stage.getBoundingClientRect();
              const {x, y} = graph.onScreen(graph.scene.names.indexOf(name));
              return [box.left + x, box.top + y];
            }""",
            [view, name],
        )

    def line(self, path):
        return self.player.locator(f'.tree .sheet .line[data-path="{path}"]')

    def tree_lines(self):
        """The paths of those that have an element."""
        self.settle()
        return self.player.locator(".tree .line").evaluate_all("ls => ls.map(l => l.dataset.path)")

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()

    def screen(self):
        """The player's text, and the pixels of its graph."""
        self.page.mouse.move(0, 0)
        self.settle()
        pixels = self.player.locator(".graph .stage canvas").evaluate("c => c.toDataURL()")
        return self.player.inner_text(), hash(pixels)

    def download(self, button="Save the graph"):
        with self.page.expect_download() as started:
            self.click(button)
        return started.value.path()
