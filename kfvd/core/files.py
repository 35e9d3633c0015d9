"""Writing a file so that only its content changes, and where possible never leaving half of one."""

import errno
import os
import secrets
import shutil
from contextlib import suppress
from functools import partial
from pathlib import Path

from kfvd.core.errors import InputError
from kfvd.core.wording import printable

_MOST_SYMLINKS = 40
# A folder that takes no new file, an owner that we may not give, or a file that is a mount point.
_CANNOT_REPLACE = (errno.EACCES, errno.EPERM, errno.EINVAL, errno.EROFS, errno.EBUSY)


def save(path: Path, data: bytes) -> None:
    try:
        if (descriptor := _descriptor(path)) is not None:
            # Not opened anew, so that the shell's `>>` and its place in the file hold.
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
        elif path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            path.write_bytes(data)
        else:
            _write(Path(os.path.realpath(path)), data)
    except BrokenPipeError:
        raise  # the reader has had enough, which is no fault
    except OSError as error:
        cause = (error.strerror or "").lower()
        raise InputError(f"cannot write {printable(str(path))}: {cause}") from error


def _descriptor(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for."""
    folders = {os.path.realpath(folder) for folder in ("/dev/fd", "/proc/thread-self/fd")}
    for _ in range(_MOST_SYMLINKS):
        if os.path.realpath(path.parent) in folders and path.name.isdecimal() and path.exists():
            return int(path.name)
        if not path.is_symlink():
            return None
        path = path.parent / path.readlink()
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))


def _write(path: Path, data: bytes) -> None:
    old = path.stat() if path.exists() else None
    draft = path.with_name(f".kfvd-{secrets.token_hex(6)}")
    try:
        with open(draft, "xb", opener=partial(os.open, mode=0o600 if old else 0o666)) as stream:
            if old:
                if hasattr(os, "chown"):
                    os.chown(draft, old.st_uid, old.st_gid)
                shutil.copystat(path, draft)  # the mode, and any access list
            stream.write(data)
        if not old or old.st_nlink == 1:
            draft.replace(path)
            return
    except OSError as error:
        if not old or error.errno not in _CANNOT_REPLACE:
            raise
    finally:
        with suppress(OSError):
            draft.unlink()
    path.write_bytes(data)  # in place, which alone keeps its other names and its owner
