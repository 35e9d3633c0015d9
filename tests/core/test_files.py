import os
import subprocess
import sys

import pytest

from kfvd.core.files import save

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_only_the_content_changes(tmp_path, mode, link):
    path = written = tmp_path / ("long" * 62)
    path.write_text("old and longer")
    if os.geteuid() == 0:
        os.chown(path, 1234, 5678)
    path.chmod(mode)
    if link:
        link(path, written := tmp_path / "other")
    before = path.stat()
    save(written, b"new")
    assert path.read_bytes() == written.read_bytes() == b"new"
    for fact in ("st_mode", "st_uid", "st_gid", "st_nlink"):
        assert getattr(path.stat(), fact) == getattr(before, fact)
    assert set(tmp_path.iterdir()) == {path, written}


def test_a_file_whose_owner_cannot_be_given_is_written_in_place(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(os, "chown", refuse)
    (path := tmp_path / "theirs").write_text("old")
    inode = path.stat().st_ino
    save(path, b"new")
    assert (path.read_bytes(), path.stat().st_ino) == (b"new", inode)


def test_the_names_of_open_streams_append(tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    (tmp_path / "alias").symlink_to("/dev/stdout")
    names = ["/dev/stdout", "/dev/stderr", "/dev/fd/1", str(tmp_path / "alias")]
    code = "import pathlib, sys; from kfvd.core.files import save\n"
    code += "for name in sys.argv[1:]: save(pathlib.Path(name), f'{name}\\n'.encode())"
    with log.open("a") as stream:
        subprocess.run([sys.executable, "-c", code, *names], stdout=stream, stderr=stream)
    assert log.read_text().splitlines() == ["earlier", *names]
