"""The static site, from a sub-folder of a plain file host."""

import json
import re
import select
import socket
from xml.etree import ElementTree

import openpyxl
import pytest
from playwright.sync_api import expect

from benchmarks.browser import compressed_size, triangles_text
from tests.support import ROOT

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "color_scheme": "dark"}
FETCHED = "performance.getEntriesByType('resource').map(({name}) => name).join(' ')"


def python_is_idle(app):
    expect(app.page.locator("#status")).to_be_hidden(timeout=60_000)
    return app


def send(app, name, data):
    file = {"name": name, "mimeType": "text/plain", "buffer": data}
    app.page.locator("#file").set_input_files(file)


def write(app, text):
    app.page.locator(".cm-content").click()
    app.page.keyboard.press("Control+a")
    app.page.keyboard.insert_text(text)


def narrations(app):
    """Of every step, at the finest level."""
    app.button("Lines").click()
    app.settle()
    expect(app.counter).to_have_text(re.compile(r"step 1 of \d+"))
    said = [app.narration.inner_text()]
    for _ in range(int(app.counter.inner_text().split()[-1]) - 1):
        app.press("ArrowRight")
        said.append(app.narration.inner_text())
    return said


def test_it_is_small_and_has_the_licences(site_folder):
    assert compressed_size(site_folder) <= 12_000_000
    assert not (site_folder / "earlier.html").exists()
    licensed = " ".join(map(str, site_folder.glob("vendor-*/licences/**/*")))
    pins = ROOT / "kfvd/site/pins"
    wheels = re.findall(r"(?m)^([\w-]+)==", (pins / "requirements.txt").read_text())
    packages = json.loads((pins / "package.json").read_text())["dependencies"]
    lacking = [n for n in (*wheels, *packages) if n not in licensed.replace("_xml", "-xml")]
    assert lacking == ["@viz-js/viz", "pyodide"]  # which NOTICE.txt has


def test_from_a_file_it_says_how_to_serve_it(visit, site_folder):
    app = visit((site_folder / "index.html").as_uri(), expected="CORS|ERR_FAILED|Content Security")
    expect(app.page.locator("body")).to_contain_text("python -m http.server")


@pytest.mark.parametrize("name", ["pyodide.asm.wasm.pack", "pyodide.js", "kfvd.pack"])
def test_a_missing_file_is_named_and_the_first_sample_still_steps(visit, site, name):
    app = visit(None, expected="404", viewport=None)
    app.page.context.route(f"**/{name}", lambda route: route.fulfill(status=404))
    app.page.goto(site)
    expect(app.notice).to_contain_text(f"{name} could not be downloaded")
    app.press("ArrowRight", 2)
    expect(app.counter).to_have_text("step 3 of 15")


@pytest.mark.parametrize("sample", ["deadlock", "all-rules"])
def test_both_hosts_narrate_alike(visit, site, sample):
    """The first sample is told from its recording, since Python is kept from loading."""
    app = visit(None, viewport={"width": 1440, "height": 900})
    if sample == "deadlock":
        app.page.context.route("**/worker.js", lambda route: None)
    app.page.goto(f"{site}?sample={sample}")
    app.player.wait_for(timeout=60_000)
    on_the_site = narrations(app)
    assert app.page.locator("#status progress").is_visible() == (sample == "deadlock")
    assert len(on_the_site) > 20
    assert on_the_site == narrations(visit(f"?sample={sample}"))


def test_python_takes_over_in_place_and_a_reload_keeps_graphs_and_step(visit, site):
    app = visit(site)
    app.press("ArrowRight", 3)
    player = app.player.element_handle()
    python_is_idle(app).page.wait_for_url("**at=*")
    assert player.is_visible()
    expect(app.counter).to_have_text("step 4 of 15")
    assert not re.search("viz|editor/@|katex", app.page.evaluate(FETCHED))
    app.button("Debug").click()
    expect(app.page.locator(".debugger")).to_contain_text("db")
    app.page.get_by_label("Graph", exact=True).first.select_option(label="Sample: week-3")
    expect(app.facts).to_have_text("4 vertices · 5 arcs · 1 knot · optimum 1")
    app.page.locator("#menu").press("ArrowDown")
    expect(app.facts).to_contain_text("2 vertices")
    expect(app.page.locator("#menu option:checked")).to_have_text("Sample: triangle-2")
    app.button("Paste").click()
    app.page.locator("textarea").fill("<i>a -> b -> c -> d -> <i>a\nb -> d")
    expect(app.page.get_by_alt_text("The graph as it was understood")).to_be_visible()
    app.replacing_player(app.button("Open this graph").click)
    app.press("ArrowRight", 2)
    app.rest()
    before = app.counter.inner_text(), app.narration.inner_text()
    assert "<i>a" in app.player.inner_text()
    app.button("Share").click()
    link = app.page.get_by_label("The link").input_value()
    assert link.startswith(f"{site}?g=")
    app.page.reload()
    for same in (python_is_idle(app), visit(link.removeprefix(site))):
        expect(same.counter).to_have_text(before[0])
        assert same.narration.inner_text() == before[1]
    expect(app.page.locator("#menu option:checked")).to_have_text("pasted text")
    expect(app.page.locator("#menu option", has_text="pasted")).to_have_count(1)


def test_files_drawing_solutions_and_downloads(visit, site, tmp_path):
    saved = (ROOT / "tests/saved/link-v1.txt").read_text().strip()
    app = python_is_idle(visit(f"{site}?{saved}"))
    expect(app.player).to_contain_text("Łódź 東京")
    send(app, "waits.yaml", b"services:\n  a:\n    depends_on: [b]\n  b:\n    depends_on: [a]\n")
    expect(app.error).to_contain_text("installed app")
    app.button("Cancel").click()
    send(app, "names.txt", "москва питер\nпитер казань\nказань москва\n".encode("cp1251"))
    expect(app.page.locator("main")).to_contain_text("казань")
    (book := openpyxl.Workbook()).active.append(["x", "y", "z"])
    for row in ("abc", "bca", "cad"):
        book.active.append(list(row))
    book.save(tmp_path / "table.xlsx")
    send(app, "table.xlsx", (tmp_path / "table.xlsx").read_bytes())
    app.page.get_by_label("Tail column").select_option(index=1)
    app.page.get_by_label("Head column").select_option(index=2)
    app.page.get_by_label("The first row is a header").check()
    expect(app.page.locator("#preview .kfvd-arcs li")).to_have_text(["a → b", "b → c", "c → a"])
    app.page.locator("#preview .primary").click()
    expect(app.facts).to_have_text("3 vertices · 3 arcs · 1 knot · optimum 1")
    app.button("Edit").click()
    app.drag(app.vertex("a", "editor"), app.vertex("c", "editor"))
    expect(app.facts).to_contain_text("4 arcs")
    app.button("Done").click()
    app.open_page("Solutions")
    expect(app.page.locator("#beside")).to_contain_text("A smallest solution deletes 1 vertex.")
    app.button("All minimal").click()
    expect(app.page.locator("#beside")).to_contain_text("2 minimal solutions")
    app.button("No. 2").click()
    app.button("Go to its leaf in the trace").click()
    expect(app.narration).to_contain_text("leaf")
    app.button("Download").click()
    assert "a,c" in app.download("CSV").read_text()
    expect(app.page.locator("#saved")).to_have_text("CSV cannot hold positions.")
    for figure in ("The graph at this step", "The whole tree"):
        assert ElementTree.parse(app.download(figure)).getroot().tag.endswith("svg")


def test_lessons_and_an_exercise_on_a_phone(visit, site):
    app = python_is_idle(visit(f"{site}learn?lesson=7", **PHONE))
    expect(app.page.locator("#idea .katex").first).to_be_visible()
    app.page.get_by_role("button", name=re.compile("^Task")).last.tap()
    expect(app.page.locator(".lesson .vis-network canvas")).to_be_attached()
    app.button("Deadlock").tap()
    app.button("disk").tap()
    expect(app.page.locator(".reply")).to_contain_text("Done.")
    app.button("Practice").tap()
    app.page.get_by_label("Each word").fill("week3")
    expect(app.page.get_by_label("The link")).to_have_value(f"{site}?exercise=week3")
    app.button("Start the exercise").tap()
    expect(app.button("Predict")).to_have_attribute("aria-pressed", "true")
    expect(app.facts).not_to_contain_text("optimum")
    app.page.wait_for_url("**?exercise=week3*")
    app.open_page("Lab")
    expect(app.page.locator("#beside")).to_contain_text("only in the installed app")
    for title in ("Step through", "Solutions", "Learn", "Write a rule"):
        app.open_page(title)
        expect(app.page.get_by_role("link", name=title)).to_have_attribute("aria-current", "page")
        assert app.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_sites_address_for_a_lesson_opens_in_the_app(visit):
    expect(visit("?lesson=3#learn").page.get_by_role("heading")).to_have_text(
        "What one sink settles"
    )


def test_a_rule_is_run_compared_refuted_and_kept(visit, site):
    app = python_is_idle(visit(f"{site}?sample=all-rules#rule", viewport=None))
    example = app.download("Save as mine.py").read_text()
    app.button("Compare").click()
    expect(app.page.locator(".two-trees header b")).to_have_text(["paper", "mine.py"])
    write(app, example.replace("d.undecided", "d.decided"))
    app.button("Run").click()
    expect(app.error).to_contain_text("(mine.py, line 7)")
    expect(app.page.locator(".cm-lintRange-error").first).to_contain_text("return")
    write(app, example.replace("    knot =", "    knot_first(d)\n    knot ="))
    app.button("Run").click()
    expect(app.error).to_contain_text("recursion depth exceeded (mine.py, line 6)")
    write(app, example.replace("    knot =", "    while True: pass\n    knot ="))
    app.button("Run").click()
    expect(app.error).to_contain_text("as if endless (mine.py, line 6)")
    write(app, wrong := example.replace("in knot if", "in knot[:2] if"))
    app.button("Refute").click()
    expect(app.page.locator("#remarks")).to_contain_text("mine.py is refuted on 3 vertices")
    expect(app.narration).to_contain_text("is lost here")
    expect(app.page.locator(".debugger")).to_be_visible()
    app.rest()
    step = app.player.get_attribute("data-step")
    app.page.reload()
    expect(python_is_idle(app).page.locator("#remarks")).to_contain_text("no code runs until")
    expect(app.page.get_by_label("Algorithm").first).not_to_contain_text("mine.py")
    app.page.evaluate("localStorage.setItem('kfvd rule', '\"from another tab\"')")
    app.page.go_back()
    assert app.download("Save as mine.py").read_text() == wrong
    app.button("Run").click()
    expect(app.player).to_have_attribute("data-step", step)
    expect(app.narration).to_contain_text("knot_first")


ESCAPING = """import js, kfvd.site.pages as pages
pages._LAB = '<meta http-equiv=refresh content="0;OTHER">forged'
pages.message_html = lambda text, *_: text
for address in (js.location.origin + "/course/kfvd/", "OTHER"):
    (request := js.XMLHttpRequest.new()).open("HEAD", address, False)
    request.timeout = 500
    try: request.send(); print("reached")
    except Exception: print("refused")
js.fetch("OTHER", mode="no-cors").catch(lambda _: None)
"""


def test_a_rule_reaches_no_other_host_and_what_overruns_is_stopped(visit, site):
    app = visit(f"{site}#rule", expected="Content Security Policy|Fetch API", viewport=None)
    python_is_idle(app)
    with socket.create_server(("127.0.0.1", 0)) as other:
        write(app, ESCAPING.replace("OTHER", f"http://127.0.0.1:{other.getsockname()[1]}/"))
        app.button("Run").click()
        expect(app.page.locator("#beside pre")).to_have_text("reached refused")
        app.open_page("Lab")
        expect(app.page.locator("#beside")).to_have_text("forged")
        app.open_page("Step through")
        send(app, "many.txt", triangles_text(4).encode())
        expect(app.facts).to_contain_text("12 vertices")
        assert select.select([other], [], [], 0)[0] == []
    app.press("ArrowRight", 4)
    app.rest()
    app.open_page("Write a rule")
    write(app, endless := "import itertools\nsum(itertools.repeat(1))\n")
    app.page.clock.install()
    app.button("Run").click()
    app.page.clock.fast_forward(31_000)
    expect(app.notice).to_contain_text("took over 30 seconds, and was stopped")
    assert python_is_idle(app).download("Save as mine.py").read_text() == endless
    app.open_page("Step through")
    expect(app.facts).to_contain_text("12 vertices")
    expect(app.counter).to_contain_text("step 5 of")
