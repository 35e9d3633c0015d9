from playwright.sync_api import expect


def test_a_symbol_explains_itself_and_a_name_is_never_one(visit):
    app = visit(has_touch=True)
    app.paste("R -> D -> ψ -> S1 -> R")
    app.press("ArrowRight")
    tip = app.page.locator(".tip:popover-open")
    expect(app.narration).to_contain_text("ψ(R) = 4")
    expect(app.narration.locator(".symbol")).to_have_text(["S1", "ψ", "potential"])
    app.narration.locator(".symbol", has_text="ψ").tap()
    expect(tip).to_contain_text("the drop in potential")
    app.page.keyboard.press("Tab")
    expect(tip).to_contain_text("work that is left")
    app.page.locator(".pseudocode .symbol", has_text="Bₓ").click()
    expect(tip).to_contain_text("R⁺(y), less each")
    expect(app.page.locator(".debugger")).to_be_hidden()
    app.page.keyboard.press("Escape")
    expect(tip).to_have_count(0)
