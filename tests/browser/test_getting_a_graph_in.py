import json

import pytest
from playwright.sync_api import expect

CORNERS = [(400, 400), (600, 400), (500, 560)]


def text_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def draw_triangle(app):
    app.player.wait_for()
    app.click("Draw")
    app.page.get_by_text("Click anywhere").wait_for()
    app.page.locator(".kfvd.editor").evaluate(
        """async ({editor: {graph}}) => { // until the board knows its size, and keeps its place
          for (let before, calm = 0; calm < 10; ) {
            await new Promise(requestAnimationFrame);
            const now = JSON.stringify([graph.size, graph.stage.getBoundingClientRect()]);
            [before, calm] = [now, graph.size.height && now === before ? calm + 1 : 0];
          }
        }"""
    )
    for corner in CORNERS:
        app.page.mouse.click(*corner)
    for start, end in zip(CORNERS, CORNERS[1:] + CORNERS[:1], strict=True):
        app.drag(start, end)
    expect(app.page.locator(".editor .status")).to_contain_text("1 knot, lit in orange: {a, b, c}")


@pytest.mark.main_path
def test_a_triangle_drawn_with_the_mouse_steps_to_its_answer(visit):
    app = visit()
    draw_triangle(app)
    app.click("Done")
    app.press("ArrowRight", 8)
    expect(app.narration).to_contain_text("The answer: delete b.")


def test_rename_move_delete_undo_and_download(visit):
    app = visit()
    draw_triangle(app)
    status = app.page.locator(".editor .status")
    for name, outcome in [("b", "already a vertex called b"), ("<i>x", "{<i>x, b, c}")]:
        app.page.mouse.dblclick(*CORNERS[0])
        app.page.get_by_label("Vertex name").fill(name)
        app.page.keyboard.press("Enter")
        expect(status).to_contain_text(outcome)
    app.page.mouse.click(500, 400)
    app.page.keyboard.press("Delete")
    expect(app.facts).to_contain_text("3 vertices · 2 arcs · 0 knots")
    app.button("Clear").click()
    expect(app.facts).to_contain_text("0 vertices")
    for key in ("Control+z", "Control+z", "Control+z", "Control+Shift+z"):
        app.page.keyboard.press(key)
    expect(status).to_contain_text("{<i>x, b, c}")
    app.button("Move").click()
    app.drag(CORNERS[1], (700, 300))
    assert app.vertex("b", "editor") == pytest.approx([700, 300], abs=2)
    app.button("Tidy layout").click()
    app.click("Done")
    app.settle()
    app.click("Download")
    saved = json.loads(app.download().read_text())
    assert [node["id"] for node in saved["nodes"]] == ["<i>x", "b", "c"]
    assert len(saved["edges"]) == 3


def test_a_failed_upload_or_another_sample_never_loses_the_drawing(visit):
    app = visit()
    draw_triangle(app)
    app.send_file(text_file("**x**.json", '{"nodes": [\n{"id": '))
    expect(app.error).to_contain_text("Line 2: the JSON is cut off")
    expect(app.preview).to_contain_text("Check how **x**.json is read")
    expect(app.preview.locator(".blamed")).to_contain_text('{"id":')
    app.button("Cancel").click()
    expect(app.facts).to_contain_text("3 vertices · 3 arcs")
    app.choose("Sample: square")
    expect(app.facts).to_contain_text("4 vertices")
    app.choose("my drawing")
    expect(app.page.locator(".editor .status")).to_contain_text("{a, b, c}")


def test_an_uploaded_graph_can_be_edited(visit):
    app = visit()
    app.upload(text_file("waits.csv", "Source,Target\np,q\nq,p\nq,r\n"))
    expect(app.facts).to_contain_text("0 knots")
    app.click("Edit")
    app.page.mouse.click(*app.vertex("r", "editor"))
    app.button("Delete").click()
    expect(app.facts).to_contain_text("2 vertices · 2 arcs · 1 knot")


@pytest.mark.main_path
def test_a_file_is_described_and_can_be_read_another_way(visit):
    app = visit()
    app.upload(text_file("two.dot", "digraph { a -> b -> a -> c } digraph { p -> q }"))
    remark = app.page.locator(".kfvd-remark")
    expect(remark).to_contain_text("Read as DOT, 3 vertices, 3 arcs. The file holds 2 graphs")
    app.click("Read it another way")
    app.page.get_by_text("Swap the direction").click()
    expect(app.arcs).to_have_text(["a → b", "b → a", "c → a"])
    app.choose("GML", menu="Format")
    expect(app.error).to_contain_text("file holds no graph")
    expect(app.open_previewed).to_be_disabled()
    app.button("Cancel").click()
    app.settle()
    expect(app.facts).to_contain_text("3 arcs · 0 knots")
    expect(remark).to_contain_text("The cycle a → b → a is no knot")
    app.click("Read it another way")
    app.page.get_by_label("Which of the file's").fill("2")
    app.open_previewed.click()
    expect(app.facts).to_contain_text("2 vertices · 1 arc")


def test_a_table_in_doubt_waits_for_its_columns_and_the_next_file_opens_at_once(visit):
    app = visit()
    app.open_page("Solutions")
    app.page.get_by_text("A smallest solution").wait_for()
    app.send_file(text_file("three.csv", "*one*,<i>two,`three`\n<b>p,q,r\nq,r,<b>p\nr,<b>p,q\n"))
    expect(app.preview).to_contain_text("<i>two")
    app.choose("3", menu="Tail column")
    app.choose("1", menu="Head column")
    expect(app.arcs.first).to_have_text("`three` → *one*")
    app.page.get_by_text("The first row is a header").click()
    expect(app.preview.locator("td.tail")).to_have_text(["r", "<b>p", "q"])
    expect(app.arcs.first).to_have_text("r → <b>p")
    app.choose("2: <i>two", menu="Head column")
    expect(app.arcs.first).to_have_text("r → q")
    app.open_previewed.click()
    expect(app.facts).to_contain_text("3 vertices · 3 arcs · 1 knot")
    app.upload(text_file("clean.csv", "source,target\np,q\n"))
    expect(app.facts).to_contain_text("2 vertices · 1 arc")
