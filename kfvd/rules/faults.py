"""Puts an exception in a user's file into one line."""

import traceback
from pathlib import Path

from kfvd.core.errors import InputError
from kfvd.core.wording import printable

_LONGEST = 200


def described(error: BaseException) -> str:
    text = printable(str(error.msg if isinstance(error, SyntaxError) else error))
    text = text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
    if isinstance(error, InputError):
        return text
    return f"{type(error).__name__}: {text}" if text else type(error).__name__


def line_in(file: str, error: BaseException) -> str:
    """The last line of this file that the exception passed through, if any."""
    stack = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in stack if frame.filename == file]
    if isinstance(error, SyntaxError) and error.filename == file:
        lines.append(error.lineno)
    return f"{printable(Path(file).name)}, line {lines[-1]}" if lines and lines[-1] else ""
