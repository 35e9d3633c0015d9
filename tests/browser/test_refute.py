from playwright.sync_api import expect


def test_a_stopped_search_proves_nothing_and_a_find_opens_at_its_node(visit):
    app = visit("lab")
    app.click("Refute:")
    app.button("Start").click()
    app.button("Stop").click()
    expect(app.page.get_by_text("No counterexample was found, which is not a")).to_be_visible()
    app.choose("naive", "Algorithm")
    app.page.get_by_label("Bound on branching numbers").fill("1.9")
    app.button("Start").click()
    expect(app.page.get_by_text("has a node above the bound on")).to_contain_text(
        "At node 1 (case 2),"
    )
    app.click("Open it in the debugger")
    expect(app.narration).to_contain_text("1 is a sink; 1 is not a sink")
