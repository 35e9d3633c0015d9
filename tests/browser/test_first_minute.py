import re

from playwright.sync_api import expect

from tests.browser.app_driver import App


def expect_panels(app, *shown):
    for name in ("tree", "vertices", "pseudocode"):
        expect(app.player.locator(f".panel.{name}")).to_be_visible(visible=name in shown)


def test_panels_arrive_as_a_first_run_needs_them_and_a_choice_is_remembered(visit, server):
    app = visit(first_visit=True, reduced_motion="reduce")
    welcome = app.player.locator(".welcome")
    expect(welcome).to_contain_text("db, cache, disk and log are stuck in a knot")
    expect_panels(app)
    expect(app.facts).to_be_hidden()
    app.press("ArrowRight", 2)
    expect_panels(app, "tree")
    app.button("Pseudocode").click()
    app.page.wait_for_url("**/?sample=deadlock&at=*")
    app.page.reload()
    expect_panels(app, "tree", "pseudocode")
    app.button("Table").click()
    expect(app.narration).to_contain_text("ψ(db) = 4 is at least 3.75")
    expect(app.narration).to_contain_text("ψ the work that freeing it saves")
    app.button("Table").click()
    app.press("Home")
    welcome.get_by_role("link", name="lessons").click()
    app.page.wait_for_url("**/learn*")

    returning = App(app.page.context.new_page())
    returning.page.goto(server)
    expect(returning.button("Predict")).to_be_visible()
    expect_panels(returning, "tree", "pseudocode")


def test_the_first_run_has_no_symbol_until_the_table_arrives(visit):
    app = visit(first_visit=True, reduced_motion="reduce")
    for _ in range(13):
        app.press("ArrowRight")
        assert not re.search(r"ψ|φ|⁺|⁻|ₓ|↓|\bS\d|Rule|3\.75|potential", app.player.inner_text())
    app.press("ArrowRight")
    expect_panels(app, "tree", "vertices", "pseudocode")
    expect(app.narration).to_contain_text("The answer: delete disk, and all the rest can finish")
    expect(app.narration.locator(".symbol")).to_have_text(["R", "φ", "ψ"])


def test_a_link_to_the_opening_sample_gets_the_full_screen(visit):
    app = visit("?sample=deadlock", first_visit=True, reduced_motion="reduce")
    expect(app.button("Predict")).to_be_visible()
    expect_panels(app, "tree", "vertices", "pseudocode")


def test_the_expert_buttons_wait_for_the_player(visit):
    never_loaded = (
        "Object.defineProperty(HTMLLinkElement.prototype, 'addEventListener', {value() {}})"
    )
    page = visit(script=never_loaded, first_visit=True, reduced_motion="reduce").page
    expect(page.get_by_role("button", name="Draw")).to_be_visible()
    expect(page.locator(".st-key-download")).to_be_attached()
    expect(page.locator(".st-key-download")).to_be_hidden()
