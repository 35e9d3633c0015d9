import os
import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.browser import serving
from tests.support import ROOT


def test_streamlit_run_works(visit):
    command = ("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")
    with serving(*command, cwd=ROOT) as server:
        app = visit(f"{server.url}/?sample=triangle")
        expect(app.counter).to_have_text("step 1 of 9")
        app.page.goto("about:blank")


def test_a_built_wheel_serves_a_file_and_its_samples_from_another_folder(visit, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    (tmp_path / "pair.txt").write_text("a b\nb a\n")
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(tmp_path / "site")}}
    where = [sys.executable, "-c", "from kfvd.samples import FOLDER; print(FOLDER)"]
    assert subprocess.check_output(where, text=True, **options).startswith(str(tmp_path))
    with serving("-m", "kfvd", "app", "pair.txt", "--no-browser", "--port", **options) as server:
        app = visit(server.url)
        expect(app.facts).to_contain_text("2 vertices")
        app.choose("Sample: triangle")
        expect(app.counter).to_have_text("step 1 of 9")
        app.page.goto("about:blank")
