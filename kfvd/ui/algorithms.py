"""The algorithms that the app offers: the built-in ones, and a file named on its command line."""

from kfvd.core.algorithm import Algorithm
from kfvd.core.errors import InputError
from kfvd.rules.algorithm_file import FileAlgorithm, load
from kfvd.rules.built_in import BUILT_IN
from kfvd.rules.paper import PAPER

_default: Algorithm = PAPER
_problem = ""


def start_with(algorithm: Algorithm) -> None:
    global _default
    _default = algorithm


def default() -> Algorithm:
    """Of a file, the last version that loaded."""
    return _default


def offered() -> dict[str, Algorithm]:
    """By name, the default first. A file's name is the user's text."""
    return {_default.name: _default} | BUILT_IN


def reread() -> str:
    """Load the file again if it has changed. Returns why it does not load, if it does not."""
    global _default, _problem
    if isinstance(_default, FileAlgorithm):
        try:
            _default, _problem = load(_default.path), ""
        except InputError as error:
            _problem = str(error)
    return _problem
