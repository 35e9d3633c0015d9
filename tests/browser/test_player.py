import pytest
from playwright.sync_api import expect

from benchmarks.browser import triangles_text
from tests.support import AWKWARD_NAMES


@pytest.mark.main_path
def test_the_app_opens_on_a_sample_and_steps_to_its_answer(visit):
    app = visit()
    expect(app.counter).to_have_text("step 1 of 15")
    app.press("ArrowRight", 2)
    expect(app.narration).to_contain_text("ψ(db) = 4 is at least 3.75")
    expect(app.page.locator("li[aria-current=step]")).to_contain_text("S1")
    app.press("ArrowRight", 20)
    expect(app.narration).to_contain_text("The answer: delete disk.")
    expect(app.page.locator(".js-plotly-plot")).to_contain_text("Each branch spends potential")
    app.press("ArrowLeft")
    expect(app.counter).to_have_text("step 14 of 15")


@pytest.mark.parametrize("size", [(1440, 900), (1280, 720)])
def test_one_step_fits_on_one_screen(visit, size):
    app = visit("?sample=all-rules", viewport={"width": size[0], "height": size[1]})
    app.press("ArrowRight")
    box = app.page.locator(".details").bounding_box()
    assert box["y"] + box["height"] <= size[1]


def test_clicking_a_tree_node_shows_what_stepping_there_shows(visit):
    app = visit("?sample=all-rules")
    app.press("ArrowRight", 7)
    expect(app.narration).to_contain_text("S3")
    stepped, grown = app.screen(), app.tree_lines()
    app.press("End")
    assert len(app.tree_lines()) > len(grown)
    app.line("1.0").click()
    assert app.screen() == stepped


def test_levels_of_detail_keep_the_place(visit):
    app = visit("?sample=square")
    app.press("ArrowRight", 5)
    for level, counter in [("Branchings", "step 3 of 4"), ("Lines", "step 21 of 37")]:
        app.button(level).click()
        expect(app.counter).to_have_text(counter)
        expect(app.narration).to_contain_text("S3: no ψ reaches 3.75")


def test_play_runs_to_the_end_and_the_scrubber_goes_back(visit):
    app = visit("?sample=triangle")
    app.page.get_by_label("Speed").select_option("20")
    app.press("Space")
    expect(app.counter).to_have_text("step 9 of 9")
    expect(app.button("Play")).to_be_visible()
    app.page.get_by_role("slider", name="Step").fill("1")
    expect(app.narration).to_contain_text("That makes 3 cases")


def test_pointing_at_a_vertex_spells_out_its_psi(visit):
    app = visit("?sample=square")
    app.press("ArrowRight", 5)
    app.page.mouse.move(*app.vertex("3"))
    expect(app.page.locator(".sets")).to_contain_text("3·1 + 1·¼ + 0·¾ = 3.25")
    app.page.locator("tbody tr", has_text="¼").hover()
    expect(app.page.locator(".sets")).to_contain_text(
        "a semi-decided vertex is never chosen as a sink"
    )


def test_no_key_is_lost_across_windows(visit):
    app = visit()
    app.paste(triangles_text(7))
    burst = """([key, times]) => { for (let i = 0; i < times; i++)
        document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true})) }"""
    app.page.evaluate(burst, ["ArrowRight", 2000])
    expect(app.counter).to_contain_text("step 2,001 of")
    app.press("End")
    app.page.evaluate(burst, ["ArrowLeft", 1000])
    expect(app.counter).to_have_text("step 5,561 of 6,561")


def test_a_run_too_long_to_finish_steps_and_says_so(visit):
    app = visit()
    app.paste(
        "".join(f"{v} {v * k % 211}\n{v * k % 211} {v}\n" for v in range(1, 211) for k in (2, 5))
    )
    app.press("ArrowRight", 5)
    expect(app.counter).to_have_text("step 6, total not known yet")
    app.press("End")
    expect(app.narration).to_contain_text("The end is not known yet")


def test_names_are_shown_as_typed(visit):
    app = visit()
    names = AWKWARD_NAMES
    app.paste("".join(f"{u} {v}\n" for u, v in zip(names, names[1:] + names[:1], strict=True)))
    assert sorted(app.page.locator("tbody .name").all_inner_texts()) == sorted(names)
    app.press("ArrowRight", 2)
    expect(app.narration).to_contain_text("</script> is a sink, so delete <b>.")


def test_an_unknown_sample_is_named_in_the_error(visit):
    expect(visit("?sample=**x**<i>").error).to_contain_text("no sample called **x**<i>")


@pytest.mark.parametrize(
    ("button", "outcome"),
    [
        ("Edit", "Tidy layout"),
        ("Share", "Save the page"),
    ],
)
def test_a_click_in_the_same_instant_as_a_request_is_not_lost(visit, button, outcome):
    app = visit()
    app.settle()
    app.player.evaluate(
        """async ({player: {playback}}, button) => {
          while (playback.busy) await new Promise(requestAnimationFrame);
          playback.ask({op: "rest"});
          button.click();
        }""",
        app.page.get_by_role("button", name=button).first.element_handle(),
    )
    expect(app.page.get_by_role("button", name=outcome).first).to_be_visible()


@pytest.mark.parametrize("way", ["link", "history"])
def test_leaving_a_busy_player_shows_the_other_page(visit, way):
    app = visit()
    app.settle()
    if way == "history":
        app.open_page("Learn")
        app.page.get_by_text("The bound").wait_for()
        app.open_page("Step through")
        app.settle()
    app.player.evaluate(
        """async ({player: {playback}}, link) => {
          while (playback.busy) await new Promise(requestAnimationFrame);
          const ask = () => playback.ask({op: "rest"});
          if (link) {
            ask();
            link.click();
          } else {
            addEventListener("popstate", ask);
            history.back();
          }
        }""",
        app.page.get_by_role("link", name="Learn").element_handle() if way == "link" else None,
    )
    app.button("Rules").click()
    expect(app.page.locator(".prompt")).to_contain_text("Click a source or a sink")
