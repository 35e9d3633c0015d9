"""Writes the site's folder, whole or not at all."""

import base64
import hashlib
import json
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory

from kfvd.core.errors import InputError
from kfvd.core.strict_json import strict_json
from kfvd.core.wording import printable
from kfvd.export.page import record
from kfvd.formats.structured import node_link
from kfvd.protocol import OWN_SHEETS, SHEETS, STATIC
from kfvd.protocol.site import Start
from kfvd.samples import FOLDER, samples
from kfvd.session.document import Document
from kfvd.site import packing, vendor
from kfvd.site.host import Site

_LISTING = "kfvd-site.txt"  # of what we wrote, which is all that we may replace
_NOT_IN_THE_WORKER = ("__pycache__", "ui", "cli", "static", "pins", "workers", "sample_graphs")
# The app's own addresses, so that its links need only another beginning.
_PATHS = ("step", "solutions", "lab", "learn")
_REDIRECT = """<!doctype html><title>kfvd</title>
<script>location.replace("../" + location.search + "#{}")</script>"""


def build(out: Path, documents: list[Document], say: Callable[[str], None]) -> None:
    try:
        _require_ours(out := out.resolve())
        cache = vendor.cached(say)
        say("Writing the site…")
        out.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=out.parent, prefix=".kfvd-") as folder:
            (draft := Path(folder, "draft")).mkdir()
            _write(draft, Path(folder, "python"), cache, documents)
            _require_ours(out)
            earlier = out.rename(Path(folder, "earlier")) if out.exists() else None
            try:
                draft.rename(out)
            finally:
                if earlier and not out.exists():
                    earlier.rename(out)
    except OSError as error:
        where = printable(str(error.filename or out))
        raise InputError(f"{where}: {(error.strerror or str(error)).lower()}") from error


def _contents(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))


def _require_ours(out: Path) -> None:
    name, listing = printable(out.name), out / _LISTING
    if out.exists() and not listing.is_file() and (out.is_file() or any(out.iterdir())):
        raise InputError(f"{name} exists, and `kfvd site` did not make it. Name a new folder")
    if Path.cwd().is_relative_to(out):
        raise InputError(f"{name} is replaced as a whole, so run this from outside it")
    ours = {_LISTING, *(listing.read_text("utf-8").splitlines() if listing.is_file() else ())}
    for other in _contents(out):
        if other not in ours and Path(other).name not in (".DS_Store", "Thumbs.db"):
            raise InputError(f"{name} holds {printable(other)}, which would be lost. Move it first")


def _write(draft: Path, python: Path, cache: Path, documents: list[Document]) -> None:
    """Each of the two folders is named by its content, so that no browser mixes two releases."""
    own = shutil.copytree(STATIC, draft / "own", ignore=shutil.ignore_patterns("*.ts", "*.html"))
    sheets = (STATIC / name for name in (*SHEETS, *OWN_SHEETS["lesson"]))
    (own / "views.css").write_bytes(b"".join(map(Path.read_bytes, sheets)))
    shutil.copytree(STATIC.parent, python / "kfvd", ignore=lambda *_: _NOT_IN_THE_WORKER)
    menu = _add_samples(shutil.copytree(FOLDER, python / "kfvd" / FOLDER.name), documents)
    packing.compile_in_place(python, cache / "pyodide", docstrings=True)
    packing.pack(packing.zipped(python, ["kfvd"]), own / "kfvd")
    (own / "first.json").write_text(strict_json(_ready_made(menu)), "utf-8")
    own = own.rename(draft / f"kfvd-{vendor.digest(own.rglob('*'))[:10]}")
    theirs = shutil.copytree(cache / "vendor", draft / cache.name.replace("site", "vendor"))
    (draft / "index.html").write_text(_index(own, theirs), "utf-8")
    for path in _PATHS:
        (draft / path).mkdir()
        (draft / path / "index.html").write_text(_REDIRECT.format(path))
    (draft / ".nojekyll").touch()  # or GitHub Pages leaves some files out
    (draft / _LISTING).write_text("\n".join(_contents(draft)), "utf-8")


def _add_samples(folder: Path, documents: list[Document]) -> list[str]:
    """With their positions, so that every student gets one picture, and at once."""
    names: list[str] = []
    for document in documents:
        stem, taken = document.file_stem[:60], {name.casefold() for name in (*samples(), *names)}
        tries = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 2)))
        names.append(next(name for name in tries if name.casefold() not in taken))
        placed = document.picture.with_positions(document.graph.copy())
        (folder / f"{names[-1]}.json").write_text(node_link.write(placed), "utf-8")
    index = folder / "index.toml"
    index.write_text("".join(f'"{n}" = ""\n' for n in names) + index.read_text("utf-8"), "utf-8")
    return names


def _ready_made(added: list[str]) -> object:
    site = Site(
        Start(
            query="", page="step", root="", library="", readyMade=True, stopped=False, restore=None
        )
    )
    site.graphs = [*added, *site.graphs]
    screen = {key: value for key, value in site.screen().items() if key not in ("address", "kept")}
    return {"screen": screen, "recording": site.session.run.export(record)}


def _index(own: Path, theirs: Path) -> str:
    editor = theirs / "editor"
    names = (path.relative_to(editor).with_suffix("").as_posix() for path in editor.rglob("*.js"))
    imports = {name: f"./{theirs.name}/editor/{name}.js" for name in sorted(names)}
    imports["vendor/"] = f"./{theirs.name}/"
    page = Template((STATIC / "site/index.html").read_text("utf-8")).safe_substitute(
        own=own.name, vendor=theirs.name, imports=json.dumps({"imports": imports})
    )
    inline = re.findall(r"(?s)<script(?: type=.importmap.)?>(.*?)</script>", page)
    hashes = (base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in inline)
    return page.replace("$hashes", " ".join(f"'sha256-{value}'" for value in hashes))
