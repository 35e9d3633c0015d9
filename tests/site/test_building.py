"""What stops `kfvd site`. The browser tests build a whole one."""

import os
import sys
import zipfile

import pytest

from kfvd.cli import main
from kfvd.core.errors import InputError
from kfvd.site import packing

pytestmark = pytest.mark.skipif(os.name != "posix", reason="its stand-ins are shell scripts")


@pytest.fixture
def earlier(tmp_path, monkeypatch):
    """A site, an empty cache, and no tools."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", str(tmp_path))
    (out := tmp_path / "host" / "out").mkdir(parents=True)
    (out / "kfvd-site.txt").write_text("index.html")
    (out / "index.html").write_text("earlier")
    yield out
    assert (out / "index.html").read_text() == "earlier"
    assert list(out.parent.iterdir()) == [out]
    assert not list(tmp_path.glob("cache/kfvd/*"))


def refusal(capsys, *words):
    assert main(["site", *map(str, words)]) == 2
    return capsys.readouterr().err.splitlines()[-1]


def test_without_node(earlier, capsys):
    assert "needs Node.js" in refusal(capsys, earlier)


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("npm error code EINTEGRITY", "a file that npm fetched has the wrong hash"),
        ("npm error code ENOTFOUND", "npm failed, so nothing was built: npm error code ENOTFOUND"),
    ],
)
def test_a_failed_download(earlier, tmp_path, capsys, said, cause):
    for tool in ("node", "npm"):
        (tmp_path / tool).write_text(f"#!/bin/sh\necho '{said}' >&2; exit 1")
        (tmp_path / tool).chmod(0o755)
    assert cause in refusal(capsys, earlier)


@pytest.mark.slow
def test_pips_own_word_for_a_wrong_hash(tmp_path):
    with zipfile.ZipFile(tmp_path / "a-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("a-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: a\nVersion: 1\n")
    (tmp_path / "pins").write_text(f"a==1 --hash=sha256:{'0' * 64}")
    pip = [
        sys.executable,
        "-m",
        "pip",
        "download",
        "--no-index",
        "-f",
        ".",
        "-r",
        "pins",
        "-d",
        "b",
    ]
    with pytest.raises(InputError, match="pip fetched has the wrong hash"):
        packing.run("pip", pip, tmp_path)


def test_it_replaces_only_what_it_made(earlier, capsys, monkeypatch):
    assert "did not make it" in refusal(capsys, earlier.parent)
    assert "did not make it" in refusal(capsys, earlier / "index.html")
    (earlier / "CNAME").touch()
    assert "holds CNAME, which would be lost" in refusal(capsys, earlier)
    monkeypatch.chdir(earlier)
    assert "from outside it" in refusal(capsys, ".")


def test_a_file_that_is_no_graph(earlier, capsys):
    assert "missing.dot: cannot read" in refusal(capsys, earlier, "missing.dot")
