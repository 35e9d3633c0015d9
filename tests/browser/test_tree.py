from itertools import combinations

from playwright.sync_api import expect

NAMES = [f"payment-service-worker-{i}" for i in range(6)]
TWO_TRIANGLES = "".join(f"{NAMES[v]} {NAMES[v - v % 3 + (v + 1) % 3]}\n" for v in range(6))


def painted(app):
    """Each text of the tree, with its left and right edge and its height on the canvas."""
    return app.player.evaluate(
        """({player: {tree}}) => {
          const ctx = tree.canvas.getContext("2d"), found = [];
          ctx.fillText = (text, x, y, room = Infinity) => {
            const half = Math.min(room, ctx.measureText(text).width) / 2;
            found.push([text, x - half, x + half, y]);
          };
          tree.paint();
          delete ctx.fillText;
          return found;
        }"""
    )


def test_long_names_stay_apart_at_any_zoom_and_show_whole_on_hover(visit):
    app = visit()
    app.paste(TWO_TRIANGLES)
    app.press("End")
    assert {"payme…worker-0", "payme…worker-3", "↓3", "size 2"} <= {t for t, *_ in painted(app)}
    x, y = app.tree_nodes()["0"]
    app.page.mouse.move(x, y - 35)
    assert f"Case 1: “{NAMES[0]}” sink" in app.page.get_by_label("The branch tree").get_attribute(
        "title"
    )
    app.press("ArrowLeft")
    app.press("d")
    expect(app.page.locator(".crumbs").get_by_title(f"“{NAMES[2]}” sink")).to_have_text(
        "payme…worker-2 sink"
    )
    for _ in range(4):
        for (_, left, right, y), (_, left2, right2, y2) in combinations(painted(app), 2):
            assert abs(y - y2) >= 12 or right <= left2 or right2 <= left
        app.button("Zoom the tree out").click()
