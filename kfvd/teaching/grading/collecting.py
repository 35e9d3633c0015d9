"""The hand-ins in a folder or a course system's zip. Nothing is unpacked to the disk."""

import io
import os
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO, NamedTuple

import msgspec

from kfvd.core.errors import InputError
from kfvd.core.wording import printable
from kfvd.formats.intake.unpacking import CLUTTER
from kfvd.protocol.hand_in import HandIn
from kfvd.teaching.homework.hand_in import VERSION
from kfvd.teaching.homework.roster import MAX_NAME

MAX_BYTES = 1_000_000
MAX_FILES, MAX_TOTAL_BYTES = 10_000, 100_000_000
_MAX_LAYERS = 2  # the course system's zip, and a student's own inside it
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError)

# A file's name, and its first bytes or why it has none.
File = tuple[str, bytes | InputError]


class Pile(NamedTuple):
    hand_ins: list[tuple[str, HandIn]]  # each with its file's name
    refused: list[tuple[str, str]]  # names and causes


def pile_of(files: Iterable[File]) -> Pile:
    pile, total = Pile([], []), 0
    for number, (name, data) in enumerate(files, 1):
        total += len(data) if isinstance(data, bytes) and len(data) <= MAX_BYTES else 0
        if number > MAX_FILES or total > MAX_TOTAL_BYTES:
            most = f"{MAX_FILES:,} files or {MAX_TOTAL_BYTES // 1_000_000} MB"
            raise InputError(f"there are more than {most}: grade a folder with hand-ins alone")
        try:
            if isinstance(data, InputError):
                raise data
            pile.hand_ins.append((printable(name), _hand_in(data)))
        except InputError as error:
            pile.refused.append((printable(name), str(error)))
    return pile


def files_at(path: Path) -> Iterator[File]:
    """A folder with all below it, a zip, or one hand-in."""
    if not os.path.exists(path):
        raise InputError(f"there is no folder or file {printable(str(path))}")
    if not path.is_dir():
        yield from _on_disk(path, path.name)
        return
    closed: list[OSError] = []
    for folder, below, names in os.walk(path, onerror=closed.append):
        below[:] = sorted(name for name in below if not name.startswith("."))
        for file in (Path(folder, name) for name in sorted(names)):
            if not CLUTTER.search(name := file.relative_to(path).as_posix()):
                yield from _on_disk(file, name)
    yield from ((error.filename, _unreadable(error)) for error in closed)


def files_in(name: str, stream: BinaryIO, layers: int = _MAX_LAYERS) -> Iterator[File]:
    """The file itself or, of a zip, its members. A Word file is a zip too, so the name decides."""
    if not (layers and name.lower().endswith(".zip")):
        yield name, stream.read(MAX_BYTES + 1)
        return
    try:
        archive = zipfile.ZipFile(stream)
    except _DAMAGE:
        yield name, InputError("the zip archive is damaged or cut off")
        return
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not CLUTTER.search(member.filename):
            inner = f"{name}/{member.filename}"
            try:
                yield from files_in(inner, io.BytesIO(_member(archive, member)), layers - 1)
            except InputError as error:
                yield inner, error


def _on_disk(path: Path, name: str) -> Iterator[File]:
    try:
        if not path.is_file():  # a pipe would never end
            yield name, InputError("it is no ordinary file")
            return
        with path.open("rb") as stream:
            yield from files_in(name, stream)
    except OSError as error:
        yield name, _unreadable(error)


def _unreadable(error: OSError) -> InputError:
    return InputError(f"it cannot be read: {(error.strerror or 'it is damaged').lower()}")


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    _check_size(member.file_size)
    # zipfile puts no bound on what the other methods unpack to.
    plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if member.flag_bits & 1 or not plain:
        raise InputError("it is encrypted, or packed in a rare way: unpack the archive first")
    try:
        with archive.open(member) as file:
            return file.read(MAX_BYTES + 1)
    except (*_DAMAGE, OSError):
        raise InputError("it is damaged in the archive") from None


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"it is too large for a hand-in: over {MAX_BYTES // 1_000_000} MB")


def _hand_in(data: bytes) -> HandIn:
    _check_size(len(data))
    data = data.removeprefix(b"\xef\xbb\xbf").strip()
    if not data:
        raise InputError("it is empty")
    if data[:14].lower() == b"<!doctype html":
        raise InputError("it is a web page, not the file that Hand in saves")
    try:
        value = msgspec.json.decode(data)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        ours = data.startswith(b"{") and b"kfvd" in data[:100]
        raise InputError("it is damaged or cut off" if ours else "it is no hand-in") from None
    if not isinstance(value, dict) or value.get("format") != "kfvd hand-in":
        raise InputError("it is no hand-in")
    if isinstance(version := value.get("version"), int) and version > VERSION:
        raise InputError("it was made by a newer release of kfvd")
    try:
        hand_in: HandIn = msgspec.convert(value, HandIn)
    except msgspec.ValidationError as error:
        raise InputError(f"it is damaged: {printable(str(error))[:120]}") from None
    if max(len(hand_in["student"]["name"]), len(hand_in["student"]["id"])) > MAX_NAME:
        raise InputError(f"its name or id has more than {MAX_NAME} characters")
    return hand_in
