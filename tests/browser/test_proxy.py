"""Under a sub-path, behind a real nginx."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from benchmarks.browser import free_port, popover
from tests.browser.app_driver import wait_until_served
from tests.browser.test_getting_a_graph_in import text_file
from tests.browser.test_keeping import running

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
PATH = "/course/algolab/"  # which ends like the name of a page
CONFIG = """
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
  access_log off;
  client_body_temp_path body; proxy_temp_path proxy;
  fastcgi_temp_path unused; uwsgi_temp_path unused; scgi_temp_path unused;
  server {{
    listen 127.0.0.1:{port};
    location {path} {{
      proxy_pass {upstream};
      proxy_http_version 1.1;
      proxy_set_header Host $http_host;
      proxy_set_header Upgrade $http_upgrade;
      proxy_set_header Connection "upgrade";
      proxy_read_timeout 1d;
      client_max_body_size 65m;
    }}
  }}
}}
"""


@contextmanager
def proxy(folder, upstream):
    if not NGINX:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed")
    port = free_port()
    (folder / "nginx.conf").write_text(CONFIG.format(port=port, path=PATH, upstream=upstream))
    with subprocess.Popen([NGINX, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            wait_until_served(upstream)
            yield f"http://127.0.0.1:{port}{PATH}"
        finally:
            process.kill()


def use(app, url):
    def shared():
        popover(app.page, "Share")
        return app.page.get_by_test_id("stCode").inner_text().strip()

    app.arrive(url)
    app.upload(text_file("pair.txt", "p q\nq p\n"))
    assert shared().startswith(f"{url}?g=")
    app.page.keyboard.press("Escape")
    app.open_page("Lab")
    app.page.wait_for_url(f"{url}lab?g=*")
    app.page.reload()
    app.click("Download")
    assert '"p"' in app.download().read_text()
    app.page.keyboard.press("Escape")
    link = shared()
    assert link.startswith(f"{url}?g=")
    app.page.goto(link)
    expect(app.facts).to_contain_text("2 vertices")
    app.settle()
    app.page.goto("about:blank")


def test_a_proxy_that_strips_the_path(visit, server, tmp_path):
    with proxy(tmp_path, f"{server}/") as url:
        use(visit(None), url)


def test_a_proxy_that_passes_the_path_on(visit, tmp_path):
    with running(free_port(), "--base-path", PATH) as direct:
        assert direct.endswith(PATH)
        with proxy(tmp_path, direct.removesuffix(PATH)) as url:
            use(visit(None), url)


@pytest.mark.parametrize("source", ["variable", "file"])
def test_streamlits_own_setting_is_honoured(visit, source, tmp_path):
    variable = {"STREAMLIT_SERVER_BASE_URL_PATH": "kfvd"} if source == "variable" else {}
    if source == "file":
        (tmp_path / ".streamlit").mkdir()
        (tmp_path / ".streamlit" / "config.toml").write_text('server.baseUrlPath = "kfvd"')
    with running(free_port(), cwd=tmp_path, env=os.environ | variable) as url:
        assert url.endswith("/kfvd/")
        wait_until_served(url)
        assert visit(None).page.request.get(f"{url}_stcore/health").text() == "ok"
