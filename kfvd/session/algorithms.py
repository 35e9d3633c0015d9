"""The algorithms that the app offers: the built-in ones, and a file named on its command line."""

from pathlib import Path

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.rules.algorithm_file import FileAlgorithm, load
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER
from kfvd.runs.bookmark import Bookmark

_default: Algorithm = PAPER
_problem = ""
_read_at: object = None


def start_with(algorithm: Algorithm) -> None:
    global _default
    _default = algorithm


def default() -> Algorithm:
    """Of a file, the last version that loaded."""
    return _default


def top() -> Bookmark:
    return Bookmark.top(_default)


def latest(algorithm: Algorithm) -> Algorithm:
    """For an earlier version of the file, the one that has taken its place."""
    return _default if isinstance(algorithm, FileAlgorithm) else algorithm


def offered() -> dict[str, Algorithm]:
    """By name, the default first. A file's name is the user's text.

    Each version of a file is a new object, so list it among a job's inputs.
    """
    return {_default.name: _default} | BUILT_IN


def reread() -> str:
    """Load the file again if it has changed. Returns why it does not load, if it does not."""
    global _default, _problem, _read_at
    if isinstance(_default, FileAlgorithm) and (stamp := _stamp(_default.path)) != _read_at:
        _read_at = stamp
        try:
            _default, _problem = load(_default.path), ""
        except InputError as error:
            _problem = str(error)
    return _problem


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        return path.stat().st_mtime_ns, path.stat().st_size
    except OSError:
        return ()
