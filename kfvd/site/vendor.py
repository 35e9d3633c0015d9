"""Other people's part of the site: fetched at pinned versions, prepared once, and cached."""

import hashlib
import json
import os
import shutil
import sys
import zipfile
from collections.abc import Callable, Iterable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from kfvd.core.errors import InputError
from kfvd.site import packing

PINS = Path(__file__).with_name("pins")
_PLATFORM = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]
# Each is fetched when its first package is imported. "packages" is needed from the start.
_PARTS = {
    "packages": ["numpy", "networkx", "msgspec", "grapheme"],
    "chardet": ["chardet"],
    "openpyxl": ["openpyxl", "et_xmlfile"],
    "pyvis": ["pyvis", "jinja2.pyc", "jsonpickle.pyc", "IPython"],
}
# pyvis imports these for its own HTML, which kfvd never asks for.
_STAND_INS = {
    "jinja2.py": "Environment = FileSystemLoader = lambda *a, **k: None",
    "jsonpickle.py": "",
    "IPython/display.py": "IFrame = None",
}
_UNUSED = """**/tests **/*.pyi **/*.a **/*_tests.*.so numpy/_core/include numpy/f2py numpy/fft
    numpy/random numpy/polynomial numpy/testing numpy/linalg/lapack_lite.* pyvis/lib pyvis/templates
    _pydatetime.py _pydecimal.py _pyio.py _pyrepl doctest.py ftplib.py http/cookiejar.py
    http/server.py imaplib.py mailbox.py multiprocessing optparse.py pdb.py pickletools.py pydoc.py
    smtplib.py unittest wsgiref xmlrpc""".split()  # noqa: SIM905
_FILES = {  # not named .mjs, which some hosts do not know for a script
    "pyodide/pyodide.mjs": "pyodide.js",
    "pyodide/pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide/pyodide-lock.json": "pyodide-lock.json",
    "@viz-js/viz/dist/viz.js": "viz.js",
    "marked/lib/marked.esm.js": "marked.js",
    "katex/dist/katex.min.js": "katex.js",
    "katex/dist/katex.min.css": "katex.css",
    "@fontsource-variable/source-sans-3/wght.css": "font.css",
}
_FONTS = ("katex/dist/fonts/KaTeX_[AMS][Mai]*.woff2", "@fontsource*/*/files/*-normal.woff2")
_NOT_SHIPPED = ("ws", "commander", "@types/emscripten")  # for Node alone


def digest(paths: Iterable[Path]) -> str:
    files = sorted(filter(Path.is_file, paths))
    return hashlib.sha256(b"".join(p.name.encode() + p.read_bytes() for p in files)).hexdigest()


def cached(say: Callable[[str], None]) -> Path:
    """A folder with `vendor`, to be copied into a site, and `pyodide`, to compile with."""
    for tool in ("node", "npm"):
        if not shutil.which(tool):
            raise InputError(f"{tool} was not found: building a site needs Node.js 20 or newer")
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    recipe = digest([*PINS.iterdir(), Path(__file__), Path(packing.__file__)])[:10]
    folder = Path(home or Path.home() / ".cache", "kfvd", f"site-{recipe}").absolute()
    seal = folder / "sha256"
    if not seal.is_file() or seal.read_text() != digest(folder.glob("*/**/*")):
        folder.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder.parent) as work:
            _fetch(Path(work), say)
            _prepare(Path(work), draft := Path(work, "draft"), say)
            (draft / seal.name).write_text(digest(draft.glob("*/**/*")))
            shutil.rmtree(folder, ignore_errors=True)
            draft.rename(folder)
    return folder


def _fetch(work: Path, say: Callable[[str], None]) -> None:
    shutil.copytree(PINS, work, dirs_exist_ok=True)
    say("Fetching Pyodide and the JavaScript packages with npm…")
    packing.run("npm", ["npm", "ci", "--ignore-scripts", "--no-audit", "--no-engine-strict"], work)
    say("Fetching the wheels with pip…")
    pip = [sys.executable, "-m", "pip"] if find_spec("pip") else ["pip"]
    options = ["--no-deps", "--require-hashes", "--only-binary", ":all:", *_PLATFORM]
    packing.run("pip", [*pip, "download", *options, "-r", "requirements.txt"], work)


def _prepare(work: Path, draft: Path, say: Callable[[str], None]) -> None:
    say("Compiling and packing them, which is done only once…")
    modules, python, out = work / "node_modules", work / "python", draft / "vendor"
    pyodide = shutil.copytree(modules / "pyodide", draft / "pyodide")
    _copy(work / "NOTICE.txt", out / "NOTICE.txt")
    _scripts(modules, out)
    zipfile.ZipFile(pyodide / "python_stdlib.zip").extractall(python)
    standard = [path.name + "c" * path.is_file() for path in python.iterdir()]
    for wheel in work.glob("*.whl"):
        zipfile.ZipFile(wheel).extractall(python)
    for about in python.glob("*.dist-info"):
        for text in (*about.glob("LICEN*.*"), *about.glob("licenses/**/*")):
            _copy(text, out / "licences" / about.stem / text.relative_to(about))
    shutil.copy(python / "pyvis/lib/vis-9.1.2/vis-network.min.js", out / "vis-network.js")
    for path in [path for pattern in _UNUSED for path in python.glob(pattern)]:
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
    (python / "IPython").mkdir()
    for name, source in _STAND_INS.items():
        (python / name).write_text(source)
    packing.compile_in_place(python, pyodide, docstrings=False)
    for part, names in _PARTS.items():
        packing.pack(packing.zipped(python, names), out / part)
    packing.pack(packing.zipped(python, standard), out / "python_stdlib.zip", for_python=False)
    wasm = pyodide / "pyodide.asm.wasm"
    packing.pack(wasm.read_bytes(), out / wasm.name, for_python=False)


def _scripts(modules: Path, out: Path) -> None:
    """CodeMirror's packages import each other by name, so each is a file under its name."""
    for source, name in _FILES.items():
        _copy(modules / source, out / name)
    for pattern in _FONTS:
        for font in modules.glob(pattern):
            _copy(font, out / font.parent.name / font.name)
    for about in (*modules.glob("*/package.json"), *modules.glob("@*/*/package.json")):
        package = json.loads(about.read_bytes())
        if (name := package["name"]) in _NOT_SHIPPED:
            continue
        _copy(about.with_name("LICENSE"), out / "licences" / f"{name}-{package['version']}.txt")
        if not any(source.startswith(f"{name}/") for source in _FILES):
            entry = package.get("module") or package["exports"]["import"]
            _copy(about.parent / entry, out / "editor" / f"{name}.js")


def _copy(source: Path, to: Path) -> None:
    if source.is_file():
        to.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, to)
