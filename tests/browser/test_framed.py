from playwright.sync_api import expect

HOST = """<script>
addEventListener("message", ({{data}}) => {{
  if (data.stCommVersion === 1 && data.type === "SET_QUERY_PARAM")
    document.title = data.queryParams;
}});
</script><iframe src="{server}/?sample=triangle" width="1400" height="860"></iframe>"""


def test_the_page_around_a_frame_is_told_the_address(visit, server, tmp_path):
    """As Community Cloud's page needs to be."""
    host = tmp_path / "host.html"
    host.write_text(HOST.format(server=server))
    page = visit(host.as_uri()).page
    player = page.frame_locator("iframe").locator(".player[data-step]")
    player.get_by_role("button", name="Play").first.press("ArrowRight")
    page.wait_for_function("document.title.includes('&at=')")
    expect(page).to_have_title(player.evaluate("() => location.search"))
