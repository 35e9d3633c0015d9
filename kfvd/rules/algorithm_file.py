"""Runs a Python file for its algorithm. Only a path from the command line may be given."""

import hashlib
import sys
from functools import lru_cache
from pathlib import Path
from types import ModuleType

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.core.wording import printable, quoted
from kfvd.rules.built_in import BUILT_IN, built_in
from kfvd.rules.custom import described, line_in


class FileAlgorithm(Algorithm):
    """Workers are sent the file's text, so that they run the same version, on any machine."""

    def __init__(self, defined: Algorithm, path: Path, source: bytes) -> None:
        super().__init__(defined.rules, printable(path.name), measure=defined.measure)
        self.path = path
        self.digest = hashlib.sha256(source).hexdigest()[:16]
        self.recipe = _run, (str(path), source)


def from_command_line(word: str) -> Algorithm:
    """A built-in algorithm's name, or a Python file."""
    if word in BUILT_IN:
        return built_in(word)
    if not word.lower().endswith(".py"):
        names = ", ".join(BUILT_IN)
        raise InputError(f"unknown algorithm {quoted(word)}; give one of {names}, or a FILE.py")
    return load(Path(word).absolute())


def load(path: Path) -> FileAlgorithm:
    """The same object for as long as the file's text is the same."""
    try:
        return _run(str(path), path.read_bytes())
    except OSError as error:
        cause = (error.strerror or "it cannot be read").lower()
        raise InputError(f"cannot read the algorithm in {printable(path.name)}: {cause}") from None


@lru_cache(maxsize=8)
def _run(file: str, source: bytes) -> FileAlgorithm:
    path, module = Path(file), ModuleType("kfvd_algorithm")
    module.__file__, sys.modules[module.__name__] = file, module  # dataclasses look it up
    if str(path.parent) not in sys.path:  # last, so that its neighbours shadow nothing
        sys.path.append(str(path.parent))
    try:
        exec(compile(source, file, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        where = line_in(file, error) or printable(path.name)
        raise InputError(f"The algorithm did not load: {described(error)} ({where})") from None
    own = {a for a in vars(module).values() if isinstance(a, Algorithm)} - {*BUILT_IN.values()}
    found = vars(module).get("algorithm", own.pop() if len(own) == 1 else None)
    if not isinstance(found, Algorithm):
        raise InputError(f"{printable(path.name)} must set `algorithm = kfvd.Algorithm([...])`")
    return FileAlgorithm(found, path, source)
