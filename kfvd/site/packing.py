"""Runs npm, pip and Node, and packs Python as the site's worker unpacks it."""

import gzip
import io
import lzma
import shutil
import subprocess
import zipfile
from collections.abc import Iterable
from pathlib import Path

from kfvd.core.errors import InputError

_COMPILER = """
const [home, folder, optimize] = process.argv.slice(1);
require(home).loadPyodide({ indexURL: home }).then((python) => {
  python.mountNodeFS("/site", folder);
  python.runPython(`from compileall import compile_dir, py_compile
assert compile_dir("/site", quiet=1, legacy=True, optimize=${optimize}, stripdir="/site",
    invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)`);
});
"""


def run(tool: str, command: list[str], folder: Path) -> None:
    program = shutil.which(command[0]) or command[0]  # npm is npm.cmd on Windows
    options = {"cwd": folder, "capture_output": True, "text": True, "errors": "replace"}
    done = subprocess.run([program, *command[1:]], **options)  # type: ignore[call-overload]
    if "EINTEGRITY" in done.stderr or "DO NOT MATCH THE HASHES" in done.stderr:
        raise InputError(f"a file that {tool} fetched has the wrong hash, so nothing was built")
    if done.returncode:
        said = [line.strip() for line in done.stderr.splitlines() if "error" in line.lower()]
        cause = "; ".join(said[:3]) or done.stderr.strip() or f"status {done.returncode}"
        raise InputError(f"{tool} failed, so nothing was built: {cause[:500]}")


def compile_in_place(folder: Path, pyodide: Path, docstrings: bool) -> None:
    """Only Pyodide's own Python writes what it reads. Compiling there would treble a start."""
    words = [f"{pyodide}/", str(folder), "0" if docstrings else "2"]
    run("Node", ["node", "-e", _COMPILER, *words], folder)
    for source in list(folder.rglob("*.py")):
        source.unlink()


def zipped(folder: Path, names: Iterable[str]) -> bytes:
    """Uncompressed, since compressing it as a whole gains more."""
    paths = (path for name in names for path in (folder / name, *(folder / name).rglob("*")))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for path in sorted(filter(Path.is_file, paths)):
            entry = zipfile.ZipInfo(path.relative_to(folder).as_posix())
            archive.writestr(entry, path.read_bytes())
    return stream.getvalue()


def pack(data: bytes, to: Path, for_python: bool = True) -> None:
    """Python undoes xz, and a browser only gzip. Some hosts would unpack a file named .gz."""
    packed = lzma.compress(data) if for_python else gzip.compress(data, mtime=0)
    to.with_name(f"{to.name}.pack").write_bytes(packed)
