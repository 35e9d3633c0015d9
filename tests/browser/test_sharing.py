import networkx as nx
import pytest
from playwright.sync_api import expect

import kfvd
from benchmarks.browser import popover, triangles_text
from kfvd.cli import main
from tests.browser.test_getting_a_graph_in import draw_triangle, text_file
from tests.support import AWKWARD_NAMES


def test_a_link_restores_graph_choices_level_and_step_in_a_fresh_browser(visit):
    app = visit("?sample=square")
    app.press("i")
    app.press("d")
    app.button("What if").click()
    app.page.locator(".choices button", has_text="x = 2").click()
    expect(app.narration).to_contain_text("ψ(2)")
    app.press("d")
    app.button("Lines").click()
    app.press("ArrowRight", 8)
    app.rest()
    shown = app.screen()
    popover(app.page, "Share")
    link = app.page.get_by_test_id("stCode").inner_text().strip()
    assert "g=1." in link
    fresh = visit(link, reduced_motion="reduce")
    assert fresh.screen()[0] == shown[0]
    for name in "0123":
        (x, y), (x0, y0) = fresh.vertex(name), fresh.vertex("0")
        assert (x > x0 + 1, y > y0 + 1) == (name in "12", name in "23")
    expect(visit(link[:-40].partition("&")[0][:-9]).error).to_contain_text("damaged or cut off")


@pytest.mark.main_path
def test_reloading_loses_nothing(visit):
    app = visit()
    draw_triangle(app)
    app.click("Done")
    large = nx.gnm_random_graph(2000, 5000, 1, True)
    app.upload(text_file("large.txt", "".join(f"{u} {v}\n" for u, v in large.edges) + "p q\nq p\n"))
    app.press("ArrowRight", 2)
    app.rest()
    assert "g=" not in app.page.url
    app.page.reload()
    expect(app.facts).to_contain_text("5,002 arcs")
    expect(app.counter).to_contain_text("step 3 of")
    app.replacing_player(lambda: app.choose("my drawing"))
    expect(app.facts).to_contain_text("3 vertices · 3 arcs")
    app.press("End")
    app.page.wait_for_url("**/*at=*")
    app.page.reload()
    expect(app.narration).to_contain_text("The answer: delete b.")


def test_a_tab_with_nothing_to_restore_sends_no_request_that_could_cancel_a_click(visit):
    app, sent = visit("?sample=square"), []
    app.settle()
    app.page.on("websocket", lambda ws: ws.on("framesent", lambda frame: sent.append(frame)))
    app.rest()
    app.page.evaluate("sessionStorage.removeItem('kfvd graphs')")
    app.page.reload()
    app.page.wait_for_function("sessionStorage.getItem('kfvd graphs')")
    app.settle()
    assert any(b'"op":"open"' in frame for frame in sent)
    assert not any(b'"op":"restore"' in frame for frame in sent)


def test_the_saved_page_steps_with_no_server(visit, tmp_path):
    app = visit()
    app.paste("".join(f"{u} {v}\n" for u, v in nx.cycle_graph(AWKWARD_NAMES, nx.DiGraph).edges))
    app.press("ArrowRight", 5)
    live = app.narration.inner_text(), app.counter.inner_text()
    popover(app.page, "Share")
    (page := tmp_path / "run.html").write_bytes(app.download("Save the page").read_bytes())
    saved = visit(page.as_uri(), offline=True)
    saved.press("ArrowRight", 5)
    assert (saved.narration.inner_text(), saved.counter.inner_text()) == live
    saved.button("Branchings").click()
    saved.press("End")
    expect(saved.narration).to_contain_text("The answer: delete <b>.")
    saved.line("0").click()
    expect(saved.narration).to_contain_text("this is a leaf")


def test_a_long_run_is_cut_visibly(visit, tmp_path):
    (tmp_path / "g.txt").write_text(triangles_text(8))
    assert main(["export", str(tmp_path / "g.txt"), "-o", str(tmp_path / "run.html")]) == 0
    app = visit((tmp_path / "run.html").as_uri())
    expect(app.page.locator("body > header")).to_contain_text("stops after 1,500 nodes of 9,841")
    app.press("End")
    app.press("ArrowRight", 2)
    expect(app.counter).to_have_text("step 3,000 of 3,000 here")
    expect(app.narration).to_contain_text("This page stops after")


@pytest.mark.main_path
def test_the_player_runs_in_a_notebook_cell(visit, tmp_path):
    cell = kfvd.show(nx.cycle_graph(3, nx.DiGraph))._repr_html_()
    (tmp_path / "cell.html").write_text(f'<meta charset="utf-8">{cell}', encoding="utf-8")
    player = visit((tmp_path / "cell.html").as_uri()).page.frame_locator("iframe")
    player.get_by_role("button", name="Last step").click()
    expect(player.locator(".narration")).to_contain_text("The answer: delete 1.")
