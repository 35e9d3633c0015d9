"""Writing a file without ever leaving half of one."""

import os
from contextlib import suppress
from pathlib import Path

from kfvd.core.errors import InputError
from kfvd.core.wording import printable


def save(path: Path, data: bytes) -> None:
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        cause = (error.strerror or "").lower()
        raise InputError(f"cannot write {printable(str(path))}: {cause}") from error


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
